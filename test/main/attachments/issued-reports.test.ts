import { createHash } from 'node:crypto';
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nextReportNumber } from '#app/attachments/issued-report.ts';
import { DisplayUnits, siUnits } from '#app/units/display-units.ts';
import { changesBetween } from '#app/views/records/changes.ts';
import { testState } from '#app/views/records/test-state.ts';
import { quickServices, roadTest } from '#test/main/report/logged-test.ts';
import { readWorkbook, textOf } from '#test/main/report/workbook.ts';
import { saveTest } from '#test/support/edit.ts';
import { addPhotograph } from '#test/support/pictures.ts';

const issue = (services, { id }, number, more) =>
  services.call('report.issue', { testId: id, number, by: 'Test engineer', reason: 'Corrected', ...more });

async function changesSinceIssue(services, testId, units = siUnits) {
  const [{ state }] = await services.call('report.issued', { testId });
  const [{ test: now, analysis }] = await services.call('compare.tests', { testIds: [testId] });
  const photographs = await services.call('photographs.list', { owners: [{ testId }] });
  return changesBetween(state, testState(now, analysis, photographs), units).map(Object.values);
}

test('an issued report has its number on the cover, and comes back byte for byte or not at all', async () => {
  const services = quickServices();
  const made = await roadTest(services);
  const first = await issue(services, made, 'TR-7');
  const bytes = readFileSync(services.files.pathOf(first.file));
  expect(first.issued.sha256).toBe(createHash('sha256').update(bytes).digest('hex'));

  const second = await issue(services, made, 'tr-7', { reason: 'Limit corrected' });
  const [cover] = (await readWorkbook(services.files.pathOf(second.file))).worksheets;
  expect(textOf(cover)).toMatch(
    /No\. TR-7, revision 2, issued \d{4}-\d\d-\d\d.*replaces revision 1\. Reason: Limit corrected/s,
  );
  expect(cover.headerFooter.oddFooter).toContain('Report TR-7, revision 2');

  const { id, sha256 } = first.issued;
  expect(readFileSync(services.files.pathOf(await services.call('report.issuedFile', { id }))).equals(bytes)).toBe(
    true,
  );
  appendFileSync(join(services.workspace.folder, 'files', sha256), ' ');
  const fault =
    'The issued report TR-7, revision 1 has been changed or damaged on the disk. Restore a backup that has it.';
  await expect(services.call('report.issuedFile', { id })).rejects.toThrow(fault);
  expect((await services.call('archive.check')).faults).toEqual([fault]);
});

test('a number is given once, even at the same moment or after its test was removed for good', async () => {
  const services = quickServices();
  const [first, second] = [await roadTest(services), await roadTest(services)];
  const outcomes = await Promise.allSettled([issue(services, first, 'TR-7'), issue(services, first, 'TR-7')]);
  expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);

  await services.call('tests.remove', { id: first.id });
  await services.call('deleted.removeForGood', { items: [{ table: 'tests', id: first.id }] });
  await expect(issue(services, second, 'TR-7')).rejects.toThrow('has been used for the report of another test');
  expect(await services.call('report.nextNumber')).toBe('TR-8');
});

test.each([
  [[], '2027-001'],
  [['2027-001', '2027-009'], '2027-010'],
  [['2026-143'], '2027-001'],
  [['TR-0413', 'TR-0412'], 'TR-0414'],
  [['2027-001', 'Special'], '2027-002'],
])('after %j the next number in 2027 is %s', (used, next) => expect(nextReportNumber(used, '2027')).toBe(next));

test('a test shows what has changed since its report, in the units shown, and nothing once that is put back', async () => {
  const services = quickServices();
  const curve = { amplitude: '900 MPa', cycles: 1e6, slope: 5 };
  // No cycle reaches the knee, so the life is endless.
  const made = await roadTest(services, {
    limits: { maxStress: '400 MPa' },
    fatigue: { curve, miner: 'original', meanStress: 'none' },
  });
  await issue(services, made, '1');
  expect(await changesSinceIssue(services, made.id)).toEqual([]);

  const [a] = made.gauges;
  const edited = { ...made, gauges: [{ ...a, baseline: 200e6 }], runs: [{ ...made.runs[0], notes: 'Wet' }] };
  await saveTest(services.call, edited);
  const photograph = await addPhotograph(services, { testId: made.id }, 'Crack');
  expect(await changesSinceIssue(services, made.id)).toEqual(
    expect.arrayContaining([
      ['Results', 'Verdict', expect.any(String), 'Fail'],
      ['Results', 'Peak total stress (MPa)', '300', '500'],
      ['Gauge A', 'Baseline (MPa)', '0', '200'],
      ['Gauge B', '', 'Present', 'Removed'],
      ['Run Road', 'Notes', 'None', 'Wet'],
      ['Photograph Crack.jpg', '', 'None', 'Added'],
    ]),
  );
  expect(await changesSinceIssue(services, made.id, new DisplayUnits('kgf'))).toContainEqual([
    'Gauge A',
    'Baseline (kgf/mm²)',
    '0',
    '20.394',
  ]);

  await services.call('photographs.remove', { id: photograph });
  await saveTest(services.call, { ...made, limits: { maxStress: 400.0001e6 } });
  expect(await changesSinceIssue(services, made.id)).toEqual([['Limits', 'Max stress (MPa)', '400', '400.0001']]);
});

test('a report needs the name of who issues it, and a revision needs its reason', async () => {
  const services = quickServices();
  const made = await roadTest(services);
  await expect(issue(services, made, 'TR-1', { by: ' ' })).rejects.toThrow(/by: a value is needed/);
  expect((await issue(services, made, 'TR-1', { reason: '' })).issued).toMatchObject({
    by: 'Test engineer',
    revision: 1,
  });
  await expect(issue(services, made, 'TR-1', { reason: ' ' })).rejects.toThrow('Give the reason for its revision');
  expect(await services.call('report.issued', { testId: made.id })).toHaveLength(1);
});

import ExcelJS from 'exceljs';
import { describe, expect, test } from 'vitest';
import { readSpecimenFile } from '#main/life/read-specimen-file.ts';
import { sixtySprings } from '#test/app/life/published-lives.ts';
import { expectClose } from '#test/support/close-to.ts';
import { scratchFile } from '#test/support/scratch.ts';
import { openServices } from '#test/support/services.ts';

const read = (content) => readSpecimenFile({ path: scratchFile('lives', content), name: 'lives.csv' });

describe('a file of specimens', () => {
  test('is read under its title, with semicolons, decimal commas and thousands marks', async () => {
    const { specimens, warnings } = await read(
      'Rear spring\r\n\r\nLot;Stress [kgf/mm²];Life;Status;Operator\r\n시제품;45,5;104.000;failed;A\r\nB;45;1 000 000;Run-out;A\r\n',
    );
    expect(specimens).toMatchObject([
      { batch: '시제품', stress: 446_202_575, cycles: 104_000, runout: false },
      { batch: 'B', cycles: 1e6, runout: true },
    ]);
    expect(warnings).toEqual(['Columns that were not read: "Operator".']);
  });

  test('may be a workbook', async () => {
    const workbook = new ExcelJS.Workbook();
    workbook.addWorksheet('Cover').addRow(['Bench 2']);
    workbook.addWorksheet('Lives').addRows([
      ['Stroke (mm)', 'Cycles', 'Failed', 'Fracture'],
      [70, 66_000, 1, 'Centre hole'],
      [70, 200_000, 0],
    ]);
    expect((await read(Buffer.from(await workbook.xlsx.writeBuffer()))).specimens).toMatchObject([
      { stroke: 0.07, cycles: 66_000, runout: false, fracture: 'Centre hole' },
      { stroke: 0.07, cycles: 200_000, runout: true },
    ]);
  });

  test.each([
    ['Stress,Cycles\n450,1000', 'row 2, Stress: a unit is needed'],
    ['Cycles,Status\n1000,1', 'write "failed" or "run-out"'],
    ['Cycles (x1000)\n66', 'row 2, Cycles (x1000)'],
    ['Cycles,Life\n66,66', 'repeats an earlier column'],
    ['Batch,Cycles\nA,66,000', 'more cells than headings'],
    ['Cycles\n5\n-5', 'row 3: cycles: must be above zero'],
    ['', 'has no specimens'],
  ])('%j is refused', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

test('saving a curve or a rig life twice keeps one of each', async () => {
  const services = openServices();
  await services.call('life.save', { id: 'sixty', name: 'Sixty', meanStress: 0, specimens: sixtySprings });
  for (const cycles of [1000, 2000]) {
    await services.call('life.saveCurve', { studyId: 'sixty', batch: '', failedShare: 0.5, materialId: 'sps5' });
    // The second time, the history has another run.
    const recordingIds = cycles === 1000 ? ['bench'] : ['earlier', 'bench'];
    const specimen = { cycles, recordingId: recordingIds[0] };
    await services.call('life.saveSpecimen', { studyId: 'sixty', specimen, recordingIds });
  }
  const material = (await services.call('materials.list')).find(({ id }) => id === 'sps5');
  const curves = material.snCurves.filter(({ name }) => name === 'Sixty (50 % survival)');
  expectClose(
    curves.map(({ slope }) => slope),
    [14.7435649],
    1e-6,
  );
  expect((await services.call('life.get', { id: 'sixty' })).specimens.slice(60)).toMatchObject([{ cycles: 2000 }]);
});

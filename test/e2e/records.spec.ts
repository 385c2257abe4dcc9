import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { wave } from '#test/main/report/wave.ts';
import { partsOf, readWorkbook, tableWith, textOf } from '#test/main/report/workbook.ts';
import { turnedByExif } from '#test/support/pictures.ts';
import { expect, test } from './lab.ts';

/** A test with no spring, whose two gauges swing by this much and by half of it about 100 MPa. */
async function openSpecimen(lab, specimen, amplitude) {
  const columns = [amplitude, amplitude / 2].map((each) => wave({ mean: 100, amplitude: each }));
  const job = {
    title: `Road test of ${specimen}`,
    modulus: '206 GPa',
    conditions: { specimen },
    limits: { maxStress: '400 MPa' },
    gauges: [100, 300].map((position, index) => ({
      name: `G${index + 1}`,
      leaf: 1,
      side: 'rear',
      position: `${position} mm`,
    })),
    runs: [{ name: 'Road', file: 'road.csv', sampleRate: 100, baseline: { state: 'free' } }],
  };
  const paths = ['job.json', 'road.csv'].map((name) => join(lab.folder, name));
  writeFileSync(paths[0], JSON.stringify(job));
  writeFileSync(
    paths[1],
    ['G1 (MPa),G2 (MPa)', ...columns[0].map((first, row) => `${first},${columns[1][row]}`)].join('\n'),
  );
  await lab.goTo('Tests');
  await lab.button('Open a job').click();
  await lab.choose(lab.button('Choose files'), ...paths);
  await expect(lab.page.getByRole('heading', { name: job.title })).toBeVisible();
}

/** Generated: 2400 × 1800 pixels, red on the left and blue on the right, or with that half transparent. */
async function drawPicture(page, type) {
  const base64 = await page.evaluate((type) => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 2400, height: 1800 });
    const pen = canvas.getContext('2d');
    for (const [left, colour] of [
      [0, 'red'],
      [1200, type === 'png' ? 'transparent' : 'blue'],
    ]) {
      pen.fillStyle = colour;
      pen.fillRect(left, 0, 1200, 1800);
    }
    return canvas.toDataURL(`image/${type}`).split(',')[1];
  }, type);
  return Buffer.from(base64, 'base64');
}

/** The size of a picture, and its colours at the top left and the bottom right. */
function lookAt(page, bytes) {
  return page.evaluate(async (base64) => {
    const picture = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (sign) => sign.charCodeAt(0))]));
    const pen = new OffscreenCanvas(2, 2).getContext('2d');
    pen.drawImage(picture, 0, 0, 2, 2);
    const colourAt = (place) =>
      Array.from(pen.getImageData(place, place, 1, 1).data.slice(0, 3), (part) => Math.round(part / 255)).join('');
    return [picture.width, picture.height, colourAt(0), colourAt(1)];
  }, bytes.toString('base64'));
}

test('two specimens are compared, photographs are added, and a report is issued, outdated and revised', async ({
  lab,
}) => {
  const { page } = lab;
  await openSpecimen(lab, 'S1', 200);
  await openSpecimen(lab, 'S2', 260);

  await lab.tab('Compare').click();
  await lab.field('Add another test').selectOption({ label: 'Road test of S1 · S1' });
  await expect(page.getByRole('group', { name: 'Road test of S1' }).getByLabel('Road')).toBeChecked();
  await expect(page.getByRole('heading', { name: 'Peak total stress along leaf 1' })).toBeVisible();
  await lab.settle();
  await lab.screenshot('compare-specimens');
  await lab.tab('Table').click();
  // 100 + 260 MPa against 100 + 200 MPa.
  await expect(page.getByRole('table', { name: /at each gauge/ }).getByRole('row', { name: /^G1/ })).toHaveText(
    /360\.0\s*300\.0\s*−16\.7/,
  );
  const comparison = await lab.save(lab.button('Export the comparison'), 'xlsx');
  const gauges = tableWith((await readWorkbook(comparison)).getWorksheet('Each gauge'), 'Gauge');
  expect(gauges.map((row) => Math.round(row['S1: Road (MPa)'].value))).toEqual([300, 200]);
  expect(partsOf(comparison, /charts\/chart/).join()).toMatch(/along leaf 1.*Cycle spectrum.*Frequency histogram/s);

  await lab.tab('Photographs').click();
  const phone = Buffer.from(turnedByExif(await drawPicture(page, 'jpeg')));
  const png = await drawPicture(page, 'png');
  await lab.field('Photographs to add').setInputFiles([
    { name: 'phone.jpg', mimeType: 'image/jpeg', buffer: phone },
    { name: 'scan.tif', mimeType: 'image/tiff', buffer: Buffer.from('II*\0'.repeat(9)) },
    { name: 'cut.png', mimeType: 'image/png', buffer: png.subarray(0, 40) },
    { name: 'sketch.png', mimeType: 'image/png', buffer: png },
  ]);
  await expect(page.getByRole('alert')).toHaveText(
    /scan\.tif is not a JPEG or PNG picture.*cut\.png is damaged or cut short/s,
  );
  await page.getByRole('group', { name: 'phone.jpg' }).getByLabel('Caption').fill('The spring on the rig');
  await page.getByRole('group', { name: 'sketch.png' }).getByLabel('Caption').fill('Place of the crack');
  await lab.settle();
  await lab.screenshot('photographs');
  await lab.expectAccessible();

  await lab.button('Test report').click();
  await lab.button('Issue with a number…').click();
  await expect(lab.field('Report number')).toHaveValue(/^\d{4}-001$/);
  await lab.field('Report number').fill('TR-41');
  await expect(lab.button('Issue')).toBeDisabled();
  await lab.type('Issued by', 'Lab head');
  await expect(page.getByText(/The test has no date or operator/)).toBeVisible();
  await lab.type('Operator of the test', 'Test engineer');
  const issued = await lab.save(lab.button('Issue'), 'xlsx');
  const workbook = await readWorkbook(issued);
  expect(textOf(workbook.getWorksheet('Summary'))).toMatch(
    /No\. TR-41, revision 1, issued.*Test engineer.*Pass.*Prepared by: Lab head/s,
  );
  expect(textOf(workbook.getWorksheet('Results'))).toMatch(
    /Photograph 1: The spring on the rig\s+Photograph 2: Place of the crack/,
  );
  const [upright, flattened] = workbook.model.media.map(({ buffer }) => buffer);
  expect(upright.includes('Exif'), 'a spreadsheet would ignore a note of the turn').toBe(false);
  expect([await lookAt(page, upright), await lookAt(page, flattened)]).toEqual([
    [1200, 1600, '100', '001'],
    [1600, 1200, '100', '111'],
  ]);
  await expect(lab.button('Report TR-41, revision 1')).toBeVisible();

  await lab.tab('Summary').click();
  await lab.enter('Maximum total stress', '350');
  await lab.button('Changed since report TR-41, revision 1').click();
  const changes = page.getByRole('table', { name: 'Changes since the report' });
  await expect(changes).toContainText(/Verdict\s*Pass\s*Fail.*Max stress \(MPa\)\s*400\s*350/s);
  await expect(page.getByText(createHash('sha256').update(readFileSync(issued)).digest('hex'))).toBeVisible();
  await lab.screenshot('issued-changes');
  await lab.expectAccessible();
  expect(readFileSync(await lab.save(lab.button('Save a copy of the file'), 'xlsx')).equals(readFileSync(issued))).toBe(
    true,
  );
  await lab.button('Done').click();

  await lab.button('Test report').click();
  await lab.button('Issue with a number…').click();
  await lab.type('Issued by', 'Lab head');
  await expect(lab.button('Issue')).toBeDisabled();
  await lab.field('Reason for the revision').fill('The limit was wrong');
  await lab.screenshot('issue-revision');
  await lab.save(lab.button('Issue'), 'xlsx');
  await expect(lab.button('Report TR-41, revision 2')).toBeVisible();
});

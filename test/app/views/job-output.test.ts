import { expect, test } from 'vitest';
import { jobOutput } from '#app/views/json/job-output.ts';
import { A, B, C, curve, judged, road, steps } from '#test/app/verdict/bench.ts';

/** The same data with one more field in every object, as when a developer adds one to a result. */
function withInternal(value) {
  if (Array.isArray(value)) return value.map(withInternal);
  if (value?.constructor !== Object) return value;
  const entries = Object.entries(value).map(([key, inside]) => [key, isGiven(key) ? inside : withInternal(inside)]);
  return { ...Object.fromEntries(entries), internal: 1 };
}

/** The job's own settings are printed whole, and `facts` are not printed at all. */
const isGiven = (key) => ['settings', 'baseline', 'processing', 'calibration', 'damageShares', 'facts'].includes(key);

test('a new field of the analysis is not printed until it is listed', async () => {
  const { analysis } = await judged({
    runs: [road(), steps({ rate: 100 })],
    fatigue: { curve, dutyCycle: [{ run: 'Road', share: 1 }] },
    limits: { maxStress: '701 MPa', minLifeDistance: '4900 km' },
  });
  const printed = JSON.stringify(jobOutput(withInternal(analysis), [A, B, C]));
  expect(printed).toContain('"stressPerLoad"');
  expect(printed).toBe(JSON.stringify(jobOutput(analysis, [A, B, C])));
});

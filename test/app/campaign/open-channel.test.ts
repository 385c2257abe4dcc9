import { expect, test } from 'vitest';
import { calibrateFromZero } from '#app/campaign/channels/open-channel.ts';
import { gaugeCalibrationSchema } from '#app/gauges/calibration-settings.ts';
import { samplesOf } from '#app/recordings/samples.ts';

test("a bridge's zero comes off its readings, in place of its zero ratio", () => {
  const calibration = gaugeCalibrationSchema.parse({
    method: 'bridge',
    bridge: 'quarter',
    gaugeFactor: 2,
    zeroRatio: 0.003,
  });
  const readings = [0.5, -0.5, 2.5];
  const { samples, convert } = calibrateFromZero(samplesOf(readings), {
    label: '101',
    unit: 'mV/V',
    zero: 0.5,
    conversion: { kind: 'strain', modulus: 200e9, calibration },
  });
  // By hand: r is 0, −0.001 and 0.002, and the strain is −4 r / (2 (1 + 2 r)). The channel gives it as stress.
  const expected = [0, 0.002 / 0.998, -0.004 / 1.004].map((strain) => expect.closeTo(200e9 * strain, 1));
  expect([...samples.read(0, 3)]).toEqual(expected);
  expect(readings.map((reading) => convert(reading))).toEqual(expected);
});

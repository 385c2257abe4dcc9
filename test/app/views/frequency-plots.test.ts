import { expect, it } from 'vitest';
import { samplesOf } from '#app/recordings/samples.ts';
import { measureSignal } from '#app/signals/measure-signal.ts';
import { spectrumPlot } from '#app/views/signals/frequency-plots.ts';
import { generate, RATE, sine } from '#test/app/signals/signals.ts';
import { expectClose } from '#test/support/close-to.ts';

it('draws each sine at its amplitude, even a small one among crowded lines', () => {
  const values = generate(70_000, (time) => 80 * sine(RATE / 32, time) + 4 * sine(RATE / 4, time));
  const [{ x, y }] = spectrumPlot('101', measureSignal(samplesOf(values), RATE).spectrum).series;
  expect(x.length).toBeLessThanOrEqual(1500);
  expectClose([y[x.indexOf(RATE / 32)], y[x.indexOf(RATE / 4)]], [80, 4], 1e-4);
});

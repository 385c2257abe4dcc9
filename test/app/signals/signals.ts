import { samplesOf } from '#app/recordings/samples.ts';

export const RATE = 500;

export const generate = (length, valueAt) => Float64Array.from({ length }, (_, index) => valueAt(index / RATE, index));
export const sine = (frequency, time) => Math.sin(2 * Math.PI * frequency * time);
export const readAll = (samples) => samples.read(0, samples.length);

/** The same generated signal as in scipy-figures.py. */
export const road = samplesOf(
  generate(150_000, (time, index) => {
    const noise = ((index * index * 7919 + index * 104_729) % 10_007) / 10_007 - 0.5;
    return 300 + 80 * sine(12.1, time) + 50 * Math.sin(2 * Math.PI * 1.4 * time + 1) + 20 * noise;
  }),
);

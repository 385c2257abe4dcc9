// A generated proving-ground day: one recording in which a vehicle drives surface after surface, with stops between.
import { seededRandom } from '#app/numeric/seeded-random.ts';

/** `roughness` is the RMS swing in µε at the highest gauge, and `speed` is in km/h. */
export const surfaces = [
  { name: 'Highway', roughness: 60, speed: 90, share: 50 },
  { name: 'Country road', roughness: 130, speed: 60, share: 25 },
  { name: 'Gravel', roughness: 200, speed: 45, share: 15 },
  { name: 'Washboard', roughness: 240, speed: 36, share: 7 },
  { name: 'Belgian block', roughness: 320, speed: 27, share: 3 },
];

const STANDING = 2200;
/** Seconds in which the vehicle gets up to speed, and stops again. */
export const RAMP = 3;

/** Noise through a resonance, with an RMS of 1. */
function resonance(normal, frequency, damping, rate) {
  const radius = Math.exp((-2 * Math.PI * frequency * damping) / rate);
  const [a1, a2] = [2 * radius * Math.cos((2 * Math.PI * frequency) / rate), -(radius ** 2)];
  const drive = Math.sqrt(((1 + a2) * ((1 - a2) ** 2 - a1 ** 2)) / (1 - a2));
  let [last, before] = [0, 0];
  return () => ([last, before] = [a1 * last + a2 * before + drive * normal(), last])[0];
}

/**
 * Gauges 101, 102 … were zeroed on the free spring. `drives` are the true times of the roads, each of which is
 * `speed` × (`seconds` − RAMP) long. `rows` are the lines of the CSV file, one for each sample.
 */
export function generatedDay({ roads = surfaces, gauges = 16, seconds = 30, stop = 8, rate = 200, seed = 5 } = {}) {
  const { normal } = seededRandom(seed);
  const [bounce, hop] = [resonance(normal, 1.6, 0.25, rate), resonance(normal, 9, 0.12, rate)];
  const names = Array.from({ length: gauges }, (_, index) => String(101 + index));
  const drives = roads.map((road, index) => {
    const start = stop + index * (seconds + stop);
    return { ...road, start, end: start + seconds };
  });
  const rows = Array.from({ length: (drives.at(-1).end + stop) * rate }, (_, row) => {
    const time = row / rate;
    const {
      start = 0,
      end = 0,
      roughness = 0,
      speed = 0,
    } = drives.find((each) => time >= each.start && time < each.end) ?? {};
    const pace = Math.max(0, Math.min(1, (time - start) / RAMP, (end - time) / RAMP));
    const [slow, fast] = [bounce(), hop()].map((swing) => pace * roughness * swing);
    const strain = STANDING + 0.9 * slow + 0.44 * fast;
    const strains = names.map((_, index) => ((1 - (0.7 * index) / gauges) * strain + 1.5 * normal()).toFixed(2));
    const others = [pace * speed, fast / 200 + 0.002 * normal(), strain / 10 + 0.05 * normal()];
    return [time, ...strains, ...others.map((value) => value.toFixed(3))].join();
  });
  const header = `Time (s),${names.map((name) => `${name} (µε)`)},Speed (km/h),Axle (g),Travel (mm)`;
  /** Of all the day, or of the samples from one time to another. */
  const csv = (start = 0, end = Infinity) =>
    `${[header, ...rows.slice(Math.ceil(start * rate - 1e-6), Math.floor(end * rate + 1e-6) + 1)].join('\n')}\n`;
  return { names, drives, csv };
}

import { extent } from 'd3-array';
import { addCycles, noCycles } from '#app/fatigue/counting/cycle-totals.ts';
import { FatigueAccumulator } from '#app/fatigue/stress/gauge-fatigue.ts';
import { RainflowCounter } from '#app/fatigue/counting/rainflow.ts';
import { ReversalFinder } from '#app/fatigue/counting/reversals.ts';
import { fatigueSettingsSchema } from '#app/fatigue/settings.ts';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { measureProcess, medianMs, report, summingLoopMs } from './measure.ts';

const LENGTH = 10_000_000;

function whiteNoise(length) {
  const random = seededRandom(1049);
  return new Float64Array(length).map(() => 1e8 * random.normal());
}

/** Four one-pole low-pass filters in a row, set to leave 10 % turning points. */
function bandLimited(noise) {
  const smooth = noise.slice();
  for (let pass = 0; pass < 4; pass++) {
    for (let index = 1; index < smooth.length; index++) smooth[index] += 0.735 * (smooth[index - 1] - smooth[index]);
  }
  return smooth;
}

function count(values, repeats = 1) {
  let totals = noCycles;
  const counter = new RainflowCounter((cycles) => (totals = addCycles(totals, cycles)));
  for (let repeat = 0; repeat < repeats; repeat++) counter.add(values);
  counter.finish();
  return totals;
}

async function compareSpeed(name, values, mostRatio) {
  const share = Math.round((100 * new ReversalFinder(LENGTH).scan(values)) / LENGTH);
  const against = { baseline: await summingLoopMs(values), baselineName: 'a summing loop' };
  const value = await medianMs(() => count(values));
  report(`Rainflow, 10 million samples of ${name} (${share} % turning points)`, { value, ...against, mostRatio });

  const [min, max] = extent(values);
  const curve = { amplitude: '450 MPa', cycles: 1e6, slope: 5.3 };
  const settings = fatigueSettingsSchema.parse({ curve, meanStress: 'goodman', tensileStrength: '1400 MPa' });
  const assess = () => {
    const accumulator = new FatigueAccumulator({ length: LENGTH, min, max, face: 'tension' }, settings);
    accumulator.add(values);
    return accumulator.finish();
  };
  report('  with damage, matrix and level crossings', { value: await medianMs(assess, 3), ...against });
}

async function compareMemory() {
  const [short, long] = [
    await measureProcess([import.meta.filename, '10']),
    await measureProcess([import.meta.filename, '100']),
  ];
  const cycles = ({ stdout }) => `${(Number(stdout) / 1e6).toFixed(1)} million cycles`;
  report(`Rainflow, peak memory for ${cycles(long)}`, {
    value: long.peakMb,
    unit: 'MB',
    baseline: short.peakMb,
    baselineName: `that for ${cycles(short)}`,
    mostRatio: 1.1,
  });
}

const [millions] = process.argv.slice(2);
if (millions) console.log(count(whiteNoise(1_000_000), Number(millions)).cycles);
else {
  await compareMemory();
  const noise = whiteNoise(LENGTH);
  await compareSpeed('band-limited noise', bandLimited(noise), 7);
  await compareSpeed('white noise', noise, 16);
}

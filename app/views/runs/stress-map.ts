import { extent } from 'd3-array';
import { peakOf } from '#app/analysis/gauge-figures.ts';
import { curvesAt, fitLoad } from '#app/analysis/model/model-curves.ts';
import { onTestedPack, testedPack } from '#app/analysis/model/tested-pack.ts';
import type { DynamicGauge, DynamicRun, RestRun, StaticRun, StressRun } from '#app/analysis/result.ts';
import { stressAtLoad } from '#app/analysis/static/stress-at-load.ts';
import type { Test } from '#app/campaign/test.ts';
import type { Interval, MapGauge, MapLayer, MapLoad, StressMapData } from '#app/drawing/map/stress-map-data.ts';
import { faceSign, type Gauge, isPlaced, readsBendingStress } from '#app/gauges/gauge.ts';
import { modelNames } from '#app/springs/leaf/schema.ts';
import { sentence } from '#app/text/words.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { formatNumber } from '#app/units/format-number.ts';
import type { JudgedTest } from '#app/verdict/result.ts';
import { lifeTitle, livesOf } from '#app/views/fatigue/life-tables.ts';
import { wordsOf } from '#app/views/verdict/doubts.ts';
import { describeLeftOut } from '#app/views/verdict/faults.ts';
import { feLine } from './fe-line.ts';
import { stressName } from './names.ts';
import { peakGauge } from './run-figures.ts';

/** What a stress map shows of a run. Left out, it is the total stress at the peak. */
export interface MapView {
  /** For a dynamic run. `peak` is where the total stress is furthest from zero, and `valley` is the other extreme. */
  show?: 'peak' | 'valley' | 'mean' | 'moment' | 'damage' | 'life';
  /** Leaves out the baseline. */
  dynamic?: boolean;
  /** For a static run, N. */
  load?: number;
  /** For a static run: a line for each load step, in place of the model. */
  allLoads?: boolean;
  /** Draws the compression face with the sign that its gauges read, and not mirrored. */
  asRead?: boolean;
  /** The dynamic stress of each gauge at one time. */
  moment?: { time: number; stresses: readonly { name: string; stress: number | null }[] };
}

const MOST_LOADS = 12;
/** As a share of the peak load. */
const NO_LOAD = 0.01;

type Value = Pick<MapGauge, 'value' | 'band' | 'note'>;

interface Layer {
  layer: MapLayer;
  valueOf(gauge: Gauge): Value | undefined;
  /** The load to draw the model at: `fitted` to the gauges, or none. */
  load?: number | 'fitted';
  /** What to fit the load to, where the values shown are not of one state of the spring. */
  inOneState?(gauge: Gauge & Value): number | undefined;
}

function layerName(run: StressRun, { dynamic }: MapView): string {
  if (!dynamic || !run.hasBaseline) return stressName(run);
  return run.kind === 'dynamic' ? 'dynamic stress' : 'stress without baseline';
}

/** Of the values as they are drawn. */
function rangeOf(layout: readonly Gauge[], run: StressRun, { dynamic, asRead }: MapView): Interval {
  const signs = new Map(layout.map((gauge) => [gauge.name, asRead ? 1 : faceSign(gauge)]));
  const ends = run.gauges.flatMap(({ name, minStress, maxStress, baseline }) =>
    [minStress, maxStress].map((stress) => (signs.get(name) ?? 1) * (stress - (dynamic ? baseline : 0))),
  );
  const [min = 0, max = 0] = extent(ends);
  return { min, max };
}

function staticLayer(layout: readonly Gauge[], run: StaticRun, view: MapView): Layer {
  const { load = run.peakLoad, dynamic } = view;
  return {
    layer: { title: sentence(layerName(run, view)), kind: 'stress', range: rangeOf(layout, run, view) },
    // A baseline stands for a load that the load channel may not have seen.
    load: run.hasBaseline && !dynamic ? 'fitted' : load,
    valueOf({ name }) {
      const gauge = run.gauges.find((candidate) => candidate.name === name);
      if (!gauge) return undefined;
      const stress = stressAtLoad(gauge, load);
      if (stress === null) return { note: 'No reading at this load' };
      const note = gauge.suspicion ? { note: sentence(gauge.suspicion) } : {};
      return { value: stress - (dynamic ? gauge.baseline : 0), ...note };
    },
  };
}

function restLayer(run: RestRun, view: MapView): Layer {
  return {
    layer: { title: sentence(layerName(run, view)), kind: 'stress' },
    load: 'fitted',
    valueOf({ name }) {
      const gauge = run.gauges.find((candidate) => candidate.name === name);
      return gauge && { value: gauge.meanStress - (view.dynamic ? gauge.baseline : 0) };
    },
  };
}

function dynamicLayer(layout: readonly Gauge[], run: DynamicRun, view: MapView): Layer {
  const { show = 'peak', moment } = view;
  const stress = layerName(run, view);
  const title = show === 'moment' ? `${stress} at ${formatNumber(moment?.time, 5)} s` : `${show} ${stress}`;
  const peaksAtMax = (gauge: DynamicGauge): boolean => peakOf(gauge) === gauge.maxStress;
  const shown = (gauge: DynamicGauge): number | null => {
    if (show === 'moment') return moment?.stresses.find(({ name }) => name === gauge.name)?.stress ?? null;
    if (show === 'mean') return gauge.dynamic.mean;
    return (show === 'peak') === peaksAtMax(gauge) ? gauge.dynamic.max : gauge.dynamic.min;
  };
  // A load that swings about zero may peak upwards at one gauge and downwards at the next. The highest gauge decides.
  const highest = peakGauge(
    run.gauges.filter(({ name }) => layout.some((gauge) => gauge.name === name && readsBendingStress(gauge))),
  );
  const isTension = layout.find(({ name }) => name === highest?.name)?.face === 'tension';
  const isLoaded = highest !== undefined && (show === 'peak') === (peaksAtMax(highest) === isTension);
  return {
    layer: { title: sentence(title), kind: 'stress', range: rangeOf(layout, run, view) },
    load: 'fitted',
    ...((show === 'peak' || show === 'valley') && {
      inOneState: ({ band, face }) => (isLoaded === (face === 'tension') ? band?.max : band?.min),
    }),
    valueOf(placed) {
      const gauge = run.gauges.find(({ name }) => name === placed.name);
      if (!gauge) return undefined;
      const [value, baseline] = [shown(gauge), view.dynamic ? 0 : gauge.baseline];
      const band = { min: gauge.dynamic.min + baseline, max: gauge.dynamic.max + baseline };
      return value === null ? { band, note: 'No reading at this time' } : { value: value + baseline, band };
    },
  };
}

function fatigueLayer({ fatigue }: JudgedTest, run: DynamicRun, show: 'damage' | 'life'): Layer {
  const lives = livesOf(run, fatigue)?.gauges ?? [];
  const life: MapLayer = run.distance
    ? { title: lifeTitle('Life', [fatigue?.settings.curve ?? {}]), kind: 'distance', scale: 'life' }
    : { title: lifeTitle('Life in repeats', [fatigue?.settings.curve ?? {}]), kind: 'number', scale: 'life' };
  return {
    layer: show === 'life' ? life : { title: 'Damage in one pass', kind: 'number', scale: 'damage' },
    valueOf({ name }) {
      const gauge = lives.find((candidate) => candidate.name === name);
      if (!gauge) return undefined;
      if (gauge.staticFailure)
        return {
          value: show === 'life' ? 0 : Infinity,
          note: 'Static failure: the peak is above the tensile strength',
        };
      return { value: show === 'damage' ? gauge.damage : (gauge.life?.distance ?? gauge.life?.repeats) };
    },
  };
}

function layerOf(layout: readonly Gauge[], analysis: JudgedTest, run: StressRun, view: MapView): Layer {
  switch (run.kind) {
    case 'static':
      return staticLayer(layout, run, view);
    case 'rest':
      return restLayer(run, view);
    case 'dynamic':
      return view.show === 'damage' || view.show === 'life'
        ? fatigueLayer(analysis, run, view.show)
        : dynamicLayer(layout, run, view);
  }
}

/** The model and the FE stresses, at the load that the gauges show. */
function linesOf(
  test: Test,
  run: StressRun,
  gauges: readonly (Gauge & Value & Pick<MapGauge, 'isDoubted'>)[],
  { load: wanted, inOneState }: Layer,
  view: MapView,
  units: DisplayUnits,
): Pick<StressMapData, 'model' | 'reference'> {
  if (!run.modelCurves || wanted === undefined) return {};
  const fromUnloaded = view.dynamic === true || !run.hasBaseline;
  const sound = gauges.filter(({ isDoubted }) => !isDoubted);
  const readings = (sound.some(({ value }) => value) ? sound : gauges).flatMap((gauge) => {
    const stress = inOneState ? inOneState(gauge) : gauge.value;
    return typeof stress === 'number' ? [{ gauge, stress }] : [];
  });
  const load = wanted === 'fitted' ? fitLoad(run.modelCurves, readings, fromUnloaded) : wanted;
  if (load === undefined) return {};
  const { method, refusal } = run.modelCurves;
  const label = `${modelNames[method]}${refusal ? ' (no installed result)' : ''} at ${units.format(load, 'force')}`;
  return {
    model: {
      label: wanted === 'fitted' ? `${label} (load fitted to the gauges)` : label,
      curves: curvesAt(run.modelCurves, load, fromUnloaded),
    },
    reference: run.leafAlone ? undefined : feLine(test, load, units),
  };
}

/** Evenly among the steps on the way up, and always with the highest. */
function loadsOf(test: Test, analysis: JudgedTest, run: StaticRun, view: MapView, units: DisplayUnits): MapLoad[] {
  const steps = run.loadSteps.filter((load) => Math.abs(load) > NO_LOAD * Math.abs(run.peakLoad));
  const stride = Math.ceil(steps.length / MOST_LOADS);
  return steps
    .filter((_, index) => (steps.length - 1 - index) % stride === 0)
    .map((load) => ({
      label: units.format(load, 'force'),
      values: gaugeValues(test, analysis, run, { ...view, load }),
    }));
}

function doubtAbout(
  { verdict }: JudgedTest,
  run: StressRun,
  { name }: Gauge,
  units: DisplayUnits,
): Pick<MapGauge, 'isDoubted' | 'note'> {
  // A gauge without a reading is already crossed out, unless its absence could reverse a check.
  const [seen] = [...verdict.doubts, ...verdict.notes.filter(({ code }) => code !== 'no-reading')].flatMap((doubt) =>
    doubt.sightings
      .filter((each) => each.run === run.name && each.gauge === name)
      .map((each) => wordsOf(doubt, each, units).seen),
  );
  return seen ? { isDoubted: true, note: `${sentence(seen)}.` } : {};
}

function leftOutNote({ leftOut }: StressRun, { name }: Gauge): string | undefined {
  return leftOut.filter((gauge) => gauge.name === name).map(describeLeftOut)[0];
}

/** Only where the map shows the run's peak of total stress. */
function estimatedPeak(
  run: StressRun,
  { show = 'peak', dynamic, load }: MapView,
  units: DisplayUnits,
): StressMapData['peak'] {
  const isAtPeak =
    run.kind === 'static'
      ? load === undefined || load === run.loadSteps.at(-1) || load === run.peakLoad
      : show === 'peak';
  const peak = isAtPeak && !(dynamic && run.hasBaseline) ? run.scaledModel?.peak : undefined;
  return (
    peak && {
      ...peak,
      leaf: run.leafAlone ? 1 : peak.leaf,
      label: `Estimated peak, ${units.format(peak.stress, 'stress', 3)}`,
    }
  );
}

/** What a map shows at each gauge that has a figure, by name. It needs no spring and no positions. */
export function gaugeValues(test: Test, analysis: JudgedTest, run: StressRun, view: MapView): Map<string, number> {
  const layer = layerOf(test.gauges, analysis, run, view);
  return new Map(
    test.gauges.flatMap((gauge) => {
      const value = layer.valueOf(gauge)?.value;
      return typeof value === 'number' ? [[gauge.name, value]] : [];
    }),
  );
}

/** The stress map of one run, for the screen and the report. Undefined for a spring without leaves. */
export function stressMapOf(
  test: Test,
  analysis: JudgedTest,
  run: StressRun,
  units: DisplayUnits,
  view: MapView = {},
): StressMapData | undefined {
  const pack = testedPack(test, run.leafAlone);
  if (!pack) return undefined;
  const layer = layerOf(test.gauges, analysis, run, view);
  const gauges = test.gauges
    .filter(isPlaced)
    .filter(({ leaf }) => (run.leafAlone ?? leaf) === leaf && leaf <= (run.leafAlone ?? pack.leaves.length))
    .map((gauge) => ({
      ...onTestedPack(gauge, run.leafAlone),
      ...doubtAbout(analysis, run, gauge, units),
      ...(layer.valueOf(gauge) ?? { note: leftOutNote(run, gauge) }),
    }));
  return {
    pack,
    leafAlone: run.leafAlone ?? undefined,
    gauges,
    layer: layer.layer,
    peak: estimatedPeak(run, view, units),
    isMirrored: !view.asRead && layer.layer.kind === 'stress',
    ...(view.allLoads && run.kind === 'static'
      ? { loads: loadsOf(test, analysis, run, view, units) }
      : linesOf(test, run, gauges, layer, view, units)),
  };
}

/** The load of the FE model, if this is a static run of the assembly that reached it. There, nothing need be scaled. */
export function feLoadIn({ feStresses }: Test, run: StressRun): number | undefined {
  const load = feStresses?.points.length ? feStresses.load : undefined;
  return run.kind === 'static' && !run.leafAlone && load !== undefined && load <= run.peakLoad ? load : undefined;
}

import { drawInstalled } from '#app/drawing/pack/installed.ts';
import { resultAt } from '#app/springs/installed/analyse-installed.ts';
import { InstalledSpring } from '#app/springs/installed/installed-spring.ts';
import { sizePack } from '#app/springs/installed/size-pack.ts';
import { studyInstalled } from '#app/springs/installed/study-installed.ts';
import { siUnits as units } from '#app/units/display-units.ts';
import { startingStock } from '#app/views/leaf/specification-views.ts';
import { pickup } from '#test/app/springs/installed/springs.ts';
import { medianMs, report, summingLoopMs } from './measure.ts';

const pack = pickup(
  {
    specification: {
      rate: 75e3,
      rateTolerance: 0.05,
      loadedCamber: 0.05,
      camberTolerance: 0.005,
      bumpLoad: 12e3,
      allowedStress: 1100e6,
    },
  },
  { brakingArm: 0.38, brakingForce: 4000, tractionForce: 3000, interleafFriction: 0.35, amplitude: 0.04 },
);

function solve(): void {
  const spring = new InstalledSpring(pack);
  resultAt(spring, spring.under({ load: 7000, brakingForce: 4000 }));
}

const baseline = { baseline: await summingLoopMs(), baselineName: 'summing 10 million numbers' };

report('One solve of five leaves on a shackle under braking, from the free leaves to their stresses', {
  value: await medianMs(solve, 21),
  ...baseline,
  most: 20,
});
report(
  'Their curves on shackle and rollers, four load cases, friction loop and checks, as the editor runs them on a worker',
  {
    value: await medianMs(() => studyInstalled(pack, units), 9),
    ...baseline,
    most: 200,
  },
);

const study = studyInstalled(pack, units);
const view = { width: 900, height: 420, theme: 'light', units } as const;
report("Receiving that result and laying out its side view, which is the window's share", {
  value: await medianMs(() => {
    const { frames } = structuredClone(study);
    drawInstalled({ pack, frames, shown: frames[20]! }, view);
  }, 9),
  ...baseline,
});
report('Sizing packs of one to four leaves from ten stock thicknesses, on a worker', {
  value: await medianMs(() => sizePack(pack, startingStock(pack, units), units), 3),
  ...baseline,
});

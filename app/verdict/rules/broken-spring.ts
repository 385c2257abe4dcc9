import { greatest } from 'd3-array';
import { historyWith } from '#app/analysis/rig-count.ts';
import { faceSign, isPlaced } from '#app/gauges/gauge.ts';
import { type FaultOf, faultsOfKind } from '#app/gauges/health/fault.ts';
import { margins } from '#app/margins/margins.ts';
import type { Reading } from '#app/verdict/evidence.ts';
import { doubtKind, subjects } from '#app/verdict/finding.ts';

// Rule 4. The spring can be what broke.

function isFracture(reading: Reading, { shift, neighbour }: FaultOf<'stepping'>): boolean {
  const other = reading.run.reading(neighbour.name);
  // Without positions the two may be on opposite sides, which braking moves in just this way.
  if (!other || (!isPlaced(reading.gauge) && reading.faults('dead').length === 0)) return false;
  const [fall, rise] = [-faceSign(reading.gauge) * shift, faceSign(other.gauge) * neighbour.shift];
  return (
    fall > Math.max(margins.frictionStress, margins.fractureFall * reading.size) &&
    rise > margins.fractureRise * other.size
  );
}

export const brokenSpring = {
  fracture: doubtKind(
    ({ readings, analysis }) =>
      readings.flatMap((reading) => {
        const step = reading.faults('stepping').find((fault) => isFracture(reading, fault));
        if (!step || historyWith(analysis.histories, reading.run.name)?.failure) return [];
        return {
          ...reading.names,
          facts: { neighbour: step.neighbour.name },
          period: step.periods[0],
          opens: subjects,
        };
      }),
    { isGrave: true },
  ),

  /** Friction also holds some travel back, so only the gauges can show that the steel has yielded. */
  'permanent-set': doubtKind(({ runs }) =>
    runs.flatMap((run) => {
      const transducer = run.transducer('displacement');
      const [travel] = faultsOfKind(transducer?.faults ?? [], 'set');
      const strained = run.readings.flatMap((reading) =>
        reading.faults('set').map(({ size }) => ({ name: reading.gauge.name, stress: faceSign(reading.gauge) * size })),
      );
      const worst = greatest(strained, ({ stress }) => stress);
      const gauge = worst && worst.stress > margins.frictionStress ? worst : undefined;
      if (!gauge && !travel) return [];
      // If the travel comes back, it is the gauge's bond that has slipped, and its reading is too high.
      const opens = gauge && (travel ?? !transducer) ? subjects : [];
      return { run: run.name, facts: { gauge, travel: travel && Math.abs(travel.size) }, opens };
    }),
  ),
};

import { max } from 'd3-array';
import type { Vector } from '#app/numeric/vector.ts';
import { profileOf } from '#app/springs/leaf/blanks.ts';
import { sidesOf } from '#app/springs/leaf/geometry-faults.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { toDxf, type DxfEntity } from '#app/drawing/scene/dxf.ts';

/** m. Between the vertices of a taper: the chords of a parabolic one then stay within a few micrometres of it. */
const PITCH = 0.005;
const LETTER_HEIGHT = 0.01;

/**
 * Each leaf laid flat on a layer of its own, at full size in the unit shown: its thickness under a straight tension
 * face, and below that its width. x runs rearwards from the centre bolt, and the main leaf ends at its eyes.
 */
export function profilesDxf(pack: LeafPack, units: DisplayUnits): string {
  const shown = (length: number): number => units.fromSi(length, 'length');
  const at = (x: number, y: number): Vector => ({ x: shown(x), y: shown(y) });
  let top = 0;
  const entities = pack.leaves.flatMap((leaf, index): DxfEntity[] => {
    const stations = sidesOf(pack).flatMap((side) => {
      const profile = profileOf(pack, leaf, side, PITCH);
      return side === 'rear'
        ? profile.slice(1)
        : profile.map((each) => ({ ...each, position: -each.position })).reverse();
    });
    const [layer, back] = [`LEAF_${index + 1}`, stations.toReversed()];
    const [thickest, widest] = [max(stations, ({ thickness }) => thickness)!, max(stations, ({ width }) => width)!];
    const face = top;
    const axis = face - thickest - 2 * LETTER_HEIGHT - widest / 2;
    top = axis - widest / 2 - 6 * LETTER_HEIGHT;
    const text = `Leaf ${index + 1}, flat, without eyes. Unit: ${units.label('length')}`;
    return [
      { layer: 'NOTES', at: at(-leaf.front, face + LETTER_HEIGHT), height: shown(LETTER_HEIGHT), text },
      {
        layer,
        outline: [
          ...[-leaf.front, leaf.rear].map((x) => at(x, face)),
          ...back.map(({ position, thickness }) => at(position, face - thickness)),
        ],
      },
      {
        layer,
        outline: [
          ...stations.map(({ position, width }) => at(position, axis + width / 2)),
          ...back.map(({ position, width }) => at(position, axis - width / 2)),
        ],
      },
      ...(pack.holeDiameter ? [{ layer, centre: at(0, axis), radius: shown(pack.holeDiameter / 2) }] : []),
    ];
  });
  return toDxf(entities);
}

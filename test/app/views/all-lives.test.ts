import { expect, test } from 'vitest';
import { lifeStudySchema } from '#app/life/life-study.ts';
import { tableText } from '#app/presentation/table.ts';
import { siUnits } from '#app/units/display-units.ts';
import { allLives, groupTable, livesWith } from '#app/views/life/all-lives.ts';

const life = (specimenId, cycles, more) => ({ specimenId, cycles, stress: '450 MPa', ...more });
const studies = [
  [life('a', 100, { fracture: 'centre-hole' }), life('a', 900, { stress: '300 MPa' }), life('gone', 5), life('a')],
  [life('b', 300, { fracture: 'Centre hole' }), life('b', 200, { runout: true }), life(undefined, 7)],
].map((specimens, index) => lifeStudySchema.parse({ id: `${index}`, name: `S${index}`, specimens }));
const lives = allLives(
  studies,
  ['a', 'b'].map((id) => ({ id, springId: 's', part: 'Rear', heat: 'H1' })),
  siUnits,
);

test('lives of all studies are put together only for one part at one level', () => {
  const { columns, rows } = groupTable(lives, 'heat');
  expect(
    tableText(columns, rows, siUnits)
      .slice(1)
      .map((cells) => cells.join('|')),
  ).toEqual([
    'H1|Rear|± 300 MPa|1|0|900|900|900',
    // The run-out at 200 could be anywhere above that, and so could the median.
    'H1|Rear|± 450 MPa|2|1|100|–|300',
    'Not stated|Study: S0|± 450 MPa|1|0|5|5|5',
    'Not stated|Study: S1|± 450 MPa|1|0|7|7|7',
  ]);
});

test('a place of fracture is one place, however it was spelt', () => {
  expect(livesWith(lives, { fracture: 'Centre hole', heat: 'H1' }).map(({ cycles }) => cycles)).toEqual([100, 300]);
});

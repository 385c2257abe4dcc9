import type { Vector } from '#app/numeric/vector.ts';

/** Layer names and text must be plain ASCII. */
export type DxfEntity = { layer: string } & (
  { outline: readonly Vector[] } | { centre: Vector; radius: number } | { at: Vector; height: number; text: string }
);

type Group = [code: number, value: string | number];

const real = (value: number): string => value.toFixed(5);

const point = ({ x, y }: Vector): Group[] => [
  [10, real(x)],
  [20, real(y)],
  [30, real(0)],
];

function groupsOf(entity: DxfEntity): Group[] {
  const start = (type: string): Group[] => [
    [0, type],
    [8, entity.layer],
  ];
  if ('radius' in entity) return [...start('CIRCLE'), ...point(entity.centre), [40, real(entity.radius)]];
  if ('text' in entity) return [...start('TEXT'), ...point(entity.at), [40, real(entity.height)], [1, entity.text]];
  const [verticesFollow, closed]: Group[] = [
    [66, 1],
    [70, 1],
  ];
  return [
    ...[...start('POLYLINE'), verticesFollow!, ...point({ x: 0, y: 0 }), closed!],
    ...entity.outline.flatMap((vertex) => [...start('VERTEX'), ...point(vertex)]),
    ...start('SEQEND'),
  ];
}

/** A DXF file of release 12, the plainest form of the format. It records no unit. */
export function toDxf(entities: readonly DxfEntity[]): string {
  const section = (name: string, groups: Group[]): Group[] => [[0, 'SECTION'], [2, name], ...groups, [0, 'ENDSEC']];
  const version: Group[] = [
    [9, '$ACADVER'],
    [1, 'AC1009'],
  ];
  const groups: Group[] = [
    ...section('HEADER', version),
    ...section('ENTITIES', entities.flatMap(groupsOf)),
    [0, 'EOF'],
  ];
  return groups.map(([code, value]) => `${String(code).padStart(3)}\r\n${value}\r\n`).join('');
}

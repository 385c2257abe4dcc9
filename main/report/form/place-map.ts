import type { Element } from '@xmldom/xmldom';
import { max, range, sum } from 'd3-array';
import type { Scene } from '#app/drawing/scene/scene.ts';
import { anchor, CONTENT_TYPE, drawingXml } from '#main/report/drawingml/add-drawings.ts';
import { namespaces } from '#main/report/drawingml/xml.ts';
import { rasterise } from '#main/report/rasterise.ts';
import { fitted, type Size } from '#main/report/workbook/write-pictures.ts';
import { all, append, childOf, childrenOf, placeBefore } from './dom.ts';
import { type FormPackage, parseXml } from './form-package.ts';
import { areaOf, type FormSheet, mergedAreas } from './read-form.ts';
import type { Area } from './references.ts';

const PIXELS_PER_CHARACTER = 7;
const PIXELS_PER_POINT = 4 / 3;
/** Keeps the borders of the cells in view. */
const INSET = 3;
/** A place that is smaller than this only marks the corner of a map of the usual size. */
const LEAST_ROOM = { width: 200, height: 100 };
const USUAL_ROOM = { width: 640, height: 360 };
const AFTER_DRAWING =
  'legacyDrawing legacyDrawingHF drawingHF picture oleObjects controls AlternateContent webPublishItems tableParts extLst'.split(
    ' ',
  );

/** In pixels. */
function sizeOf(root: Element, { from, to }: Area): Size {
  const number = (element: Element | undefined, name: string): number | undefined =>
    Number(element?.getAttribute(name)) || undefined;
  const [usual, columns] = [childOf(root, 'sheetFormatPr'), all(root, 'col')];
  const rows = new Map(childrenOf(childOf(root, 'sheetData')!).map((row) => [number(row, 'r'), row]));
  const widthOf = (column: number): number =>
    number(
      columns.find((each) => number(each, 'min')! <= column && column <= number(each, 'max')!),
      'width',
    ) ??
    number(usual, 'defaultColWidth') ??
    9.14;
  const heightOf = (row: number): number => number(rows.get(row), 'ht') ?? number(usual, 'defaultRowHeight') ?? 15;
  return {
    width: PIXELS_PER_CHARACTER * sum(range(from.column!, to.column! + 1), widthOf) - 2 * INSET,
    height: PIXELS_PER_POINT * sum(range(from.row!, to.row! + 1), heightOf) - 2 * INSET,
  };
}

function drawingOf(parts: FormPackage, { part, root }: FormSheet): string {
  const own = parts.links(part, 'drawing')[0];
  if (own) return own.part;
  const added = parts.add(part, 'drawing', 'xl/drawings/drawing#.xml', `${CONTENT_TYPE}.drawing+xml`, drawingXml());
  const element = append(root, 'drawing');
  element.setAttributeNS(namespaces.relationships, 'r:id', added.id);
  placeBefore(element, AFTER_DRAWING);
  return added.part;
}

/** Puts the stress map on a cell, or on the cells that it is merged with. `draw` is given the height of the place over its width. */
export function placeMap(
  parts: FormPackage,
  sheet: FormSheet,
  cell: Element,
  draw: (aspect: number) => Scene | undefined,
): void {
  const area = areaOf(cell, mergedAreas(sheet.root));
  const given = sizeOf(sheet.root, area);
  const room = given.width < LEAST_ROOM.width || given.height < LEAST_ROOM.height ? USUAL_ROOM : given;
  const scene = draw(room.height / room.width);
  if (!scene) return;
  const part = drawingOf(parts, sheet);
  const [drawing, image] = [parts.xml(part), rasterise(scene)];
  const { id } = parts.add(part, 'image', 'xl/media/map#.png', 'image/png', image);
  const from = { column: area.from.column! - 1, row: area.from.row! - 1, x: INSET, y: INSET };
  const index = max(all(drawing, 'cNvPr'), (each) => Number(each.getAttribute('id'))) ?? 0;
  const xml = drawingXml(
    anchor({ description: 'Stress map', image, format: 'png', from, ...fitted(scene, room) }, index, id),
  );
  drawing.appendChild(drawing.ownerDocument!.importNode(parseXml(xml).documentElement!.firstChild!, true));
}

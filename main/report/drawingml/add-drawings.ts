import { escapeXml } from '#app/text/xml.ts';
import { chartXml } from './chart-xml.ts';
import type { Chart } from './chart.ts';
import type { WorkbookParts } from './workbook-parts.ts';
import { element, namespaces, XML_DECLARATION } from './xml.ts';

/** A cell, counted from 0, and an offset into it in pixels. */
export interface Corner {
  column: number;
  x: number;
  row: number;
  y: number;
}

/** A chart stretches with the cells that it covers. A picture has a size of its own, so it keeps its proportions. */
export type Drawing = { from: Corner; description: string } & (
  { chart: Chart; to: Corner } | { image: Uint8Array; format: 'png' | 'jpeg'; width: number; height: number }
);

const EMU_PER_PIXEL = 9525;
export const CONTENT_TYPE = 'application/vnd.openxmlformats-officedocument';

function corner(tag: 'from' | 'to', { column, x, row, y }: Corner): string {
  const parts = { col: column, colOff: Math.round(x * EMU_PER_PIXEL), row, rowOff: Math.round(y * EMU_PER_PIXEL) };
  return element(`xdr:${tag}`, ...Object.entries(parts).map(([name, value]) => element(`xdr:${name}`, String(value))));
}

function extentOf({ width, height }: { width: number; height: number }): string {
  return `cx="${Math.round(width * EMU_PER_PIXEL)}" cy="${Math.round(height * EMU_PER_PIXEL)}"`;
}

/** `index` tells it from the others of its sheet, and `link` leads to its chart or picture. */
export function anchor(drawing: Drawing, index: number, link: string): string {
  const identity = `<xdr:cNvPr id="${index + 2}" name="Figure ${index + 1}" descr="${escapeXml(drawing.description)}"/>`;
  const content =
    'chart' in drawing
      ? element(
          'xdr:graphicFrame macro=""',
          element('xdr:nvGraphicFramePr', identity, '<xdr:cNvGraphicFramePr/>'),
          '<xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xdr:xfrm>',
          element(
            'a:graphic',
            element(
              `a:graphicData uri="${namespaces.chart}"`,
              `<c:chart xmlns:c="${namespaces.chart}" r:id="${link}"/>`,
            ),
          ),
        )
      : element(
          'xdr:pic',
          element('xdr:nvPicPr', identity, '<xdr:cNvPicPr><a:picLocks noChangeAspect="1"/></xdr:cNvPicPr>'),
          element('xdr:blipFill', `<a:blip r:embed="${link}"/>`, '<a:stretch><a:fillRect/></a:stretch>'),
          element(
            'xdr:spPr',
            `<a:xfrm><a:off x="0" y="0"/><a:ext ${extentOf(drawing)}/></a:xfrm>`,
            '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>',
          ),
        );
  return element(
    'chart' in drawing ? 'xdr:twoCellAnchor editAs="oneCell"' : 'xdr:oneCellAnchor',
    corner('from', drawing.from),
    'chart' in drawing ? corner('to', drawing.to) : `<xdr:ext ${extentOf(drawing)}/>`,
    content,
    '<xdr:clientData/>',
  );
}

/** A part that holds these anchors. */
export function drawingXml(...anchors: string[]): string {
  const root = `xdr:wsDr xmlns:xdr="${namespaces.sheetDrawing}" xmlns:a="${namespaces.main}" xmlns:r="${namespaces.relationships}"`;
  return element(root, ...anchors);
}

function relationships(targets: readonly { type: string; path: string }[]): string {
  const links = targets.map(
    ({ type, path }, index) =>
      `<Relationship Id="rId${index + 1}" Type="${namespaces.relationships}/${type}" Target="../${path}"/>`,
  );
  return XML_DECLARATION + element(`Relationships xmlns="${namespaces.packageRelationships}"`, ...links);
}

/**
 * Adds charts and pictures to a workbook that exceljs wrote, since it cannot make charts. `drawingsBySheet` follows
 * the order of the sheets, none of which may have relationships of its own.
 */
export function addDrawings(parts: WorkbookParts, drawingsBySheet: readonly (readonly Drawing[])[]): void {
  const contentTypes = ['png', 'jpeg'].map(
    (format) => `<Default Extension="${format}" ContentType="image/${format}"/>`,
  );
  const addPart = (path: string, type: string, xml: string): void => {
    parts.set(`xl/${path}`, xml);
    contentTypes.push(`<Override PartName="/xl/${path}" ContentType="${CONTENT_TYPE}.${type}+xml"/>`);
  };

  let count = 0;
  drawingsBySheet.forEach((drawings, index) => {
    if (drawings.length === 0) return;
    const targets = drawings.map((drawing) => {
      const path = 'chart' in drawing ? `charts/chart${++count}.xml` : `media/image${++count}.${drawing.format}`;
      if ('chart' in drawing) addPart(path, 'drawingml.chart', chartXml(drawing.chart));
      else parts.set(`xl/${path}`, drawing.image);
      return { type: 'chart' in drawing ? 'chart' : 'image', path };
    });
    const [sheet, name] = [`sheet${index + 1}.xml`, `drawing${index + 1}.xml`];
    const anchors = drawings.map((drawing, place) => anchor(drawing, place, `rId${place + 1}`));
    addPart(`drawings/${name}`, 'drawing', XML_DECLARATION + drawingXml(...anchors));
    parts.set(`xl/drawings/_rels/${name}.rels`, relationships(targets));
    parts.set(`xl/worksheets/_rels/${sheet}.rels`, relationships([{ type: 'drawing', path: `drawings/${name}` }]));
    parts.insert(`xl/worksheets/${sheet}`, '</worksheet>', '<drawing r:id="rId1"/>');
  });
  parts.insert('[Content_Types].xml', '</Types>', contentTypes.join(''));
}

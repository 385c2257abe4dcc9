import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { escapeXml } from '#app/text/xml.ts';
import { chartXml } from './chart-xml.ts';
import type { Chart } from './chart.ts';
import { element, namespaces, XML_DECLARATION } from './xml.ts';

/** A cell, counted from 0, and an offset into it in pixels. */
export interface Corner {
  column: number;
  x: number;
  row: number;
  y: number;
}

export type Drawing = { from: Corner; to: Corner; description: string } & ({ chart: Chart } | { png: Uint8Array });

const EMU_PER_PIXEL = 9525;
const CONTENT_TYPE = 'application/vnd.openxmlformats-officedocument';

function corner(tag: 'from' | 'to', { column, x, row, y }: Corner): string {
  const parts = { col: column, colOff: Math.round(x * EMU_PER_PIXEL), row, rowOff: Math.round(y * EMU_PER_PIXEL) };
  return element(`xdr:${tag}`, ...Object.entries(parts).map(([name, value]) => element(`xdr:${name}`, String(value))));
}

function anchor(drawing: Drawing, index: number): string {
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
              `<c:chart xmlns:c="${namespaces.chart}" r:id="rId${index + 1}"/>`,
            ),
          ),
        )
      : element(
          'xdr:pic',
          element('xdr:nvPicPr', identity, '<xdr:cNvPicPr><a:picLocks noChangeAspect="1"/></xdr:cNvPicPr>'),
          element('xdr:blipFill', `<a:blip r:embed="rId${index + 1}"/>`, '<a:stretch><a:fillRect/></a:stretch>'),
          '<xdr:spPr><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></xdr:spPr>',
        );
  return element(
    'xdr:twoCellAnchor editAs="oneCell"',
    corner('from', drawing.from),
    corner('to', drawing.to),
    content,
    '<xdr:clientData/>',
  );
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
export function addDrawings(workbook: Uint8Array, drawingsBySheet: readonly (readonly Drawing[])[]): Uint8Array {
  const parts: Record<string, Uint8Array> = Object.fromEntries(
    Object.entries(unzipSync(workbook)).filter(([name]) => !name.endsWith('/')),
  );
  const contentTypes = ['<Default Extension="png" ContentType="image/png"/>'];
  const insert = (part: string, closingTag: string, xml: string): void => {
    parts[part] = strToU8(strFromU8(parts[part]!).replace(closingTag, () => xml + closingTag));
  };
  const addPart = (path: string, type: string, xml: string): void => {
    parts[`xl/${path}`] = strToU8(xml);
    contentTypes.push(`<Override PartName="/xl/${path}" ContentType="${CONTENT_TYPE}.${type}+xml"/>`);
  };

  let count = 0;
  drawingsBySheet.forEach((drawings, index) => {
    if (drawings.length === 0) return;
    const targets = drawings.map((drawing) => {
      const path = 'chart' in drawing ? `charts/chart${++count}.xml` : `media/image${++count}.png`;
      if ('chart' in drawing) addPart(path, 'drawingml.chart', chartXml(drawing.chart));
      else parts[`xl/${path}`] = drawing.png;
      return { type: 'chart' in drawing ? 'chart' : 'image', path };
    });
    const [sheet, name] = [`sheet${index + 1}.xml`, `drawing${index + 1}.xml`];
    const root = `xdr:wsDr xmlns:xdr="${namespaces.sheetDrawing}" xmlns:a="${namespaces.main}" xmlns:r="${namespaces.relationships}"`;
    addPart(`drawings/${name}`, 'drawing', XML_DECLARATION + element(root, ...drawings.map(anchor)));
    parts[`xl/drawings/_rels/${name}.rels`] = strToU8(relationships(targets));
    parts[`xl/worksheets/_rels/${sheet}.rels`] = strToU8(
      relationships([{ type: 'drawing', path: `drawings/${name}` }]),
    );
    insert(`xl/worksheets/${sheet}`, '</worksheet>', '<drawing r:id="rId1"/>');
  });
  insert('[Content_Types].xml', '</Types>', contentTypes.join(''));
  return zipSync(parts, { level: 3 });
}

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

const SCHEMAS = 'http://schemas.openxmlformats.org';

export const namespaces = {
  main: `${SCHEMAS}/drawingml/2006/main`,
  chart: `${SCHEMAS}/drawingml/2006/chart`,
  sheetDrawing: `${SCHEMAS}/drawingml/2006/spreadsheetDrawing`,
  relationships: `${SCHEMAS}/officeDocument/2006/relationships`,
  packageRelationships: `${SCHEMAS}/package/2006/relationships`,
};

type Content = string | false | undefined;

/** An element around its content, in the order given. `opening` is its name and any attributes. */
export function element(opening: string, ...content: Content[]): string {
  return `<${opening}>${content.filter(Boolean).join('')}</${opening.split(' ')[0]}>`;
}

/** The `<c:name val="…"/>` of which a chart is mostly made. */
export function setting(name: string, value: string | number): string {
  return `<c:${name} val="${value}"/>`;
}

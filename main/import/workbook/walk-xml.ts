import { StringDecoder } from 'node:string_decoder';
import { SaxesParser } from 'saxes';
import { importLimits } from '#app/import/limits.ts';
import { ZipFault, type ZipEntry } from '#main/files/zip.ts';
import { refuseDamaged, refuseOversized } from './refusals.ts';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Elements are named without their namespace prefix, which differs between writers. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  /** `text` is what stood since the last opening tag. */
  close?(name: string, text: string): void;
  /** Gives the parser what it wants parsed of a piece. What it returns comes again, before the next piece. */
  feed?(xml: string, parse: (xml: string) => void): string;
  /** Asked between pieces. */
  isDone?(): boolean;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

export async function walkXml(part: ZipEntry | undefined, mostElements: number, visitor: XmlVisitor): Promise<void> {
  if (!part) return;
  const parser = new SaxesParser({ position: false });
  let text = '';
  let [depth, elements, bytesSinceTag] = [0, 0, 0];
  parser.on('error', refuseDamaged);
  parser.on('text', (piece) => (text += piece));
  parser.on('cdata', (piece) => (text += piece));
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > importLimits.xmlDepth) refuseOversized(`nests its XML more than ${importLimits.xmlDepth} deep`);
    if (++elements > mostElements) refuseOversized(`has more than ${mostElements / 1e6} million items in ${part.name}`);
    text = '';
    bytesSinceTag = 0;
    visitor.open?.(localName(name), attributes as Attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    visitor.close?.(localName(name), text);
  });
  function parse(xml: string): string {
    if (bytesSinceTag > importLimits.lineBytes) {
      refuseOversized(`has an item of more than ${importLimits.lineBytes / 2 ** 20} MB in ${part!.name}`);
    }
    bytesSinceTag += xml.length;
    parser.write(xml);
    return '';
  }
  const decoder = new StringDecoder();
  let rest = '';
  try {
    for await (const piece of part.pieces()) {
      const xml = rest + decoder.write(piece);
      rest = visitor.feed ? visitor.feed(xml, parse) : parse(xml);
      if (visitor.isDone?.()) return;
    }
  } catch (error) {
    if (error instanceof ZipFault) refuseDamaged();
    throw error;
  }
  parser.write(rest).close();
}

/** The attributes of every element of one name. */
export async function elementsOf(part: ZipEntry | undefined, wanted: string): Promise<Attributes[]> {
  const found: Attributes[] = [];
  await walkXml(part, importLimits.listElements, {
    open: (name, attributes) => void (name === wanted && found.push(attributes)),
  });
  return found;
}

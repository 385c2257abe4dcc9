import { StringDecoder } from 'node:string_decoder';
import { SaxesParser } from 'saxes';
import { refuseDamaged } from './zip-archive.ts';

const PIECE_BYTES = 64 * 1024;

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Elements are named without their namespace prefix, which differs between writers. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  /** `text` is what stood since the last opening tag. */
  close?(name: string, text: string): void;
  /** Asked between pieces. */
  isDone?(): boolean;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

export function walkXml(xml: Buffer | undefined, visitor: XmlVisitor): void {
  if (!xml) return;
  const parser = new SaxesParser({ position: false });
  let text = '';
  parser.on('error', refuseDamaged);
  parser.on('text', (piece) => (text += piece));
  parser.on('cdata', (piece) => (text += piece));
  parser.on('opentag', ({ name, attributes }) => {
    text = '';
    visitor.open?.(localName(name), attributes as Attributes);
  });
  parser.on('closetag', ({ name }) => visitor.close?.(localName(name), text));
  const decoder = new StringDecoder();
  for (let at = 0; at < xml.length; at += PIECE_BYTES) {
    parser.write(decoder.write(xml.subarray(at, at + PIECE_BYTES)));
    if (visitor.isDone?.()) return;
  }
  parser.close();
}

/** The attributes of every element of one name. */
export function elementsOf(xml: Buffer | undefined, wanted: string): Attributes[] {
  const found: Attributes[] = [];
  walkXml(xml, { open: (name, attributes) => void (name === wanted && found.push(attributes)) });
  return found;
}

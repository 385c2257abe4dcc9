import { posix } from 'node:path';
import { type Document, DOMParser, type Element, XMLSerializer } from '@xmldom/xmldom';
import { sum } from 'd3-array';
import { strToU8 } from 'fflate';
import { messageOf, UserError } from '#app/errors/user-error.ts';
import { zipEntries, ZipFault } from '#main/files/zip.ts';
import { zipParts } from '#main/report/drawingml/workbook-parts.ts';
import { namespaces, XML_DECLARATION } from '#main/report/drawingml/xml.ts';
import { all, append, remove } from './dom.ts';

const LARGEST_UNPACKED_BYTES = 100e6;
/** Of the parts that are parsed. That is about 100 000 cells. */
const LARGEST_XML_BYTES = 5e6;

export interface Link {
  id: string;
  /** The last word of its type: `worksheet`, `drawing`. */
  type: string;
  part: string;
  element: Element;
}

const linksPartOf = (part: string): string => posix.join(posix.dirname(part), '_rels', `${posix.basename(part)}.rels`);
const serialise = (document: Document): string => new XMLSerializer().serializeToString(document);

export function parseXml(xml: string): Document {
  return new DOMParser({
    locator: false,
    // The default is that of XML 1.1, which would also take U+2028 in a user's text for a line end.
    normalizeLineEndings: (text) => text.replace(/\r\n?/g, '\n'),
    onError(level, message) {
      if (level !== 'warning') throw new Error(message);
    },
  }).parseFromString(xml, 'text/xml');
}

/** The parts of a user's workbook. One that is not changed is written again byte for byte. */
export class FormPackage {
  readonly fileName: string;
  private readonly parts = new Map<string, Uint8Array>();
  private readonly parsed = new Map<string, { document: Document; before: string }>();
  private parsedBytes = 0;

  private constructor(fileName: string) {
    this.fileName = fileName;
  }

  static async of(fileName: string, bytes: Buffer): Promise<FormPackage> {
    const form = new FormPackage(fileName);
    try {
      const entries = await zipEntries(bytes);
      if (sum(entries, ({ size }) => size) > LARGEST_UNPACKED_BYTES) throw form.tooLarge();
      for (const entry of entries) form.parts.set(entry.name, await entry.bytes());
    } catch (error) {
      throw error instanceof ZipFault ? form.notWorkbook() : error;
    }
    return form;
  }

  notWorkbook(): UserError {
    return new UserError(
      `${this.fileName} is not an Excel workbook, or is damaged or has a password. Save the form as an .xlsx file without a password.`,
    );
  }

  private tooLarge(): UserError {
    return new UserError(
      `${this.fileName} holds too much for a form. Delete the sheets, cells and pictures that the report does not need.`,
      'limit',
    );
  }

  /** The root of a part, to read or change. */
  xml(part: string): Element {
    if (!this.parsed.has(part)) {
      const bytes = this.parts.get(part);
      if (!bytes) throw this.notWorkbook();
      if ((this.parsedBytes += bytes.length) > LARGEST_XML_BYTES) throw this.tooLarge();
      try {
        const document = parseXml(new TextDecoder().decode(bytes));
        this.parsed.set(part, { document, before: serialise(document) });
      } catch (error) {
        throw new UserError(`${this.fileName} is damaged in ${part}: ${messageOf(error)}. Save it again in Excel.`);
      }
    }
    return this.parsed.get(part)!.document.documentElement!;
  }

  /** The parts of one type that a part refers to. The package itself is the part without a name. */
  links(from: string, type: string): Link[] {
    if (!this.parts.has(linksPartOf(from))) return [];
    return all(this.xml(linksPartOf(from)), 'Relationship')
      .map((element) => ({
        id: element.getAttribute('Id') ?? '',
        type: posix.basename(element.getAttribute('Type') ?? ''),
        part: posix.resolve('/', posix.dirname(from), element.getAttribute('Target') ?? '').slice(1),
        element,
      }))
      .filter((link) => link.type === type && this.parts.has(link.part));
  }

  contentTypeOf(part: string): Element | undefined {
    return all(this.xml('[Content_Types].xml'), 'Override').find(
      (each) => each.getAttribute('PartName') === `/${part}`,
    );
  }

  /** Adds a part under a name like `xl/media/image#.png`, with a link to it. */
  add(from: string, type: string, pattern: string, contentType: string, content: string | Uint8Array): Link {
    const unused = (name: (number: number) => string, isUsed: (name: string) => boolean): string => {
      let number = 1;
      while (isUsed(name(number))) number++;
      return name(number);
    };
    const part = unused(
      (number) => pattern.replace('#', String(number)),
      (name) => this.parts.has(name),
    );
    this.parts.set(part, typeof content === 'string' ? strToU8(XML_DECLARATION + content) : content);
    append(this.xml('[Content_Types].xml'), 'Override', { PartName: `/${part}`, ContentType: contentType });
    if (!this.parts.has(linksPartOf(from)))
      this.parts.set(
        linksPartOf(from),
        strToU8(`${XML_DECLARATION}<Relationships xmlns="${namespaces.packageRelationships}"/>`),
      );
    const links = this.xml(linksPartOf(from));
    const ids = all(links, 'Relationship').map((link) => link.getAttribute('Id'));
    const id = unused(
      (number) => `rId${number}`,
      (name) => ids.includes(name),
    );
    const target = posix.relative(`/${posix.dirname(from)}`, `/${part}`);
    const element = append(links, 'Relationship', {
      Id: id,
      Type: `${namespaces.relationships}/${type}`,
      Target: target,
    });
    return { id, type, part, element };
  }

  drop({ part, element }: Link): void {
    remove(element, this.contentTypeOf(part));
    this.parts.delete(part);
  }

  zip(): Uint8Array {
    for (const [part, { document, before }] of this.parsed) {
      const now = serialise(document);
      if (now !== before) this.parts.set(part, strToU8(now));
    }
    return zipParts(this.parts);
  }
}

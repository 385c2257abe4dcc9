import { strFromU8, strToU8, type Zippable, zipSync } from 'fflate';
import { zipEntries } from '#main/files/zip.ts';

/** Pictures are compressed already. */
export function zipParts(parts: ReadonlyMap<string, Uint8Array>): Uint8Array {
  const files: Zippable = {};
  for (const [name, bytes] of parts) files[name] = [bytes, { level: name.startsWith('xl/media/') ? 0 : 3 }];
  return zipSync(files);
}

/** The files inside a workbook that exceljs wrote, for adding what it cannot write. */
export class WorkbookParts {
  private readonly parts = new Map<string, Uint8Array>();

  static async of(workbook: Buffer): Promise<WorkbookParts> {
    const parts = new WorkbookParts();
    for (const { name, bytes } of await zipEntries(workbook)) parts.set(name, await bytes());
    return parts;
  }

  set(name: string, content: string | Uint8Array): void {
    this.parts.set(name, typeof content === 'string' ? strToU8(content) : content);
  }

  text(name: string): string {
    return strFromU8(this.parts.get(name)!);
  }

  replace(name: string, mark: string | RegExp, xml: string): void {
    this.set(
      name,
      this.text(name).replace(mark, () => xml),
    );
  }

  insert(name: string, before: string, xml: string): void {
    this.replace(name, before, xml + before);
  }

  zip(): Uint8Array {
    return zipParts(this.parts);
  }
}

import type { Element } from '@xmldom/xmldom';
import { cellText } from '#app/presentation/table.ts';
import { printable } from '#app/text/xml.ts';
import { findName, type FormValues } from '#app/views/form/names.ts';
import { storedText, storedValue } from '#main/report/workbook/cells.ts';
import { all, append, childOf, childrenOf, placeBefore, remove } from './dom.ts';
import { filledPieces, type Placeholder, placeholdersIn, runsOf, textOf, textsOf } from './placeholders.ts';
import { type Form, isMap } from './read-form.ts';

const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
const BUILT_IN_PERCENT_FORMATS = ['9', '10'];
/** With its codes. Excel does not open a workbook with a longer one. */
const LONGEST_MARGIN = 255;

/** Puts the values of one test in place of names. */
export class Filler {
  private readonly values: FormValues;
  /** For each style of cell, whether it shows 0.25 as 25 %. */
  private readonly showsPercent: boolean[];

  constructor({ parts, workbook }: Form, values: FormValues) {
    this.values = values;
    const styles = parts.links(workbook, 'styles').map(({ part }) => parts.xml(part));
    const own = styles
      .flatMap((root) => all(root, 'numFmts').flatMap((formats) => childrenOf(formats)))
      .filter((format) =>
        format
          .getAttribute('formatCode')
          ?.replace(/"[^"]*"|\\./g, '')
          .includes('%'),
      );
    const formats = [...BUILT_IN_PERCENT_FORMATS, ...own.map((format) => format.getAttribute('numFmtId'))];
    this.showsPercent = styles
      .flatMap((root) => all(root, 'cellXfs').flatMap((each) => childrenOf(each)))
      .map((style) => formats.includes(style.getAttribute('numFmtId')));
  }

  /** A figure that stands alone is a number. All else is text, whatever it looks like. `index` is the place in a list. */
  cell(cell: Element, holder: Element, index: number): void {
    const text = textOf(holder).trim();
    remove(childOf(cell, 'v'), childOf(cell, 'is'));
    cell.removeAttribute('t');
    if (isMap(text)) return;
    const [first] = placeholdersIn(text) as [Placeholder];
    if (first.end - first.start === text.length) {
      const { value, style } = this.values.of(findName(first.typed)!, index);
      const stored = storedValue(value, style, this.values.subject.units);
      if (stored === null) return;
      const isShare = style.kind === 'percent' && this.showsPercent[Number(cell.getAttribute('s'))];
      if (typeof stored === 'number') {
        placeBefore(append(cell, 'v'), ['extLst']).textContent = String(isShare ? value : stored);
        return;
      }
    }
    cell.setAttribute('t', 'inlineStr');
    const inline = placeBefore(append(cell, 'is'), ['extLst']);
    for (const piece of childrenOf(holder).filter(({ localName }) => localName !== 'rPh'))
      inline.appendChild(cell.ownerDocument!.importNode(piece, true));
    for (const run of this.runs(inline, (each) => storedText(this.textOf(each, index))))
      run.setAttributeNS(XML_NAMESPACE, 'xml:space', 'preserve');
  }

  paragraph(paragraph: Element): void {
    this.runs(paragraph, (each) => printable(this.textOf(each)));
  }

  text(text: string): string {
    return filledPieces([text], (each) => storedText(this.textOf(each))).join('');
  }

  /** A header or a footer, where `&` starts a code. Long values are cut to fit. */
  margin(margin: Element): void {
    const text = margin.textContent!;
    const filled = (longest: number): string =>
      filledPieces([text], (each) => {
        const value = this.textOf(each);
        const short = printable(value.length > longest ? `${value.slice(0, longest)}…` : value).replaceAll('&', '&&');
        // Digits would join the size of a font before them.
        return /&\d+$/.test(text.slice(0, each.start)) && /^\d/.test(short) ? ` ${short}` : short;
      }).join('');
    let longest = LONGEST_MARGIN;
    while (longest > 0 && filled(longest).length > LONGEST_MARGIN) longest--;
    margin.textContent = filled(longest);
  }

  private runs(holder: Element, fill: (placeholder: Placeholder) => string): Element[] {
    const runs = runsOf(holder);
    filledPieces(textsOf(runs), fill).forEach((text, place) => (runs[place]!.textContent = text));
    return runs;
  }

  private textOf({ typed }: Placeholder, index = 0): string {
    const name = findName(typed);
    const { value, style } = name ? this.values.of(name, index) : { value: null, style: {} };
    return value === null || value === undefined || Number.isNaN(value)
      ? ''
      : cellText(value, style, this.values.subject.units);
  }
}

import { pairs } from 'd3-array';
import { stemmer } from 'stemmer';

/** What a question has besides its subject. */
const FILLERS = new Set(
  `a about am an and any are as at be by can could did do does doesn don for from get go happen happens has have how i if in
  into is isn it its make me mean means much my need of on or our please s should so some t that the their there these this to use
  want was way we were what when where which who why will with would you your`.split(/\s+/),
);

/** Words of the trade, and American spellings, that a reader may type for one another. */
const SYNONYMS = `
  zero tare null balance autozero, gauge gage, rate stiffness, deflection displacement travel, load force,
  shortcut hotkey keyboard keystroke, delete remove erase, restore recover undelete, undo revert, backup archive,
  excel xlsx spreadsheet workbook, photograph photo picture image, chart graph plot diagram, logger datalogger daq,
  instrument device amplifier, serial rs232 rs485 com, record acquire acquisition capture, rig bench, specimen testpiece,
  crack fracture broken breakage, life lifetime, curve wöhler woehler wohler, spectrum fft psd, filter lowpass smooth,
  spike glitch outlier, saturated clipped overload, baseline prestress, camber arch, batch lot, customer client,
  install setup, update upgrade, damaged corrupt, resume continue, unplugged disconnected, simulated demo dummy,
  crash killed, unit imperial metric, centre center, analyse analyze, colour color, programme program, catalogue catalog,
  licence license, calibrate sensitivity, weight mass, airbag bellows air, dxf cad`;

export const isSynonym = (term: string): boolean => term.startsWith('~');

const groupOf = new Map(
  SYNONYMS.split(',').flatMap((group, index) => wordsIn(group).map((word) => [stemmer(word), index] as const)),
);

/** In lower case. `S-N` and `ring-down` are also read as one word. */
export function wordsIn(text: string): string[] {
  return (text.toLowerCase().match(/[\p{L}\p{N}]+(?:-[\p{L}\p{N}]+)*/gu) ?? []).flatMap((word) =>
    word.includes('-') ? [word.replaceAll('-', ''), ...word.split('-')] : word,
  );
}

const isFiller = (word: string): boolean => FILLERS.has(word);

export const subjectWordsIn = (text: string): string[] => wordsIn(text).filter((word) => !isFiller(word));

/** Each two neighbouring words, joined. */
export function pairsIn(text: string, joint: string): string[] {
  return pairs(wordsIn(text)).flatMap((pair) => (pair.some(isFiller) ? [] : pair.join(joint)));
}

/** The terms by which a word is found: its stem, and its group of synonyms. */
export function meaningsOf(word: string): string[] {
  const stem = stemmer(word);
  return groupOf.has(stem) ? [stem, `~${groupOf.get(stem)}`] : [stem];
}

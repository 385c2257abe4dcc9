import { type Issue, issueName } from '#app/attachments/issued-report.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { unitSystemNames } from '#app/units/kinds.ts';
import { text, type Block, type Sheet } from './document.ts';
import { inTwoColumns } from './spring-blocks.ts';

/** What every report is written with. */
export interface Occasion {
  units: DisplayUnits;
  version: string;
  /** The local date and time, as text. */
  writtenAt: string;
  /** Left out, the report is not an issued one. */
  issue?: Issue;
}

const MOST_ON_SUMMARY = 3;

export function traceabilitySheet(
  { units, version, writtenAt, issue }: Occasion,
  blocks: readonly Block[],
  warnings: readonly string[],
): Sheet {
  const about = [
    { label: 'Issued as', value: issue && issueName(issue) },
    { label: 'Issued by', value: issue?.by },
    { label: 'Program', value: `SpringLab ${version}` },
    { label: 'Written', value: writtenAt },
    { label: 'Units', value: unitSystemNames[units.system] },
  ];
  return {
    title: 'Traceability',
    layout: 'form',
    blocks: [
      ...inTwoColumns('This report', about),
      ...blocks,
      ...text(warnings.length > 0 ? warnings : ['None.'], { title: 'Warnings' }),
    ],
  };
}

/** The first warnings, for a summary that must stay on one page. The traceability sheet has them all. */
export function firstWarnings(warnings: readonly string[]): Block[] {
  const more = warnings.length - MOST_ON_SUMMARY;
  const lines =
    more > 1 ? [...warnings.slice(0, MOST_ON_SUMMARY), `${more} more warnings are under Traceability.`] : warnings;
  return text(lines, { tone: 'warning' });
}

import { z } from 'zod';
import { channelPlace } from '#app/acquisition/endurance/endurance-watch.ts';
import { endurancePlanSchema, type EndurancePlan, type Limit } from '#app/acquisition/endurance/plan.ts';
import { instrumentSchema, type Instrument } from '#app/acquisition/instrument.ts';
import { presetNamed } from '#app/acquisition/presets.ts';
import type { Channel } from '#app/acquisition/protocol.ts';
import { inUnit } from '#app/acquisition/channel-finder.ts';
import { fieldErrors, parseInput } from '#app/errors/parse-input.ts';
import { messageOf, UserError } from '#app/errors/user-error.ts';
import { inWords } from '#app/text/words.ts';
import { positive } from '#app/units/quantity.ts';

/** As typed on the command line. */
export interface RecordOptions {
  workspace: string;
  name: string;
  port?: string;
  driver?: string;
  profile?: string;
  baud?: string;
  parity?: string;
  settings?: string;
  set?: string[];
  seconds?: string;
  resume?: boolean;
  keep?: string;
  cycleChannel?: string;
  cycleRange?: string;
  loadChannel?: string;
  stopAfterCycles?: string;
  stopOnRateDrop?: string;
  stopAbove?: string[];
  stopBelow?: string[];
  haltCommand?: string;
  haltLine?: string;
  haltPort?: string;
  haltBaud?: string;
}

/** A bare number is in SI, and any other text is left to be read with its unit. */
const numberOrText = (text: string | undefined): number | string | undefined =>
  text?.trim() && !Number.isNaN(Number(text)) ? Number(text) : text;

function parseSettings(
  { settings: json = '{}', set = [] }: RecordOptions,
  defaults: Instrument['settings'],
): Instrument['settings'] {
  let settings: unknown;
  try {
    settings = JSON.parse(json);
  } catch (error) {
    throw new UserError(
      `--settings is not JSON: ${messageOf(error)}. Where the shell takes no single quotes, name a JSON file, or use --set NAME=VALUE.`,
    );
  }
  const single = set.map((pair): [string, unknown] => {
    const [, key, text] = /^(\w+)=(.*)$/s.exec(pair) ?? [];
    if (key === undefined) throw new UserError(`--set ${pair}: write NAME=VALUE, such as sampleRate=100.`);
    if (typeof defaults[key] === 'string') return [key, text];
    return [key, text === 'true' || text === 'false' ? text === 'true' : numberOrText(text)];
  });
  return { ...parseInput(z.record(z.string(), z.unknown()), settings, '--settings'), ...Object.fromEntries(single) };
}

function startingPoint(
  { driver, profile, port }: RecordOptions,
  saved: readonly Instrument[],
): z.input<typeof instrumentSchema> {
  if (driver !== undefined && profile === undefined) {
    if (port === undefined) throw new UserError('Name the serial port with --port, such as /dev/ttyUSB0 or COM3.');
    const { name, label, ...preset } = presetNamed(driver);
    return { ...preset, id: name, name: label, port };
  }
  if (driver !== undefined || profile === undefined)
    throw new UserError('Give either --driver or --profile. For plain text, use --driver lines.');
  const found = saved.find(({ name }) => name === profile);
  if (found) return found;
  throw new UserError(
    `There is no instrument "${profile}". Saved: ${saved.map(({ name }) => name).join(', ') || 'none'}.`,
  );
}

export function instrumentOf(options: RecordOptions, saved: readonly Instrument[]): Instrument {
  const start = startingPoint(options, saved);
  const { port = start.port, parity = start.line.parity, baud = String(start.line.baud) } = options;
  if (!/^\d+$/.test(baud)) throw new UserError(`--baud ${baud}: give a whole number, such as 9600.`);
  const line = { ...start.line, parity, baud: Number(baud) };
  return parseInput(instrumentSchema, {
    ...start,
    port,
    line,
    settings: { ...start.settings, ...parseSettings(options, start.settings ?? {}) },
  });
}

export const durationOf = ({ seconds }: RecordOptions): number | undefined =>
  parseInput(positive('time').optional(), numberOrText(seconds), '--seconds');

/** `Load=5000`, in the channel's unit, or `Load=5 kN`. Without the channels, only its form is checked. */
function limitOf(side: Limit['side'], text: string, channels: readonly Channel[] | undefined): Limit {
  const [, channel, digits, unit] =
    /^(.+)=\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([^\d.,].*)?$/i.exec(text) ?? [];
  if (!channel) throw new UserError(`--stop-${side} ${text}: write CHANNEL=VALUE, such as Load=5000.`);
  const own = channels?.[channelPlace(channels, channel.trim())]!.unit;
  const value = own === undefined || !unit ? Number(digits) : inUnit(Number(digits), unit, own);
  if (Number.isFinite(value)) return { channel: channel.trim(), side, value };
  throw new UserError(
    `--stop-${side} ${text}: that channel ${own ? `is in ${own}` : 'has no unit'}. Give the value as it reads.`,
  );
}

/** The plan that the flags give, over that of the recording which is resumed. Undefined for a plain recording. */
export function enduranceOf(
  options: RecordOptions,
  before: EndurancePlan | undefined,
  channels?: readonly Channel[],
): EndurancePlan | undefined {
  const {
    keep,
    cycleChannel,
    loadChannel,
    stopAbove = [],
    stopBelow = [],
    haltCommand,
    haltLine,
    haltPort,
    haltBaud,
  } = options;
  if ((haltPort ?? haltBaud) !== undefined && (haltCommand ?? haltLine) === undefined) {
    throw new UserError('Say how the rig is halted, with --halt-command or --halt-line.');
  }
  const limits = [
    ...stopAbove.map((text) => limitOf('above', text, channels)),
    ...stopBelow.map((text) => limitOf('below', text, channels)),
  ];
  const given = Object.entries({
    keep,
    cycleChannel,
    loadChannel,
    cycleRange: numberOrText(options.cycleRange),
    stopAfterCycles: numberOrText(options.stopAfterCycles),
    stopOnRateDrop: numberOrText(options.stopOnRateDrop),
    limits: limits.length > 0 ? limits : undefined,
    halt: (haltCommand ?? haltLine) && {
      command: haltCommand,
      line: haltLine,
      port: haltPort,
      baud: numberOrText(haltBaud),
    },
  }).filter(([, value]) => value !== undefined);
  if (!before && given.every(([, value]) => value === 'all')) return undefined;
  const plan = { ...before, ...Object.fromEntries(given) };
  const faults = Object.entries(fieldErrors(endurancePlanSchema, plan));
  if (faults.length === 0) return endurancePlanSchema.parse(plan);
  throw new UserError(faults.map(([key, fault]) => `--${inWords(key).replace(/[ .]/g, '-')}: ${fault}`).join('\n'));
}

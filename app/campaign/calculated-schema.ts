import { z } from 'zod';
import { attempt } from '#app/errors/attempt.ts';
import { LONGEST_FORMULA, parseFormula } from '#app/signals/parse-formula.ts';
import { label } from '#app/text/fields.ts';
import { type Calculated, expandedFormula } from './calculated.ts';
import { channelName } from './run-schema.ts';

const MOST_CALCULATED = 100;

const channelSchema = z.strictObject({
  name: channelName,
  formula: z
    .string()
    .trim()
    .min(1, { error: 'a value is needed', abort: true })
    .max(LONGEST_FORMULA, { error: `must be at most ${LONGEST_FORMULA} characters`, abort: true })
    .superRefine((formula, context) => {
      const { refusal } = attempt(() => parseFormula(formula));
      if (refusal) context.addIssue({ code: 'custom', message: refusal, continue: false });
    }),
  /** Of the result. Nothing is converted. */
  unit: label.default(''),
});

function checkTogether(all: readonly Calculated[], context: z.RefinementCtx): void {
  all.forEach((channel, index) => {
    if (all.findIndex(({ name }) => name === channel.name) < index)
      context.addIssue({ code: 'custom', path: [index, 'name'], message: 'another calculated channel has this name' });
    const { refusal } = attempt(() => expandedFormula(all, channel));
    if (refusal) context.addIssue({ code: 'custom', path: [index, 'formula'], message: refusal });
  });
}

export const calculatedSchema = z
  .array(channelSchema)
  .max(MOST_CALCULATED, { error: `a test has at most ${MOST_CALCULATED} calculated channels`, abort: true })
  .superRefine(checkTogether);

import type { JudgedTest } from '#app/verdict/result.ts';

/**
 * What the Tests screen gives every tab, besides three models: `defineModel<Test>({ required: true })`, which is
 * saved whenever it is replaced; `defineModel<string>('runId')`; and `defineModel<string>('gaugeName')`.
 */
export interface TabProps {
  /** Undefined until the first analysis ends. After an edit it is the previous one, until the next arrives. */
  analysis: JudgedTest | undefined;
}

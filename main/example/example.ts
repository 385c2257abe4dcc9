import type { Call } from '#main/base/call.ts';
import type { ServiceContext } from '#main/context/context.ts';
import { addAirExamples } from './air.ts';
import { addBatchExamples } from './batches.ts';
import { addLeafExamples } from './leaf.ts';
import { addLifeExamples } from './life.ts';
import { addTestExamples } from './tests.ts';

/** Adds the example. Its documents have fixed ids and its data a fixed seed, so adding it again gives no second copy. */
export async function addExample(context: ServiceContext, call: Call): Promise<{ testId: string }> {
  const testId = await addTestExamples(context, call);
  await addLeafExamples(context);
  addBatchExamples(context);
  await addAirExamples(context);
  await addLifeExamples(context);
  return { testId };
}

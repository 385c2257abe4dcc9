import type { Call, ServiceContext } from '#main/services/context.ts';

/** Returns the id of the test to open first. */
export async function addTestExamples(_context: ServiceContext, _call: Call): Promise<string> {
  return '';
}

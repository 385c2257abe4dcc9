import type { ServiceContext } from '#main/services/context.ts';

export async function addLeafExamples(_context: ServiceContext): Promise<void> {}

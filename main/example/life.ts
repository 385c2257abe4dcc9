import type { ServiceContext } from '#main/services/context.ts';

export async function addLifeExamples(_context: ServiceContext): Promise<void> {}

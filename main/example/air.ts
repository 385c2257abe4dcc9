import type { ServiceContext } from '#main/services/context.ts';

export async function addAirExamples(_context: ServiceContext): Promise<void> {}

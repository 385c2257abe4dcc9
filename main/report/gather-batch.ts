import { testSchema } from '#app/campaign/test.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { TestState } from '#app/attachments/issued-report.ts';
import { batchOfKey } from '#app/springs/specimen.ts';
import { springTitle } from '#app/springs/spring.ts';
import { batchTitle, certifiedResults } from '#app/views/batches/batches.ts';
import type { ServiceContext } from '#main/context/context.ts';
import { snapshotSpring } from '#main/springs/snapshot.ts';
import type { ReportContent } from './tasks.ts';

/** A certificate is kept as the report of a test without runs, whose ID is the key of the batch. */
export function gatherBatch(
  context: ServiceContext,
  key: string,
): { title: string; content: ReportContent; state: TestState } {
  const { springId = '', batch = '' } = batchOfKey(key) ?? {};
  const specimens = context.keepers.specimens.read(springId).filter((specimen) => specimen.batch === batch);
  if (specimens.length === 0) throw new UserError('This batch has no springs. Add them first.', 'not-found');
  const { spring, material } = snapshotSpring(context.workspace, springId);
  const test = testSchema.parse({ id: key, title: batchTitle(batch), createdAt: '', spring, material });
  return {
    title: `${springTitle(spring)} - ${test.title}`,
    content: { kind: 'batch', spring, material, batch, specimens },
    state: { test, results: certifiedResults(spring, specimens), data: {}, photographs: [] },
  };
}

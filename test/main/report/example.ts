import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { Services } from '#main/services/services.ts';

/** The example workspace, made once for a file of tests. `report` gives the path of a new workbook. */
export function useExample() {
  const example = {
    async report(kind, id, options) {
      return example.services.files.pathOf(
        await example.services.call('report.create', { subject: { kind, id }, ...options }),
      );
    },
  };
  beforeAll(async () => {
    example.folder = mkdtempSync(join(tmpdir(), 'springlab-test-'));
    example.services = new Services(join(example.folder, 'workspace'));
    ({ testId: example.testId } = await example.services.call('workspace.addExample', undefined));
  });
  afterAll(async () => {
    await example.services.close();
    rmSync(example.folder, { recursive: true, force: true });
  });
  return example;
}

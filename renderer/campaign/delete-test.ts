import { showUndo } from '#renderer/composables/undo.ts';
import { call } from '#renderer/host/api.ts';

export async function deleteTest({ id, title }: { id: string; title: string }, leave?: () => unknown): Promise<void> {
  await call('tests.remove', { id });
  await leave?.();
  showUndo(`Deleted ${title}`, () => call('tests.restore', { id }));
}

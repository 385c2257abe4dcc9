import { showUndo } from '#renderer/composables/notices.ts';
import { call } from '#renderer/host/api.ts';

export async function deleteTest({ id, title }: { id: string; title: string }): Promise<void> {
  await call('tests.remove', { id });
  showUndo(`Deleted ${title}`, () => call('tests.restore', { id }));
}

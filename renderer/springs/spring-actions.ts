import { useRouter } from 'vue-router';
import type { SpringType } from '#app/springs/spring-type.ts';
import { action } from '#renderer/composables/action.ts';
import { showUndo } from '#renderer/composables/undo.ts';
import { call } from '#renderer/host/api.ts';

export type SpringTab = 'design' | 'details' | 'batches';

export function springPath(id: string, tab: SpringTab = 'design'): string {
  return `/springs/${encodeURIComponent(id)}/${tab}`;
}

export interface SpringActions {
  create(type: SpringType): Promise<void>;
  duplicate(id: string): Promise<void>;
  /** `subject` is what the notice calls them. */
  remove(ids: string[], subject: string): Promise<void>;
}

export function useSpringActions(): SpringActions {
  const router = useRouter();
  return {
    create: action(async ({ type, label, startingDesign: design }: SpringType) => {
      const name = `New ${label.toLowerCase()}`;
      const { id } = await call('springs.save', { id: crypto.randomUUID(), name, type, design });
      await router.push(springPath(id));
    }),
    duplicate: action(async (id: string) => {
      await router.push(springPath((await call('springs.duplicate', { id })).id));
    }),
    async remove(ids, subject) {
      await router.push('/springs');
      await call('springs.remove', { ids });
      showUndo(`Deleted ${subject}`, () => call('springs.restore', { ids }));
    },
  };
}

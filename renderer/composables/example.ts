import { useRouter } from 'vue-router';
import { runTask } from './tasks.ts';

/** Gives the action that adds the generated example to the workspace and shows its stress map. */
export function useOpenExample(): () => Promise<void> {
  const router = useRouter();
  return async () => {
    const { testId } = await runTask('Generating the example', 'workspace.addExample');
    await router.push(`/tests/${testId}/map`);
  };
}

import { inject, provide, type InjectionKey } from 'vue';
import type { Run } from '#app/campaign/run.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { type Query, useQuery } from '#renderer/composables/query.ts';

const key: InjectionKey<Query<RecordingInfo>> = Symbol('recording');

/** Asks for the picked run's recording ahead, so that a tab opens on it at once. */
export function provideRunRecording(run: () => Run | undefined): void {
  provide(
    key,
    useQuery('recordings.get', () => (run() ? { id: run()!.recordingId } : null)),
  );
}

/** One that was unfinished or could not be opened may have changed since, and is asked for again. */
export function useRunRecording(): Query<RecordingInfo> {
  const recording = inject(key)!;
  if (!recording.pending.value && recording.data.value?.state !== 'complete') void recording.refresh();
  return recording;
}

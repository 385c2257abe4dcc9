import { defineStore } from 'pinia';
import { reactive } from 'vue';
import type { Trigger } from '#app/acquisition/trigger.ts';
import type { RunKind } from '#app/campaign/run.ts';

interface RecordForm extends Omit<Trigger, 'channel'> {
  name: string;
  kind: RunKind;
  duration?: number;
  /** The trigger's; empty to start at once. */
  channel: string;
}

/** It outlasts a visit to another screen, since one run is usually set up like the last. */
export const useRecordForm = defineStore('record-form', () => ({
  form: reactive<RecordForm>({ name: 'Run', kind: 'dynamic', channel: '', level: 0, edge: 'rising', preTrigger: 1 }),
}));

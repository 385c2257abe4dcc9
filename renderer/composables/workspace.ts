import { usePreferredDark } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, shallowRef, type ComputedRef } from 'vue';
import type { WorkspaceStatus } from '#app/api/workspace.ts';
import type { Theme } from '#app/presentation/palette.ts';
import { settingsSchema, type Settings } from '#app/settings/settings.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { unitSystemNames, unitSystems } from '#app/units/kinds.ts';
import { call, client } from '#renderer/host/api.ts';

export const unitOptions = unitSystems.map((value) => ({ value, label: unitSystemNames[value] }));

/** The open workspace and its settings. */
export const useWorkspace = defineStore('workspace', () => {
  const status = shallowRef<WorkspaceStatus>();
  const settings = shallowRef(settingsSchema.parse({}));
  const system = computed(() => settings.value.units);
  const units = computed(() => new DisplayUnits(system.value));
  const dark = usePreferredDark();
  const theme = computed<Theme>(() => (dark.value ? 'dark' : 'light'));

  async function loadStatus(): Promise<void> {
    status.value = await call('workspace.status');
  }

  /** While an edit is on its way, what the workspace holds is older than what is shown. */
  let edits = 0;
  let unsaved = 0;

  async function loadSettings(): Promise<void> {
    const editsBefore = edits;
    const stored = await call('workspace.settings');
    if (unsaved === 0 && edits === editsBefore) settings.value = stored;
  }

  async function load(): Promise<void> {
    await Promise.all([loadSettings(), loadStatus()]);
  }

  async function saveSettings(changes: Partial<Settings>): Promise<void> {
    const base = settings.value;
    settings.value = { ...base, ...changes };
    [edits, unsaved] = [edits + 1, unsaved + 1];
    await call('workspace.editSettings', { base, edited: settings.value }).finally(() => --unsaved || loadSettings());
  }

  client.on('workspace.changed', ({ table }) => table === 'settings' && void loadSettings());
  client.on('workspace.activities', () => void loadStatus());
  client.on('workspace.changed', () => status.value?.empty && void loadStatus());
  return { status, settings, units, theme, load, saveSettings };
});

/** The units that the user chose. */
export function useUnits(): ComputedRef<DisplayUnits> {
  const workspace = useWorkspace();
  return computed(() => workspace.units);
}

/** Light or dark, following the system. */
export function useTheme(): ComputedRef<Theme> {
  const workspace = useWorkspace();
  return computed(() => workspace.theme);
}

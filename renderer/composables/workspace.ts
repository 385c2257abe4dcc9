import { usePreferredDark } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, shallowRef, type ComputedRef } from 'vue';
import type { WorkspaceStatus } from '#app/api/workspace.ts';
import type { Theme } from '#app/presentation/palette.ts';
import { settingsSchema, type Settings } from '#app/settings/settings.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { unitSystemNames, unitSystems } from '#app/units/kinds.ts';
import { call, client } from '#renderer/host/api.ts';
import { useDocument } from './document.ts';

export const unitOptions = unitSystems.map((value) => ({ value, label: unitSystemNames[value] }));

/** The open workspace and its settings. */
export const useWorkspace = defineStore('workspace', () => {
  const status = shallowRef<WorkspaceStatus>();
  const stored = useDocument('settings');
  const settings = computed(() => stored.valid.value ?? settingsSchema.parse({}));
  const system = computed(() => settings.value.units);
  const units = computed(() => new DisplayUnits(system.value));
  const dark = usePreferredDark();
  const theme = computed<Theme>(() => (dark.value ? 'dark' : 'light'));

  async function loadStatus(): Promise<void> {
    status.value = await call('workspace.status');
  }

  async function load(): Promise<void> {
    await Promise.all([stored.refresh(), loadStatus()]);
  }

  function saveSettings(changes: Partial<Settings>): void {
    Object.assign(stored.draft.value, changes);
  }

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

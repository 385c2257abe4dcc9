<script setup lang="ts">
import { Activity, ChartScatter, FlaskConical, Import, Layers } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { reactive, watch } from 'vue';
import { RouterLink, useRoute } from 'vue-router';
import WorkspaceMenu from '#renderer/archive/WorkspaceMenu.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import { startImport } from '#renderer/composables/files.ts';
import { unitOptions, useWorkspace } from '#renderer/composables/workspace.ts';
import HelpButton from '#renderer/help/HelpButton.vue';

const screens = [
  { path: '/springs', label: 'Springs', icon: Layers },
  { path: '/tests', label: 'Tests', icon: FlaskConical },
  { path: '/acquire', label: 'Acquire', icon: Activity },
  { path: '/life', label: 'Life data', icon: ChartScatter },
];

const route = useRoute();
const workspace = useWorkspace();
const isCurrent = (path: string): boolean => route.path.startsWith(path);

/** Going back to a screen finds it as it was left; choosing the current one goes to its start. */
const lastPlaces = reactive<Record<string, string>>({});
watch(
  () => route.fullPath,
  () => (lastPlaces[`/${route.path.split('/')[1]}`] = route.path),
  { immediate: true },
);
</script>

<template>
  <header class="top-bar row">
    <RouterLink to="/welcome" class="brand row"><img src="../../resources/icon.svg" alt="" />SpringLab</RouterLink>
    <nav aria-label="Screens">
      <RouterLink
        v-for="{ path, label, icon } in screens"
        :key="path"
        :to="isCurrent(path) ? path : (lastPlaces[path] ?? path)"
        class="row"
        :aria-current="isCurrent(path) ? 'page' : undefined"
      >
        <component :is="icon" />{{ label }}
      </RouterLink>
    </nav>
    <span class="grow" />
    <span
      v-for="activity in workspace.status?.activities"
      :key="activity"
      class="activity badge danger ellipsis"
      role="status"
    >
      ● {{ activity }}
    </span>
    <SelectField
      label="Units"
      inline
      :options="unitOptions"
      :model-value="workspace.settings.units"
      @update:model-value="(units) => workspace.saveSettings({ units })"
    />
    <ElButton @click="startImport()"><Import />Import data</ElButton>
    <WorkspaceMenu />
    <HelpButton />
  </header>
</template>

<style scoped>
.top-bar {
  flex: none;
  height: 42px;
  padding: 0 12px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}

a {
  color: inherit;
  text-decoration: none;
}

.brand {
  margin-right: 18px;
  font-size: 15px;
  font-weight: 700;
  letter-spacing: -0.01em;
}

.brand img {
  width: 24px;
}

nav {
  display: flex;
  align-self: stretch;
}

nav a {
  gap: 6px;
  padding: 0 14px;
  color: var(--text-muted);
  font-weight: 550;
}

nav a:hover {
  color: var(--text);
}

nav a[aria-current] {
  box-shadow: inset 0 -2px var(--accent);
  color: var(--accent);
}

.activity {
  max-width: 260px;
}
</style>

<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, reactive, ref } from 'vue';
import { type SettingGroup, settingGroups, withSettingsCopied } from '#app/campaign/copy-settings.ts';
import type { Test } from '#app/campaign/test.ts';
import { counted } from '#app/text/words.ts';
import CheckField from '#renderer/components/fields/CheckField.vue';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import { showEdit } from '#renderer/composables/undo.ts';

const { from, to } = defineProps<{
  from: string;
  /** The runs that are ticked at first. Without any, they are those of the same kind. */
  to?: readonly string[];
}>();
const test = defineModel<Test>({ required: true });
const emit = defineEmits<{ close: [] }>();

const sourceId = ref(from);
const source = computed(() => test.value.runs.find(({ id }) => id === sourceId.value)!);
const others = computed(() => test.value.runs.filter(({ id }) => id !== sourceId.value));
const ticks = reactive(
  Object.fromEntries(
    test.value.runs.map(({ id, kind }) => [id, to?.length ? to.includes(id) : kind === source.value.kind]),
  ),
);
const targets = computed(() => others.value.filter(({ id }) => ticks[id]).map(({ id }) => id));
const all = computed({
  get: () => targets.value.length === others.value.length,
  set: (on) => others.value.forEach(({ id }) => (ticks[id] = on)),
});

const wanted = reactive<Record<SettingGroup, boolean>>({ cleaning: true, zero: true, baseline: false, roles: false });
const groups = computed(() => (Object.keys(wanted) as SettingGroup[]).filter((group) => wanted[group]));

function copy(): void {
  test.value = withSettingsCopied(test.value, source.value, targets.value, groups.value);
  showEdit(`Copied the settings of ${source.value.name} to ${counted(targets.value.length, 'run')}`);
  emit('close');
}
</script>

<template>
  <ElDialog model-value title="Copy settings" width="560px" append-to-body @close="emit('close')">
    <div class="columns">
      <div class="stack">
        <SelectField
          v-model="sourceId"
          label="From the run"
          :options="test.runs.map(({ id, name }) => ({ value: id, label: name }))"
          stacked
        />
        <FieldGroup title="Settings">
          <CheckField v-for="({ label }, group) in settingGroups" :key="group" v-model="wanted[group]" :label />
        </FieldGroup>
      </div>
      <FieldGroup title="To the runs" class="runs scroll">
        <CheckField v-model="all" label="All" />
        <CheckField v-for="{ id, name } in others" :key="id" v-model="ticks[id]" :label="name" />
      </FieldGroup>
    </div>
    <template #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" :disabled="targets.length === 0 || groups.length === 0" @click="copy">
        Copy to {{ counted(targets.length, 'run') }}
      </ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 20px;
  align-items: start;
}

.runs {
  max-height: 340px;
  overflow-wrap: anywhere;
}
</style>

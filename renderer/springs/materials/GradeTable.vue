<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { computed, nextTick, reactive } from 'vue';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import { heatProperties, heatPropertyNames, type HeatProperty } from '#app/materials/heat-properties.ts';
import type { Heat, Material } from '#app/materials/material.ts';
import { pasteLimits } from '#app/materials/paste-limits.ts';
import { clipboardCells } from '#app/presentation/paste-rows.ts';
import { cellText } from '#app/presentation/table.ts';
import { propertyBadge } from '#app/views/materials/heat-badges.ts';
import QuantityInput from '#renderer/components/fields/QuantityInput.vue';
import SelectInput from '#renderer/components/fields/SelectInput.vue';
import TextInput from '#renderer/components/fields/TextInput.vue';
import IconButton from '#renderer/components/IconButton.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import { dropTyped } from '#renderer/composables/action.ts';
import { useAttempts } from '#renderer/composables/notices.ts';
import { showEdit } from '#renderer/composables/undo.ts';
import { useUnits } from '#renderer/composables/workspace.ts';

const { heat, errors } = defineProps<{ name: string; heat: Heat | undefined; errors: FieldErrors }>();
const grade = defineModel<Material['grade']>({ required: true });

const bounds = { min: 'Minimum', max: 'Maximum' } as const;

const units = useUnits();
const attempt = useAttempts();
const unreadable = reactive<Record<string, string | undefined>>({});
const faultOf = (key: HeatProperty, field: string): string | undefined =>
  unreadable[`${key}.${field}`] ?? errors[`grade.${key}.${field}`];

const rows = computed(() => {
  return heatPropertyNames.flatMap((key) => {
    const limit = grade.value[key];
    const badge = heat && propertyBadge(heat, grade.value, key);
    const fault = faultOf(key, 'min') ?? faultOf(key, 'max') ?? faultOf(key, 'source');
    return limit ? [{ key, ...heatProperties[key], limit, badge, fault }] : [];
  });
});
const unlimited = computed(() => [
  { value: undefined, label: 'Add a limit…' },
  ...heatPropertyNames
    .filter((key) => !grade.value[key])
    .map((value) => ({ value, label: heatProperties[value].label })),
]);

function add(key: HeatProperty | undefined): void {
  if (key) grade.value[key] = { source: rows.value.at(-1)?.limit.source ?? '' };
}

function paste(event: ClipboardEvent, property: HeatProperty, bound: keyof typeof bounds): void {
  const lines = clipboardCells(event.clipboardData?.getData('text/plain') ?? '');
  if (lines.flat().length < 2) return;
  event.preventDefault();
  dropTyped();
  void attempt(async () => {
    await nextTick();
    grade.value = pasteLimits(grade.value, lines, property, bound, units.value);
    showEdit('Pasted');
  });
}

function remove(key: HeatProperty): void {
  grade.value[key] = undefined;
  showEdit(`Deleted the limit on ${heatProperties[key].label.toLowerCase()}`);
}
</script>

<template>
  <PanelCard :title="`Limits of ${name}`" :note="heat && `With the check of ${heat.name}`" flush>
    <template #actions>
      <SelectInput
        class="add"
        aria-label="Add a limit"
        :model-value="undefined"
        :options="unlimited"
        @update:model-value="add"
      />
    </template>
    <table class="table" aria-label="Limits of the grade">
      <thead>
        <tr>
          <th>Property</th>
          <th v-for="title in bounds" :key="title" class="figure">{{ title }}</th>
          <th title="A figure exactly on the limit fails, as in “over 9 %”">Strict</th>
          <th class="figure">This heat</th>
          <th>Result</th>
          <th class="source">Source</th>
          <th><span class="visually-hidden">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ key, label, kind, limit, badge, fault } in rows" :key>
          <td>{{ units.heading(label, kind) }}</td>
          <td v-for="(title, bound) in bounds" :key="bound" class="cell bound">
            <QuantityInput
              v-model="limit[bound]"
              :kind
              optional
              :aria-label="`${title}, ${label}`"
              :aria-invalid="Boolean(faultOf(key, bound))"
              :title="faultOf(key, bound)"
              @paste="paste($event, key, bound)"
              @fault="unreadable[`${key}.${bound}`] = $event"
            />
          </td>
          <td><input v-model="limit.exclusive" type="checkbox" :aria-label="`Strict, ${label}`" /></td>
          <td class="figure">{{ cellText(heat?.figures[key], { kind, plain: true }, units) }}</td>
          <td>
            <span v-if="fault" class="fault" role="alert">{{ fault }}</span>
            <span v-else-if="badge" class="badge" :class="badge.tone">{{ badge.text }}</span>
          </td>
          <td class="cell">
            <TextInput
              v-model="limit.source"
              :title="limit.source"
              :aria-label="`Source, ${label}`"
              :aria-invalid="Boolean(faultOf(key, 'source'))"
            />
          </td>
          <td class="cell">
            <IconButton :icon="Trash2" :label="`Delete the limit on ${label}`" @click="remove(key)" />
          </td>
        </tr>
      </tbody>
    </table>
  </PanelCard>
</template>

<style scoped>
.add {
  width: 150px;
}

.table .cell {
  padding: 1px 3px;
}

.bound {
  width: 90px;
  min-width: 90px;
}

.bound input {
  text-align: right;
}

.source {
  width: 46%;
}

.fault {
  white-space: normal;
}
</style>

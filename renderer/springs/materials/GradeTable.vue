<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { computed, reactive } from 'vue';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import { heatProperties, heatPropertyNames, type HeatProperty } from '#app/materials/heat-properties.ts';
import type { Heat, Material } from '#app/materials/material.ts';
import { pasteLimits } from '#app/materials/paste-limits.ts';
import { clipboardCells } from '#app/presentation/paste-rows.ts';
import { cellText } from '#app/presentation/table.ts';
import { propertyBadge } from '#app/views/materials/heat-badges.ts';
import QuantityInput from '#renderer/components/fields/QuantityInput.vue';
import IconButton from '#renderer/components/IconButton.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import { useAttempts, useEditUndo } from '#renderer/composables/notices.ts';
import { useUnits } from '#renderer/composables/workspace.ts';

const { heat, errors } = defineProps<{ name: string; heat: Heat | undefined; errors: FieldErrors }>();
const grade = defineModel<Material['grade']>({ required: true });

const bounds = { min: 'Minimum', max: 'Maximum' } as const;

const units = useUnits();
const showUndo = useEditUndo();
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
const unlimited = computed(() => heatPropertyNames.filter((key) => !grade.value[key]));

function add(event: Event): void {
  const select = event.target as HTMLSelectElement;
  grade.value[select.value as HeatProperty] = { source: rows.value.at(-1)?.limit.source ?? '' };
  select.value = '';
}

function paste(event: ClipboardEvent, property: HeatProperty, bound: keyof typeof bounds): void {
  const lines = clipboardCells(event.clipboardData?.getData('text/plain') ?? '');
  if (lines.flat().length < 2) return;
  event.preventDefault();
  attempt(() => {
    const before = grade.value;
    const after = pasteLimits(before, lines, property, bound, units.value);
    (event.target as HTMLElement).blur();
    grade.value = after;
    showUndo('Pasted', () => (grade.value = before));
  });
}

function remove(key: HeatProperty): void {
  const limit = grade.value[key];
  grade.value[key] = undefined;
  showUndo(`Deleted the limit on ${heatProperties[key].label.toLowerCase()}`, () => (grade.value[key] = limit));
}
</script>

<template>
  <PanelCard :title="`Limits of ${name}`" :note="heat && `With the check of ${heat.name}`" flush>
    <template #actions>
      <select class="control add" aria-label="Add a limit" @change="add">
        <option value="" selected disabled>Add a limit…</option>
        <option v-for="key in unlimited" :key :value="key">{{ heatProperties[key].label }}</option>
      </select>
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
            <input
              v-model="limit.source"
              class="control"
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

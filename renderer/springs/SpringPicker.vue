<script setup lang="ts">
import { ElOption, ElSelect } from 'element-plus';
import { computed, ref } from 'vue';
import { springTitle, type Spring } from '#app/springs/spring.ts';
import type { FieldProps } from '#renderer/components/fields/field-props.ts';
import FieldRow from '#renderer/components/fields/FieldRow.vue';
import { useQuery } from '#renderer/composables/query.ts';

const { types, kept } = defineProps<
  FieldProps & {
    /** Offers only springs of these types. */ types?: string[];
    optional?: boolean;
    /** The chosen spring, where the catalogue may no longer have it. */ kept?: Spring;
  }
>();
const id = defineModel<string | undefined>();

const MOST_OFFERED = 50;
const text = ref('');
const found = useQuery('springs.search', () => ({ text: text.value, types, limit: MOST_OFFERED }), {
  tables: ['springs'],
});
const chosen = useQuery('springs.get', () => (id.value ? { id: id.value } : null));

/** The chosen spring is always among them, or its name could not be shown. */
const offered = computed(() => {
  const rows = found.data.value?.rows ?? [];
  const spring = chosen.data.value ?? kept;
  return spring && !text.value && !rows.some((row) => row.id === spring.id) ? [spring, ...rows] : rows;
});
const more = computed(() => (found.data.value?.matching ?? 0) - MOST_OFFERED);
</script>

<template>
  <FieldRow v-slot="{ control }" :label :error :hint :disabled :inline :stacked>
    <ElSelect
      :id="control.id"
      v-model="id"
      :disabled
      filterable
      remote
      remote-show-suffix
      default-first-option
      :debounce="0"
      :remote-method="(typed: string) => (text = typed)"
      :clearable="optional"
      :value-on-clear="() => undefined"
      :placeholder="optional ? 'None, or search the catalogue' : 'Search the catalogue'"
      no-data-text="No such spring"
    >
      <ElOption v-for="spring in offered" :key="spring.id" :value="spring.id" :label="springTitle(spring)" />
      <template v-if="more > 0" #footer
        ><span class="muted small">Type to search {{ more }} more</span></template
      >
    </ElSelect>
  </FieldRow>
</template>

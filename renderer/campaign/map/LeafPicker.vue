<script setup lang="ts">
import { range } from 'd3-array';
import { computed } from 'vue';
import CheckField from '#renderer/components/fields/CheckField.vue';

const { count } = defineProps<{ count: number }>();
/** Undefined is all of them. */
const picked = defineModel<number[] | undefined>();

const all = computed(() => range(1, count + 1));

/** From all leaves, the first click shows that one alone. Further clicks add leaves or take them away. */
function pick(leaf: number, isPicked: boolean | undefined): void {
  const leaves = all.value.filter((each) => (each === leaf ? isPicked : picked.value?.includes(each)));
  picked.value = leaves.length > 0 ? leaves : undefined;
}
</script>

<template>
  <div class="leaves" role="group" aria-label="Leaves to show">
    <CheckField label="All leaves" :model-value="!picked" @update:model-value="picked = $event ? undefined : [1]" />
    <CheckField
      v-for="leaf in all"
      :key="leaf"
      :label="`Leaf ${leaf}`"
      :model-value="picked?.includes(leaf) ?? false"
      @update:model-value="pick(leaf, $event)"
    />
  </div>
</template>

<style scoped>
.leaves {
  display: grid;
  grid-template-columns: 1fr 1fr;
}

.leaves > :first-child {
  grid-column: 1 / -1;
}
</style>

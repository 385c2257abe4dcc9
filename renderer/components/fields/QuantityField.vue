<script setup lang="ts">
import { computed, ref } from 'vue';
import { textWidth } from '#app/drawing/scene/scene.ts';
import type { Kind } from '#app/units/kinds.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import type { FieldProps } from './field-props.ts';
import FieldRow from './FieldRow.vue';
import QuantityInput from './QuantityInput.vue';

const props = defineProps<
  FieldProps & {
    kind: Kind;
    /** An empty field is undefined. */
    optional?: boolean;
    /** What an empty field stands for: an SI value, or words. */
    placeholder?: number | string;
  }
>();
/** In SI. */
const value = defineModel<number | undefined>();

const units = useUnits();
const unit = computed(() => units.value.label(props.kind));
/** Estimated, because measuring would lay the page out once for each field. */
const unitWidth = computed(() => Math.max(20, textWidth(unit.value, 12)));
const unreadable = ref<string>();
</script>

<template>
  <FieldRow v-slot="{ control }" :label :error="unreadable ?? error" :hint :disabled :inline :stacked>
    <div class="box" :class="{ narrow: inline }">
      <QuantityInput
        v-model="value"
        v-bind="control"
        :kind
        :optional
        :lazy
        :placeholder
        :aria-description="unit"
        :style="{ paddingRight: unit ? `${unitWidth + 11}px` : undefined }"
        @fault="unreadable = $event"
      />
      <span class="unit muted small" aria-hidden="true">{{ unit }}</span>
    </div>
  </FieldRow>
</template>

<style scoped>
.box {
  position: relative;
}

.narrow {
  width: var(--field-width, 116px);
}

.unit {
  position: absolute;
  top: 0;
  right: 7px;
  min-width: 20px;
  line-height: var(--control-height);
  pointer-events: none;
}

.has-unit + .unit {
  visibility: hidden;
}
</style>

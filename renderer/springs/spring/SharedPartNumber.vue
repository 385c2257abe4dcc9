<script setup lang="ts">
import { computed } from 'vue';
import { RouterLink } from 'vue-router';
import { springIdOf, type Spring } from '#app/springs/spring.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { springPath } from '#renderer/springs/spring-actions.ts';

const { spring } = defineProps<{ spring: Spring }>();

const partNumber = computed(() => spring.partNumber.trim());
const { data } = useQuery(
  'springs.withPartNumber',
  () => (partNumber.value ? { partNumber: partNumber.value } : null),
  { tables: ['springs'] },
);
const others = computed(() => (partNumber.value && data.value?.filter(({ id }) => id !== springIdOf(spring))) || []);
</script>

<template>
  <p v-for="other in others" :key="other.id" class="warning small" role="status">
    <RouterLink :to="springPath(other.id)">{{ other.name }}</RouterLink> has this part number too.
  </p>
</template>

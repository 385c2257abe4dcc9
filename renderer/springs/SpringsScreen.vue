<script setup lang="ts">
import { computed } from 'vue';
import { useRoute } from 'vue-router';
import CataloguePage from '#renderer/springs/catalogue/CataloguePage.vue';
import ComparisonPage from '#renderer/springs/catalogue/ComparisonPage.vue';
import MaterialsPage from '#renderer/springs/materials/MaterialsPage.vue';
import SpringPage from '#renderer/springs/spring/SpringPage.vue';

const route = useRoute();
/** The ID of a spring, or the name of another page. */
const place = computed(() => String(route.params.id ?? ''));
</script>

<template>
  <div class="screen stack">
    <CataloguePage v-if="!place" />
    <MaterialsPage v-else-if="place === 'materials'" />
    <ComparisonPage v-else-if="place === 'side-by-side'" />
    <SpringPage v-else :id="place" :key="place" />
  </div>
</template>

<style scoped>
.screen {
  gap: 8px;
  padding-top: 6px;
}
</style>

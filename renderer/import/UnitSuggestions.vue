<script setup lang="ts">
defineProps<{ id: string }>();

const UNITS = [
  'µε',
  'm/m',
  'mm/m',
  '%',
  'MPa',
  'kgf/mm²',
  'mV/V',
  'V',
  'N',
  'kN',
  'kgf',
  'lbf',
  'mm',
  'in',
  'g',
  'm/s²',
  'bar',
];
</script>

<template>
  <datalist :id><option v-for="unit in UNITS" :key="unit" :value="unit" /></datalist>
</template>

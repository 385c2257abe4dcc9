<script setup lang="ts">
import { FolderOpen } from '@lucide/vue';
import { ElButton } from 'element-plus';

const emit = defineEmits<{ choose: [] }>();
</script>

<template>
  <div class="stack">
    <div class="drop stack">
      <ElButton type="primary" @click="emit('choose')"><FolderOpen />Choose files</ElButton>
      <p>or drop them here, as they were saved</p>
      <p class="muted small">
        CSV and other text tables, Excel, NI TDMS and LVM, catman, imc, Kyowa KS2, MDF, MATLAB, RPC&nbsp;III and
        Universal Files
      </p>
    </div>
    <textarea
      class="control"
      rows="3"
      aria-label="Paste a table"
      placeholder="Or copy a table in Excel and paste it here, with the gauges across or down"
      @beforeinput.prevent
    />
  </div>
</template>

<style scoped>
.drop {
  align-items: center;
  padding: 44px 16px 36px;
  border: 1.5px dashed var(--line-strong);
  border-radius: 8px;
  text-align: center;
  color: var(--text);
}

textarea.control {
  resize: none;
}
</style>

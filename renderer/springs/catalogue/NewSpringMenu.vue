<script setup lang="ts">
import { ChevronDown, Plus } from '@lucide/vue';
import { ElButton, ElDropdown, ElDropdownItem, ElDropdownMenu } from 'element-plus';
import { springTypeOf, springTypes } from '#app/springs/spring-types.ts';
import { useSpringActions } from '#renderer/springs/spring-actions.ts';

const { create } = useSpringActions();
</script>

<template>
  <ElDropdown trigger="click" placement="bottom-end" @command="create(springTypeOf($event))">
    <ElButton type="primary"><Plus />New spring<ChevronDown /></ElButton>
    <template #dropdown>
      <ElDropdownMenu>
        <ElDropdownItem v-for="{ type, label } in springTypes" :key="type" :command="type">{{ label }}</ElDropdownItem>
      </ElDropdownMenu>
    </template>
  </ElDropdown>
</template>

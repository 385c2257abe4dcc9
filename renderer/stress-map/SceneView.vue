<script setup lang="ts">
import { h, type VNode } from 'vue';
import { FONT_FAMILY, FONT_SIZE, type Scene, type SceneNode } from '#app/drawing/scene/scene.ts';

const { scene } = defineProps<{ scene: Scene }>();

function render(node: SceneNode | string): VNode | string {
  return typeof node === 'string' ? node : h(node.tag, node.attributes, node.children.map(render));
}

// A component of its own, so that a cursor drawn in the slot does not render the scene again.
const SceneNodes = ({ nodes }: { nodes: SceneNode[] }): VNode => h('g', nodes.map(render));
</script>

<template>
  <svg :width="scene.width" :height="scene.height" :font-family="FONT_FAMILY" :font-size="FONT_SIZE">
    <SceneNodes :nodes="scene.nodes" />
    <slot />
  </svg>
</template>

<style scoped>
svg {
  display: block;
  font-variant-numeric: normal;
  user-select: none;
}
</style>

<script setup lang="ts">
import { ElButton } from 'element-plus';
import { RouterLink } from 'vue-router';
import { useOpenExample } from '#renderer/composables/example.ts';
import { useWorkspace } from '#renderer/composables/workspace.ts';

const steps = [
  { to: '/springs', title: 'Enter a spring', text: 'Its leaves or air chambers, with rate and stress as you type.' },
  { to: '/tests', title: 'Start a test', text: 'Drop a logger’s file anywhere on the window. It needs no spring.' },
  { to: '/acquire', title: 'Record from a rig', text: 'A serial instrument, or the simulated rig to try it out.' },
  { to: '/life', title: 'Fit life data', text: 'Weibull and S-N curves from the specimens that you broke.' },
];

const workspace = useWorkspace();
const openExample = useOpenExample();
</script>

<template>
  <div class="welcome scroll">
    <img src="../../resources/icon.svg" alt="" width="64" />
    <h1>Where is it stressed, and how long will it last?</h1>
    <p class="muted lead">
      SpringLab takes a spring from design through strain measurement to fatigue life and an Excel report.
    </p>
    <ElButton type="primary" class="example" @click="openExample">Open the example</ElButton>
    <p class="muted small">
      It adds a few springs and tests to this workspace. Their data is generated, and labelled so.
    </p>
    <nav aria-label="Ways to start">
      <RouterLink v-for="step in steps" :key="step.to" :to="step.to" class="surface">
        <h2>{{ step.title }}</h2>
        <p class="muted">{{ step.text }}</p>
      </RouterLink>
    </nav>
    <p v-if="workspace.status" class="muted small">
      Everything is saved as you go, in {{ workspace.status.folder }} · Version {{ workspace.status.version }}
    </p>
  </div>
</template>

<style scoped>
.welcome {
  display: grid;
  gap: 12px;
  place-content: center;
  justify-items: center;
  height: 100%;
  text-align: center;
}

h1 {
  margin-top: 8px;
  font-size: 26px;
  letter-spacing: -0.02em;
}

.lead {
  font-size: 15px;
}

.example {
  height: 38px;
  margin-top: 14px;
  padding: 0 22px;
  font-size: 14px;
}

nav {
  display: grid;
  grid-template-columns: repeat(4, 222px);
  gap: 12px;
  margin: 30px 0 18px;
  text-align: left;
}

nav a {
  padding: 14px;
  text-decoration: none;
}

nav a:hover {
  border-color: var(--accent);
}

nav p {
  margin-top: 4px;
}
</style>

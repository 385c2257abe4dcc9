import { createRouter, createWebHashHistory } from 'vue-router';
import { takeTyped } from '#renderer/composables/action.ts';
import { useWorkspace } from '#renderer/composables/workspace.ts';
import WelcomeScreen from './WelcomeScreen.vue';

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    { path: '/', redirect: () => (useWorkspace().status?.empty ? '/welcome' : '/tests') },
    { path: '/welcome', component: WelcomeScreen },
    { path: '/springs/:id?/:tab?', component: () => import('#renderer/springs/SpringsScreen.vue') },
    { path: '/tests/:id?/:tab?', component: () => import('#renderer/campaign/TestsScreen.vue') },
    { path: '/acquire', component: () => import('#renderer/acquire/AcquireScreen.vue') },
    { path: '/life/:id?/:tab?', component: () => import('#renderer/life/LifeScreen.vue') },
    { path: '/:unknown(.*)', redirect: '/' },
  ],
});

router.beforeEach(() => takeTyped());

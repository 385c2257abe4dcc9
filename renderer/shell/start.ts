import 'element-plus/dist/index.css';
import 'element-plus/theme-chalk/dark/css-vars.css';
import '#renderer/styles/theme.css';
import '#renderer/styles/base.css';
import '#renderer/styles/controls.css';
import '#renderer/styles/tables.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { useApplication } from '#renderer/composables/application.ts';
import { showError } from '#renderer/composables/notices.ts';
import { useWorkspace } from '#renderer/composables/workspace.ts';
import { client } from '#renderer/host/api.ts';
import AppShell from './AppShell.vue';
import { router } from './router.ts';

// Lets whatever drives the window, such as a test, wait until the screen is the one addressed and has its answers.
Object.defineProperty(window, 'isSettled', {
  get: () => !client.isWaiting && location.hash === router.resolve(router.currentRoute.value).href,
});

const app = createApp(AppShell).use(createPinia());
app.config.errorHandler = showError;
window.addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  showError(event.reason);
});

// Canvas text is drawn once, so the font must be there before the first chart. The first screen loads meanwhile.
const font = document.fonts.load('13px Pretendard');
const application = useApplication();
await Promise.all([application.load(), useWorkspace().load()].map((loading) => loading.catch(showError)));
app.use(router);
await Promise.allSettled([font, router.isReady()]);
app.mount('#app');

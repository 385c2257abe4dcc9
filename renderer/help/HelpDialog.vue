<script setup lang="ts">
import { onKeyStroke } from '@vueuse/core';
import { ElDialog } from 'element-plus';
import { computed, nextTick, ref, useTemplateRef } from 'vue';
import { focusOnOpen } from '#renderer/composables/focus-on-open.ts';
import { htmlOf, pages, type Section } from './manual.ts';
import type { Topic } from './page-for-screen.ts';
import { search } from './search.ts';

const { topic } = defineProps<{ topic: Topic }>();
defineEmits<{ close: [] }>();

const linkTo = ({ page, anchor }: Section): string => `${page}#${anchor}`;
const [answer] = search(topic.question ?? '');
const [link, query] = [ref(answer ? linkTo(answer) : topic.link), ref('')];
const page = computed(() => pages.find(({ name }) => link.value.startsWith(name)) ?? pages[0]!);
const html = computed(() => htmlOf(page.value));
const [field, list, article] = [useTemplateRef('field'), useTemplateRef('list'), useTemplateRef('article')];

/** The answers to the search, or without one, all pages. */
const entries = computed((): { link: string; title: string; text?: string }[] =>
  query.value.trim()
    ? search(query.value).map((hit) => ({
        link: linkTo(hit),
        title: hit.anchor ? `${hit.pageTitle}: ${hit.heading}` : hit.pageTitle,
        text: hit.text,
      }))
    : pages.map(({ name, title }) => ({ link: name, title })),
);
const current = computed(() => entries.value.findIndex((entry) => [link.value, page.value.name].includes(entry.link)));

/** Gives the heading that it has scrolled to. */
async function show(wanted: string): Promise<HTMLElement> {
  link.value = wanted;
  await nextTick();
  const anchor = CSS.escape(wanted.split('#')[1] ?? '');
  const heading = article.value!.querySelector<HTMLElement>(`[data-anchor="${anchor}"]`);
  if (heading) heading.scrollIntoView();
  else article.value!.scrollTop = 0;
  list.value!.querySelector('[aria-current]')?.scrollIntoView({ block: 'nearest' });
  return heading ?? article.value!;
}

/** The keys then scroll the page, and Tab goes on from the heading. */
async function read(wanted: string): Promise<void> {
  (await show(wanted)).focus({ preventScroll: true });
}

function steer(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
  if (step === undefined || event.isComposing) return;
  event.preventDefault();
  const entry = entries.value[Math.max(0, current.value + step)];
  if (entry) void (step === 0 ? read(query.value.trim() ? entry.link : link.value) : show(entry.link));
}

function showBest(): void {
  if (query.value.trim() && entries.value[0]) void show(entries.value[0].link);
}

function follow(event: MouseEvent): void {
  const href = (event.target as Element).closest('a')?.getAttribute('href');
  if (!href) return;
  event.preventDefault();
  void read(href.startsWith('#') ? page.value.name + href : href);
}

const start = focusOnOpen(() => {
  void show(link.value);
  return field.value;
});
onKeyStroke('F1', () => {
  field.value?.focus();
  field.value?.select();
});
</script>

<template>
  <ElDialog
    model-value
    title="Manual"
    width="min(1180px, 100vw - 48px)"
    align-center
    append-to-body
    @open-auto-focus="start"
    @close="$emit('close')"
  >
    <div class="help">
      <div class="stack">
        <input
          ref="field"
          v-model="query"
          class="control"
          type="search"
          aria-label="Search the manual"
          placeholder="Type some words, or a question"
          @input="showBest"
          @keydown="steer"
        />
        <p class="muted small">↓ ↑ choose · Enter reads · F1 searches</p>
        <nav ref="list" class="scroll grow" aria-label="Pages of the manual" tabindex="0" @keydown="steer">
          <p v-if="entries.length === 0" class="muted" role="status">Nothing is found. Try other words.</p>
          <button
            v-for="(entry, index) in entries"
            :key="entry.link"
            type="button"
            tabindex="-1"
            :aria-current="index === current ? 'page' : undefined"
            @click="show(entry.link)"
          >
            {{ entry.title }}<span v-if="entry.text" class="muted small">{{ entry.text }}</span>
          </button>
        </nav>
      </div>
      <!-- A picture that arrives moves the heading away. -->
      <!-- eslint-disable-next-line vue/no-v-html -- the manual is bundled with the program, and holds no user's text -->
      <article ref="article" class="scroll" tabindex="0" @click="follow" @load.capture="show(link)" v-html="html" />
    </div>
  </ElDialog>
</template>

<style scoped>
.help {
  display: grid;
  grid-template: minmax(0, 1fr) / 270px minmax(0, 1fr);
  gap: 24px;
  height: calc(100vh - 130px);
  color: var(--text);
}

input {
  flex: none;
}

button {
  display: grid;
  width: 100%;
  padding: 4px 8px;
  border: 0;
  border-radius: var(--radius);
  background: none;
  color: inherit;
  font: inherit;
  text-align: left;
  cursor: pointer;
}

button:hover,
button[aria-current] {
  background: var(--hover);
}

button[aria-current] {
  color: var(--accent);
  font-weight: 600;
}

button span {
  font-weight: 400;
}

article {
  padding-right: 16px;
  line-height: 1.55;
  user-select: text;
}

article :deep(:is(p, ul, ol, pre, table)) {
  margin: 0 0 12px;
}

article :deep(:is(h1, h2, h3)) {
  margin: 20px 0 8px;
  outline: none;
  font-size: 17px;
}

article :deep(h1) {
  margin-top: 0;
  font-size: 22px;
}

article :deep(h3) {
  font-size: 14px;
}

article :deep(table) {
  border-collapse: collapse;
  font-size: 13px;
}

article :deep(:is(th, td)) {
  padding: 4px 10px 4px 0;
  border-bottom: 1px solid var(--line);
  text-align: left;
  vertical-align: top;
}

article :deep(pre) {
  padding: 8px 12px;
  border-radius: var(--radius);
  background: var(--hover);
  white-space: pre-wrap;
}

article :deep(code) {
  font-size: 0.92em;
}

article :deep(img) {
  max-width: 100%;
}
</style>

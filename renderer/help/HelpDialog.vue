<script setup lang="ts">
import { ElDialog } from 'element-plus';
import { computed, nextTick, ref, useTemplateRef } from 'vue';
import { pages, search } from './manual.ts';

const { start } = defineProps<{ start: string }>();
defineEmits<{ close: [] }>();

const [name, query] = [ref(start), ref('')];
const page = computed(() => pages.find((each) => each.name === name.value) ?? pages[0]!);
const found = computed(() => (query.value.trim() ? search(query.value) : undefined));
const article = useTemplateRef('article');

async function show(wanted: string, anchor = ''): Promise<void> {
  name.value = wanted;
  await nextTick();
  const heading = article.value!.querySelector(`[data-anchor="${CSS.escape(anchor)}"]`);
  if (heading) heading.scrollIntoView();
  else article.value!.scrollTop = 0;
}

function follow(event: MouseEvent): void {
  const href = (event.target as Element).closest('a')?.getAttribute('href');
  if (!href) return;
  event.preventDefault();
  const [file, anchor] = href.split('#');
  void show(file || name.value, anchor);
}
</script>

<template>
  <ElDialog
    model-value
    title="Manual"
    width="min(1180px, 100vw - 48px)"
    align-center
    append-to-body
    @close="$emit('close')"
  >
    <div class="help">
      <div class="stack">
        <input
          v-model="query"
          class="control"
          type="search"
          aria-label="Search the manual"
          placeholder="Search the manual"
        />
        <nav class="scroll grow" aria-label="Pages of the manual">
          <p v-if="found?.length === 0" class="muted">No page has all of these words.</p>
          <button v-for="hit in found" :key="hit.page + hit.anchor" type="button" @click="show(hit.page, hit.anchor)">
            {{ hit.title }}<span class="muted small">{{ hit.text }}</span>
          </button>
          <template v-if="!found">
            <button
              v-for="each in pages"
              :key="each.name"
              type="button"
              :aria-current="each === page ? 'page' : undefined"
              @click="show(each.name)"
            >
              {{ each.title }}
            </button>
          </template>
        </nav>
      </div>
      <!-- eslint-disable-next-line vue/no-v-html -- the manual is bundled with the program, and holds no user's text -->
      <article ref="article" class="scroll" tabindex="0" @click="follow" v-html="page.html" />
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

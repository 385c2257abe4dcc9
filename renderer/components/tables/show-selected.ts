import { onMounted, type Ref } from 'vue';

/** Opens a table with its selected row in sight. Unlike `scrollIntoView`, it moves only the table's own frame. */
export function showSelectedRow(frame: Readonly<Ref<HTMLElement | null>>): void {
  onMounted(() => {
    const row = frame.value?.querySelector('tr.selected:not(:first-child)');
    if (!row) return;
    const below =
      row.getBoundingClientRect().bottom - frame.value!.getBoundingClientRect().top - frame.value!.clientHeight;
    if (below > 0) frame.value!.scrollTop += below;
  });
}

import { nextTick, watch, type Ref } from 'vue';
import { titleOf } from '#app/springs/exchange/headings.ts';
import { fieldPath } from '#app/springs/field-path.ts';
import { editor } from './document.ts';
import { entries, isMarked, nameOf, type Control } from './entry.ts';
import { useNotices } from './notices.ts';

type Form = Readonly<Ref<HTMLElement | null>>;

const STOPPED = 'a field';

export function confirmTyped(): void {
  for (const entry of entries) entry.confirm();
  editor.confirm();
}

/** Drops what is being typed in the field that has the focus. Gives whether there was any. */
export const dropTyped = (): boolean =>
  [...entries].some(
    ({ control, typed, restore }) => control.value === document.activeElement && typed.value !== undefined && restore(),
  );

/** Drops whatever cannot be saved. */
export function discardFaults(): void {
  for (const entry of entries) if (entry.fault.value) entry.restore();
  for (const document of editor.holding) document.discard();
}

export const hasFaults = (): boolean => editor.holding.length > 0 || [...entries].some(({ fault }) => fault.value);

watch(hasFaults, (isFaulty) => isFaulty || useNotices().withdrawErrors(STOPPED), { flush: 'sync' });

/** Names the field, and gives it the focus. One that is not on the screen is named by its place in the document. */
function pointOut(control: Control | null | undefined): string {
  if (!control) {
    const [place = '', reason] = Object.entries(editor.holding[0]!.errors.value)[0] ?? [];
    return `${titleOf(fieldPath(place))}: ${reason}`;
  }
  control.focus();
  return `${nameOf(control)}: ${document.getElementById(control.getAttribute('aria-describedby') ?? '')?.textContent?.trim() ?? control.title}`;
}

/**
 * Takes what has been typed and waits until it is saved, or else says which field stops that. Work that uses the fields is
 * also stopped by any marked one that was typed in, or that is in its form.
 */
export async function takeTyped(work?: { form?: Form }): Promise<boolean> {
  const tray = useNotices();
  tray.withdrawErrors(STOPPED);
  confirmTyped();
  await nextTick();
  const markedIn = (root: ParentNode | null | undefined): Control | null | undefined =>
    root?.querySelector<Control>('[aria-invalid=true]');
  const marked = [...entries].filter(isMarked);
  const unfinished = markedIn(work?.form?.value);
  if (!hasFaults() && !unfinished && !(work && marked.length > 0)) return editor.whenSaved();

  const control =
    (marked.find(({ fault }) => fault.value) ?? marked[0])?.control.value ?? unfinished ?? markedIn(document);
  function discard(): void {
    if (hasFaults()) discardFaults();
    else marked.forEach((entry) => entry.restore());
  }
  const offer = hasFaults() || marked.length > 0 ? { label: 'Discard it', run: discard } : undefined;
  tray.show({
    text: `First correct this. ${pointOut(control).replace(/\.$/, '')}.`,
    failed: true,
    cause: STOPPED,
    offer,
  });
  return false;
}

/** Work that the user asks for. It first takes what has been typed, and asking again while it is under way does nothing. */
export function action<Input extends unknown[]>(
  work: (...input: Input) => unknown,
  form?: Form,
): (...input: Input) => Promise<void> {
  let isBusy = false;
  return async (...input) => {
    if (isBusy) return;
    isBusy = true;
    try {
      if (await takeTyped({ form })) await work(...input);
    } finally {
      isBusy = false;
    }
  };
}

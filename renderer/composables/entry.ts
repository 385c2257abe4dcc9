import { nextTick, onBeforeUnmount, ref, shallowReactive, watch, type Ref } from 'vue';
import { messageOf, UserError } from '#app/errors/user-error.ts';
import { editor } from './document.ts';
import { showError } from './notices.ts';

export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** A field that the user has typed in. */
export interface Entry {
  control: Readonly<Ref<Control | null>>;
  /** What is being typed, or was left unreadable. Otherwise the field shows its value. */
  typed: Ref<string | undefined>;
  /** Why that cannot be read. */
  fault: Ref<string | undefined>;
  type(text: string): void;
  confirm(): void;
  /** Goes back to the earlier value. Gives whether there was anything to take back. */
  restore(): boolean;
  listeners: { blur(): void; keydown(event: KeyboardEvent): void };
}

export const entries = shallowReactive(new Set<Entry>());

export const isMarked = ({ control }: Pick<Entry, 'control'>): boolean => control.value?.ariaInvalid === 'true';

export const nameOf = (control: Control): string => control.ariaLabel ?? control.labels?.[0]?.textContent?.trim() ?? '';

/** Goes to a field as Tab does, so that what is typed next takes the place of its text. */
export function goToField(field: HTMLElement | null | undefined): void {
  field?.focus();
  if (field instanceof HTMLInputElement) field.select();
}

/**
 * What typing means in every field. The model follows each keystroke unless the field is lazy, but nothing is saved until
 * Enter, leaving the field or an action confirms it. Esc, or text that cannot be read, gives the model its earlier value.
 */
export function useEntry<Value>(
  model: Ref<Value>,
  control: Entry['control'],
  read: (text: string) => Value,
  isLazy: () => boolean,
): Entry {
  const [typed, fault] = [ref<string>(), ref<string>()];
  /** The last value that was not marked. */
  let earlier: { value: Value } | undefined;
  let [written, isShown] = [model.value, false];
  const write = (value: Value): unknown => (model.value = written = value);

  function withdraw(): void {
    if (!isShown) return;
    isShown = false;
    if (earlier) write(earlier.value);
    editor.cancel();
  }

  function type(text: string): void {
    if (typed.value === undefined && !(earlier && isMarked(entry))) earlier = { value: model.value };
    entries.add(entry);
    [typed.value, fault.value] = [text, undefined];
    let value: Value;
    try {
      value = read(text);
    } catch (error) {
      fault.value = messageOf(error);
      return withdraw();
    }
    if (isLazy()) return;
    isShown = true;
    editor.beginTyping();
    write(value);
  }

  function confirm(): void {
    if (typed.value === undefined || fault.value) return;
    const text = typed.value;
    typed.value = undefined;
    if (!isShown) write(read(text));
    isShown = false;
    editor.confirm();
    // The next figure takes the place of this one, and is not added to its digits.
    const input = control.value;
    void nextTick(() => input instanceof HTMLInputElement && input === document.activeElement && input.select());
  }

  function restore(): boolean {
    const wasTyping = typed.value !== undefined;
    withdraw();
    typed.value = fault.value = undefined;
    if (wasTyping || !earlier || !isMarked(entry) || earlier.value === model.value) return wasTyping;
    write(earlier.value);
    return true;
  }

  function keydown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    if (event.key === 'Escape' && restore()) event.stopPropagation();
    if (event.key === 'Tab' || (event.key === 'Enter' && control.value?.type !== 'textarea')) confirm();
  }

  // A value from elsewhere, such as the row below a deleted one, has nothing to do with what was typed here.
  watch(model, (value) => {
    if (value === written || control.value === document.activeElement) return;
    earlier = typed.value = fault.value = undefined;
  });

  onBeforeUnmount(() => {
    confirm();
    entries.delete(entry);
    if (fault.value && !control.value!.closest('[role=dialog]'))
      showError(new UserError(`${nameOf(control.value!)} keeps its earlier value: ${fault.value}.`));
  });

  // A field keeps the focus while the user looks something up in another window.
  function blur(): void {
    if (document.hasFocus() || control.value !== document.activeElement) confirm();
  }

  const entry: Entry = { control, typed, fault, type, confirm, restore, listeners: { blur, keydown } };
  return entry;
}

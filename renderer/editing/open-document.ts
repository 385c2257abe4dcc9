import { computed, effectScope, ref, shallowReactive, shallowRef, watch, type Ref } from 'vue';
import type { z } from 'zod';
import { merge, reversed, type Edit } from '#app/editing/merge.ts';
import { fieldErrors, parseInput, type FieldErrors } from '#app/errors/parse-input.ts';
import { messageOf, UserError } from '#app/errors/user-error.ts';
import { sameContent } from '#app/springs/same-content.ts';
import { plain } from '#renderer/host/plain.ts';
import { partsChanged } from './parts-changed.ts';
import type { Step } from './undo-stack.ts';
import { validPart } from './valid-part.ts';

/** What a document needs of the window and the workspace. */
export interface Surroundings<Value> {
  noun: string;
  schema: z.ZodType<Value>;
  read(): Promise<Value>;
  write(edit: Edit<Value>): Promise<void>;
  isTyping(): boolean;
  /** Called for each confirmed edit, with its step of undo if anything was saved. */
  edited(step?: Step): void;
  refused(error: unknown, step?: Step): void;
}

/**
 * A document that is being edited, in three layers:
 *
 *     saved      what the workspace holds, or is about to
 *     confirmed  that, with the edits that are held back because they are not valid
 *     draft      that, with what is being typed
 */
export class OpenDocument<Value extends object> {
  /** Fields change this. A change is confirmed at once, unless it is being typed. */
  readonly draft = ref() as Ref<Value>;
  /** Why it cannot be read. */
  readonly failure = ref<string>();
  /** Rules besides the schema. What the saved document breaks already holds nothing back. */
  readonly checks = shallowReactive(new Set<(value: Value) => FieldErrors>());
  /** How many parts of the window show it. */
  readonly viewers = ref(0);
  readonly isLoaded = ref(false);
  /** Adds what follows from an edit, such as a new name in each place that has the old one. */
  follow: (before: Value, after: Value) => Value = (_, after) => after;

  private readonly around: Surroundings<Value>;
  private readonly saved = shallowRef() as Ref<Value>;
  private readonly held = shallowRef<Edit<Value>[]>([]);
  private confirmed!: Value;
  private readonly writes = new Set<Promise<boolean>>();
  private lastQuestion = 0;

  constructor(around: Surroundings<Value>) {
    this.around = around;
    effectScope(true).run(() => watch(this.draft, () => around.isTyping() || this.confirm(), { deep: true }));
  }

  /** The draft without what is not valid. Results follow this. Replacing it is an edit. */
  readonly valid = computed<Value | undefined, Value>({
    get: (last) => {
      if (!this.isLoaded.value) return undefined;
      const valid = this.completed(this.split(plain(this.draft.value)).value);
      return (last && merge({ before: last, after: valid }, last)) ?? valid;
    },
    set: (after) =>
      (this.draft.value = plain(merge({ before: this.valid.value!, after }, plain(this.draft.value)) ?? after)),
  });

  readonly errors = computed((): FieldErrors => {
    const draft = plain(this.draft.value);
    return draft ? { ...fieldErrors(this.around.schema, draft), ...this.checked(draft) } : {};
  });

  get holdsEdits(): boolean {
    return this.held.value.length > 0;
  }

  get isSaving(): boolean {
    return this.writes.size > 0;
  }

  /** Gives whether all that was on its way has been saved. */
  async whenSaved(): Promise<boolean> {
    return !(await Promise.all(this.writes)).includes(false);
  }

  /** Takes in what the workspace holds. While an edit is on its way, that is older than what is shown. */
  async refresh(): Promise<void> {
    if (this.isSaving) return;
    const question = ++this.lastQuestion;
    try {
      const stored = await this.around.read();
      if (question !== this.lastQuestion) return;
      this.rebase({ before: this.saved.value, after: stored });
      [this.failure.value, this.isLoaded.value] = [undefined, true];
    } catch (error) {
      if (question === this.lastQuestion) this.failure.value = messageOf(error);
    }
  }

  /** Saves as much of the draft as is valid. */
  confirm(): void {
    const draft = plain(this.draft.value);
    if (sameContent(draft, this.confirmed)) return;
    const { value, held } = this.split(draft);
    [this.confirmed, this.held.value] = [draft, held];
    // The draft may share parts with whatever it was given.
    this.draft.value = plain(draft);
    this.save(this.completed(value), value);
  }

  /** Drops what is being typed. */
  cancel(): void {
    if (!sameContent(this.draft.value, this.confirmed)) this.draft.value = plain(this.confirmed);
  }

  /** Drops the edits that are held back: all, or only the latest. */
  discard(onlyLatest = false): void {
    const earlier =
      onlyLatest && this.held.value.length > 1 && merge(reversed(this.held.value.at(-1)!), this.confirmed);
    [this.confirmed, this.held.value] = earlier ? [earlier, this.held.value.slice(0, -1)] : [this.saved.value, []];
    this.cancel();
  }

  /** Saves a valid document just as it is. */
  save(after: Value, shown = this.saved.value): void {
    const step = this.stepOf({ before: this.saved.value, after });
    this.around.edited(step);
    void this.write(after, shown, step);
  }

  /** Runs a command that changes the document, as a step of undo. */
  async record<Result>(command: () => Promise<Result>): Promise<Result> {
    const before = await this.around.read();
    const result = await command();
    const step = this.stepOf({ before, after: await this.around.read() });
    if (step) this.around.edited(step);
    return result;
  }

  private checked(value: Value): FieldErrors {
    return Object.assign({}, ...[...this.checks].map((check) => check(value))) as FieldErrors;
  }

  private split(draft: Value): { value: Value; held: Edit<Value>[] } {
    const [saved, held] = [this.saved.value, this.held.value];
    if (sameContent(draft, saved)) return { value: saved, held: [] };
    const known = Object.values(this.checked(saved));
    const isValid = (value: Value): boolean =>
      this.around.schema.safeParse(value).success &&
      Object.values(this.checked(value)).every((fault) => known.includes(fault));
    if (isValid(draft)) return { value: draft, held: [] };
    if (sameContent(draft, this.confirmed)) return { value: saved, held };
    return validPart(saved, [...held, { before: this.confirmed, after: draft }], isValid);
  }

  private completed(value: Value): Value {
    const [saved, { schema }] = [this.saved.value, this.around];
    if (value === saved) return saved;
    return merge({ before: saved, after: parseInput(schema, this.follow(saved, schema.parse(value))) }, saved)!;
  }

  private stepOf(edit: Edit<Value>): Step | undefined {
    if (sameContent(edit.before, edit.after)) return undefined;
    const make = (made: Edit<Value>): Promise<boolean> => {
      const value = this.around.schema.safeParse(merge(made, this.saved.value)).data;
      if (value) return this.write(value);
      throw new UserError(
        `This step no longer fits: ${this.around.noun} has been changed in another way since.`,
        'conflict',
      );
    };
    return {
      label: `the change to ${partsChanged(edit) ?? this.around.noun}`,
      isAtHand: () => this.viewers.value > 0,
      undo: () => make(reversed(edit)),
      redo: () => make(edit),
    };
  }

  /** `shown` is what the draft has for the new state. */
  private async write(after: Value, shown = this.saved.value, step?: Step): Promise<boolean> {
    const before = this.saved.value;
    this.rebase({ before: shown, after });
    if (sameContent(before, after)) return true;
    this.lastQuestion++;
    const writing = this.around.write({ before, after }).then(
      () => true,
      (error: unknown) => (this.around.refused(error, step), false),
    );
    this.writes.add(writing);
    const isSaved = await writing;
    this.writes.delete(writing);
    await this.refresh();
    return isSaved;
  }

  /** Puts a change under the edits that are held back and what is being typed. */
  private rebase(change: Edit<Value>): void {
    if (!sameContent(this.saved.value, change.after)) this.saved.value = change.after;
    if (sameContent(change.before, change.after)) return;
    const typed = { before: this.confirmed, after: plain(this.draft.value) };
    const confirmed = this.holdsEdits ? merge(change, this.confirmed) : change.after;
    const draft = confirmed && merge(typed, confirmed);
    if (!confirmed) this.held.value = [];
    this.confirmed = confirmed ?? change.after;
    this.draft.value = plain(draft ?? this.confirmed);
    if (!draft)
      this.around.refused(
        new UserError(
          `What you had typed was not saved: that value of ${this.around.noun} has just been changed.`,
          'conflict',
        ),
      );
  }
}

import { shallowReactive, shallowRef } from 'vue';
import { documentKinds, type DocumentKind, type Documents } from '#app/api/documents.ts';
import type { Table } from '#app/api/workspace.ts';
import { OpenDocument } from './open-document.ts';
import { UndoStack, type Step } from './undo-stack.ts';

/** The workspace and the user, as the store reaches them. */
export interface Connection {
  call(name: 'documents.get' | 'documents.edit', input: { kind: DocumentKind; id: string }): Promise<unknown>;
  report(error: unknown): void;
}

/** The one store of the window: its open documents, and one undo for them all. */
export class Editor {
  readonly steps = new UndoStack();
  /** The last confirmed edit, with its step if any of it was saved. */
  readonly latest = shallowRef<{ step?: Step }>();
  private readonly connection: Connection;
  private readonly documents = shallowReactive(new Map<string, { table: Table; document: OpenDocument<object> }>());
  private isTyping = false;

  constructor(connection: Connection) {
    this.connection = connection;
  }

  /** A document stays known once it has been opened, so that its steps of undo outlast its screen. */
  document<Kind extends DocumentKind>(kind: Kind, id = ''): OpenDocument<Documents[Kind]> {
    const key = `${kind} ${id}`;
    if (!this.documents.has(key))
      this.documents.set(key, { table: documentKinds[kind].table, document: this.create(kind, id) });
    return this.documents.get(key)!.document as unknown as OpenDocument<Documents[Kind]>;
  }

  /** Keeps a document up to date, until the returned function is called. */
  show<Value extends object>(document: OpenDocument<Value>): () => void {
    if (document.viewers.value++ === 0) void document.refresh();
    return () => {
      if (--document.viewers.value > 0) return;
      document.isLoaded.value = false;
      document.discard();
    };
  }

  changed(changed: Table): void {
    for (const { table, document } of this.documents.values())
      if (table === changed && document.viewers.value > 0) void document.refresh();
  }

  /** From now on changes are shown and not saved, until they are confirmed or cancelled. */
  beginTyping(): void {
    if (!this.isTyping) this.confirm();
    this.isTyping = true;
  }

  confirm(): void {
    this.isTyping = false;
    for (const document of this.shown) document.confirm();
  }

  cancel(): void {
    this.isTyping = false;
    for (const document of this.shown) document.cancel();
  }

  /** Takes note of an edit or a deletion, with its step if anything was saved. */
  note(step?: Step): void {
    if (step) this.steps.push(step);
    this.latest.value = { step };
  }

  /** The documents with an edit that is not valid. */
  get holding(): OpenDocument<object>[] {
    return this.shown.filter((document) => document.holdsEdits);
  }

  async whenSaved(): Promise<boolean> {
    return !(await Promise.all(this.shown.map((document) => document.whenSaved()))).includes(false);
  }

  /** Takes back the latest edit that is on the screen, saved or not. Gives what that was. */
  async undo(step = this.steps.toUndo): Promise<string | undefined> {
    const [holding] = this.holding;
    const isSavedLater = step && step === this.latest.value?.step;
    this.latest.value = undefined;
    if (!holding || isSavedLater) return step && (await this.steps.move(step, 'undo')) ? step.label : undefined;
    holding.discard(true);
    return 'the change that could not be saved';
  }

  async redo(step = this.steps.toRedo): Promise<string | undefined> {
    return step && (await this.steps.move(step, 'redo')) ? step.label : undefined;
  }

  private get shown(): OpenDocument<object>[] {
    return [...this.documents.values()].map(({ document }) => document).filter(({ viewers }) => viewers.value > 0);
  }

  private create(kind: DocumentKind, id: string): OpenDocument<object> {
    const { call, report } = this.connection;
    return new OpenDocument<object>({
      ...documentKinds[kind],
      read: () => call('documents.get', { kind, id }) as Promise<object>,
      write: (edit) => call('documents.edit', { kind, id, ...edit }) as Promise<void>,
      isTyping: () => this.isTyping,
      edited: (step) => {
        // The units are a way to look at things, and Ctrl+Z is for the things themselves.
        if (kind !== 'settings') this.note(step);
      },
      refused: (error, step) => {
        if (step) this.steps.forget(step);
        report(error);
      },
    });
  }
}

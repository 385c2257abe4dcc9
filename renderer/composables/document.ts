import {
  computed,
  inject,
  onScopeDispose,
  provide,
  ref,
  watch,
  type ComputedRef,
  type InjectionKey,
  type Ref,
} from 'vue';
import type { z } from 'zod';
import type { DocumentKind, Documents } from '#app/api/documents.ts';
import { errorsUnder, fieldErrors, type FieldErrors } from '#app/errors/parse-input.ts';
import type { FieldPath } from '#app/springs/field-path.ts';
import { Editor } from '#renderer/editing/editor.ts';
import { OpenDocument } from '#renderer/editing/open-document.ts';
import { call, client } from '#renderer/host/api.ts';
import { showError } from './notices.ts';

export const editor = new Editor({ call: (name, input) => call(name, input as never), report: showError });
client.on('workspace.changed', ({ table }) => editor.changed(table));

/** Opens a document for as long as the component lives. */
export function useDocument<Kind extends DocumentKind>(kind: Kind, id?: string): OpenDocument<Documents[Kind]> {
  const document = editor.document(kind, id);
  onScopeDispose(editor.show(document));
  return document;
}

const documentKey: InjectionKey<OpenDocument<object>> = Symbol('document');

/** Opens the document that the components below edit with `usePart`. */
export function provideDocument<Kind extends DocumentKind>(kind: Kind, id?: string): OpenDocument<Documents[Kind]> {
  const document = useDocument(kind, id);
  provide(documentKey, document as unknown as OpenDocument<object>);
  return document;
}

export interface Part<Value> {
  /** Bind fields to this. It may be invalid for a while. */
  draft: Ref<Value>;
  /** Without what is not valid. */
  valid: ComputedRef<Value>;
  /** By their dotted paths within the part. */
  errors: ComputedRef<FieldErrors>;
  remove(): void;
}

export interface PartOptions<Value> {
  /** What the fields show while the document lacks the part. The first change to it adds it. */
  blank?(): Value;
  /** A rule that depends on more than the document, such as a recording's sample rate. */
  schema?: z.ZodType;
}

const valueAt = (document: unknown, path: FieldPath): unknown =>
  path.reduce((value, step) => (value as Record<string, unknown> | undefined)?.[step], document);

/** A part of the open document, to edit. */
export function usePart<Value>(path: () => FieldPath, { blank, schema }: PartOptions<Value> = {}): Part<Value> {
  const document = inject(documentKey)!;
  function put(value: unknown): void {
    const [parent, key] = [path().slice(0, -1), path().at(-1)];
    if (key === undefined) document.draft.value = value as object;
    else Reflect.set(valueAt(document.draft.value, parent) as object, key, value);
  }

  const unborn = ref(blank?.()) as Ref<Value>;
  watch(
    unborn,
    (now, before) => {
      if (now !== before) return;
      put(now);
      unborn.value = blank!();
    },
    { deep: true, flush: 'sync' },
  );

  if (schema) {
    const check = (value: object): FieldErrors => {
      const part = valueAt(value, path());
      const errors = Object.entries(part === undefined ? {} : fieldErrors(schema, part));
      return Object.fromEntries(errors.map(([place, reason]) => [[...path(), place].join('.'), reason]));
    };
    document.checks.add(check);
    onScopeDispose(() => document.checks.delete(check));
  }

  return {
    draft: computed({ get: () => (valueAt(document.draft.value, path()) as Value) ?? unborn.value, set: put }),
    valid: computed(() => valueAt(document.valid.value, path()) as Value),
    errors: computed(() => errorsUnder(document.errors.value, path().join('.'))),
    remove: () => put(undefined),
  };
}

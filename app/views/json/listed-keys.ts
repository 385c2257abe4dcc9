type Scalar = string | number | boolean | null | undefined;

/** Each member of a union, with an array standing for its elements. */
type Each<Value> = Value extends readonly (infer Element)[] ? Each<Element> : Value;
type Objects<Value> = Exclude<Each<Value>, Scalar>;
type KeyOf<Value> = Value extends unknown ? keyof Value & string : never;
type ValueAt<Value, Key> = Value extends unknown ? (Key extends keyof Value ? Value[Key] : never) : never;
type ScalarKey<Value> = {
  [Key in KeyOf<Value>]: [Objects<ValueAt<Value, Key>>] extends [never] ? Key : never;
}[KeyOf<Value>];

/** The keys of a value to give out. One that holds an object lists that object's keys in turn. */
export type Keys<Value> = readonly (
  | ScalarKey<Objects<Value>>
  | { [Key in Exclude<KeyOf<Objects<Value>>, ScalarKey<Objects<Value>>>]?: Keys<ValueAt<Objects<Value>, Key>> }
)[];

type AnyKeys = readonly (string | { [key: string]: AnyKeys | undefined })[];

function pick(value: unknown, keys: AnyKeys): unknown {
  if (Array.isArray(value)) return value.map((element) => pick(element, keys));
  if (typeof value !== 'object' || value === null) return value;
  const entries = keys.flatMap((key) => Object.entries(typeof key === 'string' ? { [key]: undefined } : key));
  return Object.fromEntries(
    entries.flatMap(([key, inner]) => {
      const held: unknown = Reflect.get(value, key);
      return held === undefined ? [] : [[key, inner ? pick(held, inner) : held]];
    }),
  );
}

/** A copy with only the keys that are listed, so that a new field of a result becomes no promise by itself. */
export function withKeys<Value extends object>(value: Value, keys: Keys<Value>): object {
  return pick(value, keys as AnyKeys) as object;
}

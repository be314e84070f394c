/** Gives `target` fields that are worked out when they are first read, and are plain ones after that. */
export function withLazy<Target extends object, Fields extends object>(
  target: Target,
  makers: { [Name in keyof Fields]: () => Fields[Name] },
): Target & Fields {
  for (const [name, make] of Object.entries<() => unknown>(makers)) {
    const plain = { enumerable: true, configurable: true };
    const set = (value: unknown): unknown => {
      Reflect.defineProperty(target, name, { ...plain, writable: true, value });
      return value;
    };
    Object.defineProperty(target, name, { ...plain, get: () => set(make()), set });
  }
  return target as Target & Fields;
}

/** A function that works out its value once. */
export function once<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: make() }).value;
}

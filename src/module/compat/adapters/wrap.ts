type Method = (...args: unknown[]) => unknown;

/** Wraps a method of one object. Its class is asked at each call, so a later wrapper there still takes effect. */
export function wrapMethod(
  owner: object,
  name: string,
  wrapper: (wrapped: () => unknown, args: unknown[]) => unknown,
): void {
  const own: Method | undefined = Object.hasOwn(owner, name) ? Reflect.get(owner, name) : undefined;
  const inner = (): Method => own ?? Reflect.get(Object.getPrototypeOf(owner), name);
  Reflect.set(owner, name, (...args: unknown[]) => wrapper(() => inner().apply(owner, args), args));
}

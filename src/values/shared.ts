/**
 * Makes a getter for a value that hangs on its holder under a registered symbol. An app may load the ESM and the CJS
 * build, or the full and the production one, and each then finds the same value.
 */
export function perHolder<Value>(name: string, create: () => Value): (holder: object) => Value {
  const key = Symbol.for(`typescript-fsa-routines/1/${name}`);
  return (holder) => ((holder as Record<symbol, Value>)[key] ??= create());
}

/** Finds or makes such a value at once. */
export const sharedOn = <Value>(holder: object, name: string, create: () => Value): Value =>
  perHolder(name, create)(holder);

/**
 * Makes a getter for a value that is stored on an object, the holder, and created on first use. The value is stored
 * under a `Symbol.for` key, because an app may load several builds of this package (ESM and CJS, or full and
 * production), and they must all find the same value.
 *
 * An app may also load several releases. So when a release changes the shape of a value, its name must change too:
 * `caches` became `caches/2`.
 */
export function perHolder<Value>(name: string, create: () => Value): (holder: object) => Value {
  const key = Symbol.for(`typescript-fsa-routines/1/${name}`);
  return (holder) => ((holder as Record<symbol, Value>)[key] ??= create());
}

/** Gets the holder's value of this name, creating it if need be. It is `perHolder` for a single use. */
export const sharedOn = <Value>(holder: object, name: string, create: () => Value): Value =>
  perHolder(name, create)(holder);

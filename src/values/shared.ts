/**
 * Finds or makes a value that hangs on `holder` under a registered symbol. An app may load the ESM and the CJS build,
 * or the full and the production one, and each then finds the same value.
 */
export const sharedOn = <Value>(holder: object, name: string, create: () => Value): Value =>
  ((holder as Record<symbol, Value>)[Symbol.for(`typescript-fsa-routines/1/${name}`)] ??= create());

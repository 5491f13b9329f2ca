/**
 * The type of the store's state wherever you do not give one. Augment this interface to declare it once for
 * the whole app.
 * @example
 * declare module 'typescript-fsa-routines' {
 *   interface DefaultRootState extends RootState {}
 * }
 */
export interface DefaultRootState {}

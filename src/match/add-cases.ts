import { check } from '../checks/arguments.js';
import type { Inferring } from '../checks/generic.js';
import { isPlainObject } from '../values/plain-object.js';
import type { LooseAction } from './action-pattern.js';
import type { Decide, Entry } from './branches.js';
import type { IfFaulty, UnlessFaulty } from './case-faults.js';
import { ENTRIES, type LooseCases, type LooseMatcher } from './matcher.js';
import type { AdmittingTypos, ReadingCases, SharedCases, SomeOwnCases } from './nested-case-types.js';
import type { AnyCases, NestedFault } from './nested-faults.js';
import { isListItself } from './pattern-entries.js';
import type { TypedCases } from './typed-switch.js';

/** What `addCases` needs of Redux Toolkit's builder. A case is given a `Draft` of the state, and returns `Next`. */
export interface SliceBuilder<Draft, Next> {
  readonly addCase: unknown;
  addDefaultCase(reducer: (state: Draft, action: { type: string }) => Next): unknown;
}

/** A matcher of any kind: a routine's `switch`, or a `Switch.Dict` with or without routines or `withTypes`. */
export interface AnyMatcher {
  readonly reducer: unknown;
  readonly cases: unknown;
  readonly has: unknown;
}

/** Reads from any matcher the entries that it was made from, and the stages of those entries that are routines. */
export type MatcherParts<Source> = '~routines' extends keyof Source
  ? NonNullable<Source['~routines']>
  : '~input' extends keyof Source
    ? NonNullable<Source['~input']> & { readonly routines: {} }
    : { readonly entries: NonNullable<Source['~entries' & keyof Source]>; readonly routines: {} };

/**
 * The `cases` argument of `addCases`. A case returns `Next | Draft`. `Next` already includes `Draft`, but Redux Toolkit
 * wraps it in `NoInfer`, and there the compiler would refuse an object literal that is one member of a union.
 */
export type SliceCases<Parts, Draft, Next> = Parts extends { input: infer Input; entries: infer Entries }
  ? Partial<TypedCases<Input, Entries, Next | Draft, [state: Draft]>>
  : Parts extends { entries: infer Entries; routines: infer Routines }
    ? SomeOwnCases<Entries, Routines, [state: Draft], Next | Draft>
    : never;

/** The shared cases for `addCases`. */
export type SharedSliceCases<Parts, Own, Draft, Next> = Parts extends { routines: infer Routines }
  ? SharedCases<Routines, Own, [state: Draft], Next | Draft>
  : never;

/** What is wrong with the cases that are given to `addCases`, or `never` if nothing is. */
export type SliceFault<Parts, Own, Shared, SharedNames> = Parts extends {
  entries: infer Entries;
  routines: infer Routines;
}
  ? NestedFault<Entries, Routines, Own, Shared, SharedNames>
  : never;

/**
 * Adds a case for everything that a matcher names to the builder of `createSlice` or `createReducer`, and returns the
 * builder. A case may change its draft of the state and return nothing. Call it before any `addMatcher`.
 * @param shared For a dictionary that has routines: cases for the stages that have none of their own.
 * @example extraReducers: (builder) => addCases(builder, cart, { add: { done }, logout }, { started, failed })
 */
export function addCases<
  Builder,
  Draft,
  Next,
  Source extends AnyMatcher,
  Own = unknown,
  Shared = unknown,
  SharedNames extends PropertyKey = never,
>(
  builder: Builder & SliceBuilder<Draft, Next>,
  matcher: Source,
  cases: NoInfer<AdmittingTypos<SliceCases<MatcherParts<Source>, Draft, Next>>> | Inferring<Own, Own>,
  shared?:
    | NoInfer<AdmittingTypos<SharedSliceCases<MatcherParts<Source>, Own, Draft, Next>>>
    | ReadingCases<Shared, SharedNames>,
  ...none: UnlessFaulty<SliceFault<MatcherParts<Source>, Own, Shared, SharedNames>>
): Builder;
/** No call fits this. It reports a case that is missing or misspelt. */
export function addCases<
  Builder,
  Source extends AnyMatcher,
  Own = unknown,
  Shared = unknown,
  SharedNames extends PropertyKey = never,
>(
  builder: Builder,
  matcher: Source,
  cases: NoInfer<SliceFault<MatcherParts<Source>, Own, Shared, SharedNames>> | Inferring<Own, Own>,
  shared?: AnyCases | ReadingCases<Shared, SharedNames>,
  ...none: IfFaulty<SliceFault<MatcherParts<Source>, Own, Shared, SharedNames>>
): Builder;
export function addCases(
  given: unknown,
  source: unknown,
  cases: unknown,
  shared?: unknown,
  ..._none: unknown[]
): unknown {
  const builder = given as LooseBuilder;
  const matcher = source as LooseMatcher;
  check(typeof builder?.addCase === 'function', 'addCases', "Redux Toolkit's builder", builder);
  check(matcher?.[ENTRIES], 'addCases', 'a Switch.Dict or a routine.switch', matcher);
  const reduce = matcher.reducer(undefined, cases as LooseCases, shared as LooseCases | undefined);

  // Several entries may have one action type, and the builder takes each type only once.
  const types = new Set(matcher[ENTRIES].filter((entry) => !isListItself(entry)).map(actionTypeOf));
  for (const type of types) if (type !== undefined) builder.addCase(type, reduce);
  // After the case for an action's type, the builder also runs every matcher that fits. This matcher therefore skips
  // the types that have a case, or their actions would be reduced twice.
  if (types.has(undefined))
    builder.addMatcher((action) => !types.has(action.type) && matcher.has(action), reduce);
  return builder;
}

interface LooseBuilder {
  addCase(type: string, reduce: Decide): unknown;
  addMatcher(matches: (action: LooseAction) => unknown, reduce: Decide): unknown;
}

/** The one action type that an entry can match, if it has one: that of a creator, or of `{ type: 'RESET' }`. */
function actionTypeOf({ type, pattern }: Entry): string | undefined {
  const written = isPlainObject(pattern) ? pattern.type : undefined;
  return type ?? (typeof written === 'string' && written !== '' ? written : undefined);
}

import type { AsyncActionCreators, Failure, Meta, Success } from 'typescript-fsa';
import type { LooseAction, LoosePattern } from '../match/action-pattern.js';
import { createMatcher } from '../match/matcher.js';
import { stageEntries } from '../match/stage-entries.js';

/** The action of a typescript-fsa stage. It is an alias, not an interface, so that Redux 5 accepts it. */
export type StageAction<Payload> = {
  type: string;
  payload: Payload;
  error?: boolean;
  meta?: { aborted?: true; [field: string]: unknown } | null;
};

/** The action creator of a typescript-fsa stage. */
export interface Stage<Payload, Input = Payload> {
  (payload: Input, meta?: Meta): StageAction<Payload>;
  readonly type: string;
  readonly match: (action: { type: unknown }) => action is StageAction<Payload>;
}

/** The stages of a routine made by `createAsync`. */
export type Stages<Params, Result, Err> = {
  /** The action that a run dispatches before its worker is called. Its payload is the params. */
  readonly started: Stage<Params>;
  /** The action that a run dispatches when its worker succeeds. Its payload is `{ params, result }`. */
  readonly done: Stage<{ params: Params; result: Result }, Success<Params, Result>>;
  /** The action that a run dispatches when its worker throws or it is aborted. Its payload is `{ params, error }`. */
  readonly failed: Stage<{ params: Params; error: Err }, Failure<Params, Err>>;
};

/** The stages of a routine made by `createAsync`, with its type, as typescript-fsa's `create.async` gives them. */
export interface AsyncStages<Params, Result, Err> extends Stages<Params, Result, Err> {
  readonly type: string;
}

/**
 * The entries of `routine.switch`: the routine's stages, and an optional `aborted` for handling aborts apart from
 * failures.
 */
export interface StageEntries<Params, Result, Err> extends Stages<Params, Result, Err> {
  readonly aborted?: Stages<Params, Result, Err>['failed'];
}

/** Tells the compiler what a routine's actions carry. */
export interface Carries<Params, Result, Err> {
  readonly async: { readonly type: string };
  /** For the compiler only. */
  readonly '~carries'?: { params: Params; result: Result; error: Err };
}

/**
 * Anything that has `started`, `done` and `failed` actions: a routine from `createAsync`, `createRoutine` or
 * `bindThunkAction`, or the creators from typescript-fsa's `create.async(...)`.
 */
export type Lifecycle<Params = unknown, Result = unknown, Err = unknown> =
  Carries<Params, Result, Err> | AsyncActionCreators<Params, Result, Err>;

/** What the actions of a `Lifecycle` carry. For anything else it is unknown. */
export type CarriedBy<Routine> =
  Routine extends Carries<infer Params, infer Result, infer Err>
    ? { params: Params; result: Result; error: Err }
    : Routine extends AsyncActionCreators<infer Params, infer Result, infer Err>
      ? { params: Params; result: Result; error: Err }
      : { params: unknown; result: unknown; error: unknown };

/** An action creator, as the implementation sees it. */
export interface LooseCreator extends LoosePattern {
  (payload: unknown, meta?: object | null): LooseAction;
}

/** A routine's `async`, as the implementation sees it. */
export interface LooseStages {
  readonly type: string;
  readonly started: LooseCreator;
  readonly done: LooseCreator;
  readonly failed: LooseCreator;
}

/** Makes a routine's `switch`. */
export function stageSwitch(
  name: string,
  stages: Readonly<Record<string, LoosePattern>>,
  failed: LoosePattern,
): unknown {
  return createMatcher(`${name} switch`, stageEntries(stages, failed));
}

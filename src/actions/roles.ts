import { check } from '../checks/arguments.js';
import { isActionPattern } from '../match/action-pattern.js';
import type { Actions, FailureOf, LooseFailures } from './failures.js';
import type { LooseCreator, LooseStages } from './stages.js';

/**
 * Marks the `async` of a routine with named stages. The payload of such a routine's ending actions is the result or the
 * error itself, with no `{ params, result }` around it.
 */
export const NAMED: unique symbol = Symbol.for('typescript-fsa-routines/1/named');

/** What a routine with named stages has beyond its three main stages. */
export interface Naming {
  readonly stages: Readonly<Record<string, LooseCreator>>;
  readonly triggered: LooseCreator | undefined;
  readonly settled: LooseCreator | undefined;
}

/** A routine's creators by role. */
export interface Roles extends LooseStages {
  readonly [NAMED]?: Naming;
}

/** Finds the creators of a routine of either kind, or of `create.async(...)`, and refuses anything else. */
export function rolesOf(routine: unknown, place: string): Roles {
  const roles = Object((routine as { async?: unknown } | null | undefined)?.async ?? routine) as Roles;
  check(
    [roles.started, roles.done, roles.failed].every(isActionPattern),
    place,
    'a routine with a lifecycle: from createAsync, createRoutine or create.async',
    routine,
  );
  return roles;
}

/** Describes the actions of a routine with named stages. */
export const namedActions = (async: Roles): Actions => ({
  async,
  stages: async[NAMED]!.stages,
  errorOf: (payload) => payload,
});

/**
 * The key under which a routine with no worker keeps its named failures, so that `bindThunkAction` can take them over.
 */
export const FAILURES: unique symbol = /* @__PURE__ */ Symbol.for('typescript-fsa-routines/1/failures');

/** Reads the named failures that a routine keeps under `FAILURES`. */
export const failuresOf = (routine: unknown): LooseFailures | undefined =>
  (routine as { [FAILURES]?: LooseFailures })[FAILURES];

/**
 * Finds a routine's `failureOf`, which gives the name of the failure that an error matches. The creators from
 * `create.async(...)` have no such function.
 */
export const namerOf = (routine: unknown): FailureOf | undefined =>
  (routine as { failureOf?: FailureOf }).failureOf;

/**
 * Whether a routine has any named failure. In `stages`, a named failure is a predicate that is its own `match`, which
 * is never true of an action creator.
 */
export const hasFailures = (routine: unknown): boolean =>
  Object.values((routine as { stages?: object }).stages ?? {}).some(
    (stage: LooseCreator) => stage.match === (stage as unknown),
  );

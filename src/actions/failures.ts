import { isMatching, type P } from 'ts-pattern';
import { advice } from '../checks/advice.js';
import { check } from '../checks/arguments.js';
import { readPayload, type LooseAction, type LoosePattern } from '../match/action-pattern.js';
import { creatorPattern } from '../match/creator-pattern.js';
import { isAbortAction } from '../match/stage-entries.js';
import { stageSwitch, type LooseStages } from './stages.js';

/** Patterns on an error, by the name of the failure. */
export type LooseFailures = Readonly<Record<string, unknown>>;

/** Gives the name of the first failure that fits an error. */
export type FailureOf = (error: unknown) => string | undefined;

/** A routine's actions, before any failure has a name. */
export interface Actions {
  readonly async: LooseStages;
  readonly stages: Readonly<Record<string, LoosePattern>>;
  /** Reads the error from the payload of `failed`. */
  readonly errorOf: (payload: never) => unknown;
}

/** The members that describe a routine's actions. */
interface ActionMembers extends Omit<Actions, 'errorOf'> {
  readonly switch: unknown;
  readonly failureOf: FailureOf;
}

const RESERVED = ['started', 'done', 'failed', 'aborted', 'idle', 'pending', 'DEFAULT'];

/**
 * Checks the argument of `failures`. Each failure's name becomes the name of a case, so it must differ from the names
 * of stages, statuses and earlier failures.
 */
export function checkFailures(added: LooseFailures, inUse: object = {}): void {
  check(added && typeof added === 'object', 'failures', 'an object', added);
  const taken = RESERVED.concat(Object.keys(inUse));
  for (const [name, pattern] of Object.entries(added)) {
    // An object puts its numeric keys first, which would change the order of the patterns.
    check(
      !taken.includes(name) && isNaN(+name),
      'failures',
      'a name that is not in use, and no number',
      name,
    );
    // ts-pattern would compare a function by identity, and so never match.
    check(typeof pattern !== 'function', 'failures', 'a pattern, such as P.when()', pattern);
  }
}

/** Adds failures after those so far. Their order is the order in which they are tried. */
export const addFailures = (known: LooseFailures | undefined, added: LooseFailures): LooseFailures => ({
  ...known,
  ...added,
});

/** Makes a routine's `stages` and `switch`, with an entry for each named failure. */
export function actionMembers(
  { async, stages: plain, errorOf }: Actions,
  failures: LooseFailures = {},
): ActionMembers {
  const { type, failed } = async;
  const names = Object.keys(failures);
  const failureOf: FailureOf = (error) =>
    names.find((name) => {
      try {
        return isMatching(failures[name] as P.Pattern, error);
      } catch (bug) {
        // Reducers call `failureOf` too. If a guard's error escaped, the reducer would throw on the `failed` action,
        // and its state would stay pending.
        console.error(`${type} ${name}` + advice(': the pattern threw'), bug);
        return false;
      }
    });
  const payloadOf = (action: LooseAction): unknown => readPayload(failed, action);

  const named = names.map((name) => {
    const match = (action?: LooseAction): boolean =>
      !!action &&
      failed.match(action) &&
      !isAbortAction(action) &&
      failureOf(errorOf(payloadOf(action) as never)) === name;
    const stage = Object.assign(match, { type: failed.type, match, refines: true as const, payloadOf });
    // Like a `where`, it is a ts-pattern pattern too, so that either can stand in for the other.
    return [name, Object.assign(stage, creatorPattern(stage))] as const;
  });
  const stages = { ...Object.fromEntries(named), ...plain };
  return { async, stages, switch: stageSwitch(type, stages, failed), failureOf };
}

import type { AsyncActionCreators } from 'typescript-fsa';
import type { FailureSet, NamesFailures } from '../actions/failure-types.js';
import type { Named } from '../actions/named-routine.js';
import { failuresOf, rolesOf } from '../actions/roles.js';
import { check, checkFunction } from '../checks/arguments.js';
import { markStarted } from '../run/advance.js';
import { attemptOf, stop, stoppedBy } from '../run/attempt.js';
import type { Attempt, LiveRun, Work } from '../run/records.js';
import type { DefaultRootState } from '../run/root-state.js';
import { partsOf } from '../thunks/parts-of.js';
import { assemble } from '../thunks/routine.js';
import type { BoundRoutine } from '../thunks/bound-routine.js';
import type { Routine } from '../thunks/routine-types.js';
import type { RoutineWorker } from '../thunks/worker.js';
import { withFields } from './with-fields.js';

/**
 * A function that does some work and reports on it through callbacks. Each callback takes optional `fields`, which are
 * added to the action that it causes, beside `type` and `payload`.
 */
export type Handler<Result, Err> = (
  pending: (fields?: object) => void,
  resolve: (result: Result, fields?: object) => void,
  reject: (error: Err, fields?: object) => void,
) => unknown;

/** A function with a worker's arguments that returns a `Handler`. */
export type HandlerMaker<Params, Result, Err, State, Extra> = (
  ...args: Parameters<RoutineWorker<Params, unknown, State, Extra>>
) => Handler<Result, Err>;

/** What a handler last gave to one of its callbacks. */
interface Report {
  readonly attempt: Attempt;
  readonly fields: unknown;
}

/**
 * Makes a routine from a callback handler. `started` is dispatched when the handler calls `pending`, or
 * else when it returns.
 * @example
 * fromHandler(create.async<string, Buffer>('Read'), (path) => (pending, resolve, reject) => {
 *   pending({ path });
 *   readFile(path, (error, data) => (error ? reject(error) : resolve(data)));
 * });
 */
export function fromHandler<Params, Result, Err, State = DefaultRootState, Extra = unknown>(
  creators: AsyncActionCreators<Params, Result, Err>,
  makeHandler: HandlerMaker<NoInfer<Params>, NoInfer<Result>, NoInfer<Err>, State, Extra>,
): Routine<Params, Result, Err, State, Extra>;
/** Makes a routine from a callback handler, with the named stages of a `createRoutine`. */
export function fromHandler<
  Type extends string,
  Params,
  Result,
  Err,
  Spellings,
  State = DefaultRootState,
  Extra = unknown,
  Names extends FailureSet<unknown> = FailureSet,
>(
  routine: Named<Type, Params, Result, Err, Spellings> & NamesFailures<Names>,
  makeHandler: HandlerMaker<NoInfer<Params>, NoInfer<Result>, NoInfer<Err>, State, Extra>,
): BoundRoutine<Type, Params, Result, Err, Spellings, State, Extra, Params, Names['~shapes']>;
export function fromHandler(creators: unknown, makeHandler: unknown): unknown {
  const roles = rolesOf(creators, 'fromHandler');
  checkFunction(makeHandler, `fromHandler ${roles.type}`);
  const reports = new WeakMap<LiveRun, Report>();

  const work: Work = (...args) =>
    new Promise((resolve, reject) => {
      const attempt = attemptOf(args[1]) as Attempt;
      const { run } = attempt;
      let settled = false;
      const pending = (fields?: object): void => {
        if (run.started) return;
        reports.set(run, { attempt, fields });
        markStarted(run);
        reports.delete(run);
        // A reducer or subscriber may have thrown on `started`, which ends the run. The handler is already running, so
        // it has to be told to stop.
        if (run.outcome) stop(run, run.thrown);
      };
      const settle = (finish: (value: unknown) => void) => (value: unknown, fields?: object) => {
        pending();
        if (!settled && !stoppedBy(attempt)) reports.set(run, { attempt, fields });
        settled = true;
        finish(value);
      };

      reports.delete(run);
      try {
        const handler = (makeHandler as Work)(...args);
        check(
          typeof handler === 'function',
          `fromHandler ${roles.type}`,
          '(params) => (pending, resolve, reject) => ...',
          handler,
        );
        const returned = (handler as Handler<unknown, unknown>)(pending, settle(resolve), settle(reject));
        Promise.resolve(returned).catch(settle(reject));
      } finally {
        pending();
      }
    });

  const parts = partsOf(roles, work);
  const announce = withFields(parts.announce, (run) => fieldsOf(reports.get(run)));
  return assemble({ ...parts, announce, failures: failuresOf(creators), startsItself: true });
}

/**
 * The handler's extra fields for the action that a run is dispatching. An abort or a timeout does not come from the
 * handler, so its action gets none.
 */
function fieldsOf(report: Report | undefined): object | undefined {
  // A callback API that is handed `resolve` may pass it a status text as well.
  if (typeof report?.fields !== 'object' || stoppedBy(report.attempt)) return undefined;
  return report.fields ?? undefined;
}

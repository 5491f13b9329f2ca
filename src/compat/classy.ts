import type { Convention } from '../actions/conventions.js';
import { checkType, namedRoles } from '../actions/create-routine.js';
import type { Carries } from '../actions/stages.js';
import { check } from '../checks/arguments.js';
import type { Work } from '../run/records.js';
import type { DefaultRootState } from '../run/root-state.js';
import type { Run } from '../run/run.js';
import { partsOf } from '../thunks/parts-of.js';
import { assemble } from '../thunks/routine.js';
import type { WorkerContext, WorkerDispatch } from '../thunks/worker.js';
import { withFields } from './with-fields.js';

/**
 * The type of a class's `perform`. `State` defaults to `DefaultRootState`, so you can declare it once for every class.
 * @example perform: Perform<Joke> = (dispatch, getState) => api.joke(getState().topic);
 */
export type Perform<Result, State = DefaultRootState> = (
  dispatch: ClassyDispatch & WorkerDispatch<State>,
  getState: () => State,
  context: WorkerContext<State>,
) => Result | PromiseLike<Result>;

/** An instance of a class that extends `Classy()`. With a `perform`, dispatching it starts a run. */
export interface ClassyAction<Result = unknown> {
  readonly type: string;
  /** Tells an instance from a plain action. */
  readonly [Symbol.toStringTag]: string;
  perform?(dispatch: never, getState: never, context: never): Result | PromiseLike<Result>;
  /** For the compiler only. */
  readonly '~result'?: Result;
}

/** The fields of an instance that its actions carry: all but its functions. */
export type ClassyData<Instance> = {
  [
    Field in keyof Instance as Field extends '~result' | symbol
      ? never
      : NonNullable<Instance[Field]> extends (...args: never) => unknown
        ? never
        : Field
  ]: Instance[Field];
};

/** The result of an instance: the one given to `Classy<Result>()`, or else that of its `perform`. */
export type ClassyResult<Instance> = Instance extends { '~result'?: infer Declared }
  ? unknown extends Declared
    ? Instance extends { perform: (...args: never) => infer Returned }
      ? Awaited<Returned>
      : unknown
    : Declared
  : unknown;

/** What `classyMiddleware` adds to a store's `dispatch`. */
export interface ClassyDispatch {
  <Instance extends ClassyAction & { perform: unknown }>(
    action: Instance,
  ): Run<ClassyResult<Instance>, unknown>;
  <Instance extends ClassyAction>(action: Instance): ClassyData<Instance>;
}

/** What `Classy()` returns: a class to extend. */
export interface ClassyBase<Result> {
  new (): ClassyAction<Result>;
  /** The type of the action, if the class has no `perform`. */
  readonly TYPE: string;
  /** The type of the action before `perform`. */
  readonly OnStart: string;
  /** The type of the action that has `successResult`. */
  readonly OnSuccess: string;
  /** The type of the action that has `errorResult`. */
  readonly OnError: string;
  /** The type of the action that follows both `OnSuccess` and `OnError`. */
  readonly OnComplete: string;
  /**
   * The class as a routine whose params are an instance's data, for the ready-made reducers.
   * @example keyedReducer(DeleteJoke.routine(), { key: ({ id }) => id })
   */
  routine<Instance>(
    this: new (...args: never) => Instance,
  ): Carries<ClassyData<Instance>, ClassyResult<Instance>, unknown>;
}

/** The property under which an instance keeps the routine that runs its `perform`. */
export const PERFORMER: unique symbol = Symbol.for('typescript-fsa-routines/1/classy');

const STAGES = {
  START: { role: 'started', suffix: '/START', field: 'actionData' },
  SUCCESS: { role: 'done', suffix: '/SUCCESS', field: 'successResult' },
  ERROR: { role: 'failed', suffix: '/ERROR', field: 'errorResult' },
  COMPLETE: { role: 'settled', suffix: '/COMPLETE' },
} satisfies Convention;

const GENERATED: unique symbol = Symbol.for('typescript-fsa-routines/1/generated');

/** The count is global, so that an app which loads both the ESM and the CJS build gets no type twice. */
function generateType(): string {
  const counter = globalThis as { [GENERATED]?: number };
  return `Classy#${(counter[GENERATED] = (counter[GENERATED] ?? 0) + 1)}`;
}

/** Copies an instance's data. */
export const dataOf = (instance: unknown): object =>
  Object.fromEntries(Object.entries(instance as object).filter(([, value]) => typeof value !== 'function'));

const work: Work = (instance, dispatch, getState, _extra, context) =>
  (instance as { perform(...args: unknown[]): unknown }).perform(dispatch, getState, context);

/**
 * Makes a base class for actions that are written as classes. If `type` is left out, one is generated from a counter
 * rather than from the class's name, which a minifier may give to two classes. A generated type depends on the order in
 * which classes are defined, so give a type if the actions are logged or replayed.
 * @example
 * class LoadJoke extends Classy<Joke>('LOAD_JOKE') {
 *   perform = () => api.joke();
 * }
 */
export function Classy<Result = unknown>(type?: string): ClassyBase<Result>;
export function Classy(type = generateType()): unknown {
  check(!new.target, 'Classy', 'to be called, as in class Load extends Classy()', new.target);
  checkType(type, 'Classy');
  const parts = partsOf(namedRoles(type, STAGES), work);
  const announce = withFields(parts.announce, (run) => ({ actionData: run.shown }));
  const routine = assemble({ ...parts, announce, mapParams: dataOf });

  return class {
    static readonly TYPE = type;
    static readonly OnStart = type + STAGES.START.suffix;
    static readonly OnSuccess = type + STAGES.SUCCESS.suffix;
    static readonly OnError = type + STAGES.ERROR.suffix;
    static readonly OnComplete = type + STAGES.COMPLETE.suffix;
    static routine = (): unknown => routine;

    readonly type = type;

    get [PERFORMER](): unknown {
      return routine;
    }

    /**
     * Without the middleware, Redux 5 refuses the instance and quotes this tag in its error, in lower case and without
     * spaces. So the tag is written as a hint.
     */
    get [Symbol.toStringTag](): string {
      return 'Classy(add-classyMiddleware-to-the-store)';
    }
  };
}

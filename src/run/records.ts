// The engine's data model. The records refer to one another, so they share a file. They are plain data,
// worked on by functions, so that a bundler can drop every operation that an app does not use.
import type { Ring } from '../values/ring.js';
import type { Outcome, Run } from './run.js';

/** A store's `dispatch`, or a worker's. */
export type Send = (action: unknown) => unknown;

/** A worker (the user's function that does a routine's work), without its type parameters. */
export type Work = (
  params: unknown,
  dispatch: Send,
  getState: () => unknown,
  extra: unknown,
  context: unknown,
) => unknown;

/** Everything that the runs of one routine have in common. */
export interface Plan {
  readonly name: string;
  /**
   * The routine's identity. Routines derived from it, by `with` or `mapError` for example, have the same
   * object. Policies keep a token in it for each of the routine's lanes, so derived routines share those
   * lanes too.
   */
  readonly family: Record<string, object>;
  readonly work: Work;
  readonly announce: Announcer;
  readonly policies: readonly LoosePolicy[];
  /**
   * The first gate in `policies` applies this function. Until then, a run's `shown` holds its real params.
   */
  readonly mapParams?: (params: unknown) => unknown;
  readonly mapError?: ((thrown: unknown) => unknown) | undefined;
  /** Gives the name of a failure, from its error as the action carries it. */
  readonly failureOf?: (error: unknown) => string | undefined;
  /**
   * If true, `advance` does not dispatch `started`. The worker does, by calling `markStarted` before its
   * first `await`.
   */
  readonly startsItself?: boolean;
}

/**
 * Makes and dispatches a run's `started`, `done` and `failed` actions, in the shape that its routine uses.
 */
export interface Announcer {
  readonly started: (run: LiveRun) => void;
  readonly done: (run: LiveRun, result: unknown) => void;
  readonly failed: (run: LiveRun, error: unknown, meta: object | null | undefined) => void;
}

/** Calls the `wrap` hooks of the remaining policies, and then the worker, as part of the given attempt. */
export type Next = (attempt: Attempt) => Promise<unknown>;

/** A policy's hooks, without its type parameters. Users see only the `Policy` type. */
export interface LoosePolicy {
  readonly kind?: string;
  /** The policy's `group` option. Runs of other routines that name it can delay or abort this routine's runs. */
  readonly group?: string | undefined;
  /** Its gate only takes note of a call, and never delays it. So it may come before a gate that does. */
  readonly recordsCall?: true;
  /**
   * If true, a factory's default is kept when a routine has its own policy of this kind, instead of being
   * replaced.
   */
  readonly stacks?: true;
  /**
   * Given all of a routine's policies, returns the list to use, so that this policy can add helpers at other
   * positions.
   */
  readonly arrange?: (policies: LoosePolicy[]) => LoosePolicy[];
  /**
   * Called by `with`, with the `mapError` that the routine or factory has at that point. Returns the policy
   * to add.
   */
  readonly under?: (mapError: Plan['mapError']) => LoosePolicy;
  /**
   * Decides whether and when a run starts. Return true to go on to the next policy, unless the run has ended.
   * After returning false, the gate must end the run or call `advance` itself. If the gate throws, the run
   * fails.
   */
  readonly gate?: (run: LiveRun) => boolean;
  /** Goes around the worker, as `retry` and `timeout` do. Calling `next` does the work. */
  readonly wrap?: (attempt: Attempt, next: Next) => Promise<unknown>;
  /**
   * Whether a thunk that the worker dispatches gets the store's own `dispatch`, so that an abort does not
   * stop the thunk.
   */
  readonly detaches?: (thunk: object) => boolean;
  /** Called once a run's ending action has been dispatched. */
  readonly after?: (run: LiveRun, outcome: Outcome<unknown, unknown>) => void;
}

/**
 * The state of one run. The same object serves as the run's outermost attempt, and as a node in the store's
 * linked list of live runs (those that have not ended).
 */
export interface LiveRun extends Attempt, Ring {
  readonly id: number;
  readonly plan: Plan;
  readonly params: unknown;
  /** The params as the actions carry them. */
  shown: unknown;
  readonly meta: object | null | undefined;
  readonly store: StoreRuns;
  /** The store's own dispatch, never a parent's. */
  readonly dispatch: Send;
  readonly getState: () => unknown;
  readonly extra: unknown;
  /** How many of the plan's policies the run has reached. */
  position: number;
  started?: true;
  /** What a run that has started is waiting for between two attempts, if not just for a delay. The inspector shows it. */
  pausedFor?: string | undefined;
  /** Set before the ending action is dispatched, so that code which reacts to it finds the run over. */
  outcome?: Outcome<unknown, unknown> | undefined;
  /** What the promise rejects with. */
  thrown?: unknown;
  /** What to release once the ending action has been dispatched. */
  cleanups?: (() => void)[] | undefined;
  /** The attempt whose worker started this run. It is cleared when this run ends. */
  parent?: Attempt | undefined;
  /** Set only on the run that does the work under `share`: the runs of the calls that wait for that work. */
  callers?: Set<LiveRun>;
  /** Set only on one of those callers: the run that does its work. */
  sharedWork?: LiveRun;
  promise: Run<unknown, unknown>;
  resolve: (result: unknown) => void;
  reject: (thrown: unknown) => void;
}

/**
 * A piece of work that can be stopped: a whole run, or a part of it, such as one call of the worker under
 * `retry`.
 */
export interface Attempt {
  run: LiveRun;
  readonly number: number;
  /** The `dispatch` that its worker has. */
  send?: Send;
  /** The error that stopped it. */
  stopped?: unknown;
  hooks?: Set<StopHook> | undefined;
  /** How many rounds the worker has begun since this attempt was stopped. See late-dispatch.ts. */
  lateRounds?: number;
  /** How many of the worker's dispatches have been dropped since this attempt was stopped. */
  lateActions?: number;
  /** The round that the stopped worker is in now. */
  round?: Round | undefined;
  /** The request ids of the Redux Toolkit thunks that its worker has started, until they end. */
  requests?: Set<unknown>;
}

/**
 * All the thunks that a stopped worker dispatches between one `await` and the next. Rounds count the turns of
 * a loop, so a thousand thunks in one `Promise.all` are a single round.
 */
export interface Round {
  readonly number: number;
  /** The aborted run that was returned in place of the result of the round's last thunk. */
  standIn?: unknown;
}

/** Called when an attempt is stopped. If the hook returns another attempt, that attempt is stopped too. */
export type StopHook = (error: unknown) => Attempt | void;

/** What the engine keeps for one store. It heads the list of that store's live runs. */
export interface StoreRuns extends Ring {
  /**
   * How many times `resetAll` has cleared the store. Code that keeps data outside the Redux state compares
   * this count with the one that it last saw, to learn that its data is from before a reset.
   */
  resets?: number;
  /** When `resetAll` last cleared the store, from `Date.now()`. */
  resetAt?: number;
  /**
   * Called after each `resetAll`, for hooks that keep nothing in the Redux state and so would not notice the
   * reset.
   */
  onReset?: Set<() => void>;
  /** Called before `abortAll` or `resetAll` aborts anything. An open outbox sets it, to close and keep its calls. */
  beforeAbortAll?: (() => void) | undefined;
  /** While it is true, a run is aborted instead of being advanced. */
  closed?: boolean | undefined;
  /** Dispatches a worker's plain actions. A middleware sets it if it must know who sent an action. */
  relay?: (action: unknown, sender: Send, dispatch: Send) => unknown;
  /** The inspector sets it while it is mounted. */
  tracer?: Tracer | undefined;
  /**
   * Called when a run is made, and again each time that a gate lets it go on. It is set only while `useRuns`
   * is in use. That hook cannot use `tracer`, because an inspector may set or clear it at any time.
   */
  onAdvance?: ((run: LiveRun) => void) | undefined;
}

/**
 * Observes a store's runs, including runs that dispatch no action. A tracer must change nothing, and never
 * throw.
 */
export interface Tracer {
  /** Called when a run is made, and again each time that a gate lets it go on. */
  readonly onAdvance: (run: LiveRun) => void;
  /** Goes around each call of a worker, inside every policy's wrapper. */
  readonly wrap: (attempt: Attempt, next: Next) => Promise<unknown>;
}

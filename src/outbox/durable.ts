import { checkFunction, checkOptions } from '../checks/arguments.js';
import { consult } from '../checks/callback.js';
import { demand } from '../checks/demand.js';
import { policy, type Policy } from '../policies/policy.js';
import { advance } from '../run/advance.js';
import { attemptOf, fork, stoppedBy } from '../run/attempt.js';
import { abort } from '../run/end.js';
import { abortError, isAborted } from '../run/errors.js';
import type { Attempt, LiveRun, LoosePolicy, Next } from '../run/records.js';
import { demandFit, isMerging, SAVE_GATE } from './durable-plan.js';
import { slotOf, tieOf } from './links.js';
import { isUnreachable } from './unreachable.js';

/** The options of `durable`. */
export interface DurableOptions {
  /**
   * Whether what the worker has thrown means "not delivered; keep the call, and try again". It is given the value before
   * any `mapError`. The default is `isUnreachable`.
   */
  readonly retryWhen?: ((error: unknown) => boolean) | undefined;
}

/**
 * Saves each call in the outbox before it is sent, and tries it until it is delivered, so that it survives a closed tab
 * and a dead network. List the routine in `openOutbox`. This policy may stand anywhere among the others.
 * @example saveTodo.with(durable(), queue())
 */
export function durable(options: DurableOptions = {}): Policy {
  checkOptions(options, 'durable', ['retryWhen']);
  const { retryWhen = isUnreachable } = options;
  checkFunction(retryWhen, 'durable retryWhen');

  /** It is outside every other wrapper, so `retry` and `timeout` work within each try. */
  async function tryUntilDelivered(whole: Attempt, next: Next): Promise<unknown> {
    const { run } = whole;
    const { network } = tieOf(run).outbox!;
    for (let tries = 1; ; tries++) {
      const { succeeded, waitForNext } = network.beginTry(run);
      try {
        const result = await next(fork(whole, tries));
        succeeded();
        return result;
      } catch (error) {
        if (run.outcome || isAborted(error) || !consult(run.plan.name, 'retryWhen', () => retryWhen(error)))
          throw error;
        await waitForNext(tries);
        if (run.outcome) throw error;
      }
    }
  }

  return policy({
    kind: 'durable',
    arrange(policies) {
      // A routine that is given `durable()` twice is saved once, under the later options.
      const others = policies.filter((each) => each.kind !== SAVE_GATE && !ADDED.includes(each));
      // Calls are merged while they wait for another tab. But one that held a lane meanwhile could block the very call
      // that it waits for.
      const firstLane = others.findIndex((each) => each.gate && !each.recordsCall && !isMerging(each));
      const place = firstLane < 0 ? others.length : firstLane;
      const saving: LoosePolicy = { kind: SAVE_GATE, gate: save, wrap: tryUntilDelivered };
      const rest = others.slice(place);
      // `optimistic` ends with a gate that has no kind, and takes a call that has passed it to be on its way.
      const [named, last] = [rest.filter(({ kind }) => kind), rest.filter(({ kind }) => !kind)];
      return [saving, ...others.slice(0, place), TURN, ...named, STORED, ONLINE, ...last];
    },
  });
}

function save(run: LiveRun): boolean {
  // A restored call is saved already.
  if (tieOf(run).outbox) return true;
  const { plan, store } = run;
  demandFit(plan, plan.name);
  for (let parent = run.parent; parent; parent = parent.run.parent) {
    // Each try of the outer call would make a new inner call, which would wait behind the outer one for ever.
    demand(
      !tieOf(parent.run).outbox,
      plan.name,
      'a call from outside any durable worker',
      parent.run.plan.name,
    );
  }
  slotOf(store).outbox?.confirmUser();
  const { outbox } = slotOf(store);
  demand(outbox, plan.name, 'an open outbox: dispatch openOutbox() first', outbox);
  return outbox.add(run);
}

// The inspector shows the kind of a gate as what a call waits for.

const TURN: LoosePolicy = { kind: 'another tab', gate: (run) => tieOf(run).outbox!.takeTurn(run) };

/** Waits for the call's own save, and for the removal of any call that it has superseded, which must not come back. */
const STORED: LoosePolicy = {
  kind: 'storage',
  gate(run) {
    tieOf(run).outbox!.afterStorage(() => advance(run));
    return false;
  },
};

const ONLINE: LoosePolicy = {
  kind: 'the network',
  gate: (run) => tieOf(run).outbox!.network.admits(run, () => advance(run)),
  // This is inside every other wrapper, so that `retry` cannot call the worker for another user.
  wrap(attempt, next) {
    const { run } = attempt;
    if (!tieOf(run).outbox!.confirmUser()) abort(run, 'manual');
    if (run.outcome) return Promise.reject(stoppedBy(attempt) ?? abortError(run.plan.name, 'manual'));
    return next(attempt);
  },
};

const ADDED = [TURN, STORED, ONLINE];

/**
 * Gives a durable call's key, which is the same for every try, in every tab and after every restart. Send it with the
 * request, so that the server can drop a repeat. It throws outside a durable worker.
 * @param dispatch The `dispatch` that the worker is given.
 * @example createAsync('Save', (todo: Todo, dispatch) => api.save(todo, idempotencyKey(dispatch))).with(durable())
 */
export function idempotencyKey(dispatch: (action: never) => unknown): string {
  const run = attemptOf(Object(dispatch))?.run;
  const id = run && tieOf(run).id;
  demand(id, 'idempotencyKey', "the dispatch of a durable routine's worker", dispatch);
  return id;
}

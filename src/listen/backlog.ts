import { advice } from '../checks/advice.js';
import type { LooseAction } from '../match/action-pattern.js';

/** An action that has been dispatched, but not yet passed to the listeners. */
export interface Unheard {
  readonly action: LooseAction;
  /** True for a trigger action that a run dispatched itself. */
  readonly fromRun: boolean;
  /**
   * How many listeners had been added before this action. A listener that is added in reaction to the action
   * is not called for it.
   */
  readonly added: number;
  /** How many times `resetAll` had cleared the store before this action. */
  readonly resets: number | undefined;
}

interface Entry extends Unheard {
  /**
   * 0 for an action that no listener dispatched, 1 for an action that a listener dispatched in reaction to
   * that, and so on.
   */
  readonly depth: number;
  reduced?: true;
}

/**
 * Listeners that dispatch in reaction to each other can loop for ever: their actions are queued, so no stack
 * overflow ends the loop. Actions deeper than this are counted, and past `MAX_DEEP_ACTIONS` of them the loop
 * is logged and the queue is emptied.
 */
const USUAL_DEPTH = 10;
const MAX_DEEP_ACTIONS = 100_000;

/**
 * Makes the queue between the middleware and the listeners. The returned function calls `pass` to send an
 * action on to the reducers, and then `tell` to give it to the listeners. An action that is dispatched
 * meanwhile is queued, so that listeners get actions in the order in which the reducers got them.
 */
export function backlog(
  getState: () => unknown,
  tell: (unheard: Unheard) => void,
): (unheard: Unheard, pass: () => unknown) => unknown {
  const waiting = new Set<Entry>();
  let passing: Entry | undefined;
  let telling: Entry | undefined;
  let state: unknown;

  // A later middleware may dispatch other actions before it passes this action on, so the order of dispatch
  // is not always the reducers' order. A change of state is the only sign that the reducers have had the
  // action. At that moment it moves to the back of the queue.
  function noteReduction(): void {
    const previous = state;
    state = getState();
    if (!passing || passing.reduced || state === previous) return;
    passing.reduced = true;
    waiting.delete(passing);
    waiting.add(passing);
  }

  function drain(): void {
    let deep = 0;
    try {
      for (telling of waiting) {
        if (telling.depth > USUAL_DEPTH && ++deep > MAX_DEEP_ACTIONS) return reportLoop(telling.action);
        waiting.delete(telling);
        tell(telling);
      }
    } finally {
      waiting.clear();
      telling = undefined;
    }
  }

  return (unheard, pass) => {
    noteReduction();
    const outer = passing;
    const entry = (passing = { ...unheard, depth: telling ? telling.depth + 1 : 0 });
    waiting.add(entry);
    try {
      const result = pass();
      noteReduction();
      return result;
    } catch (error) {
      waiting.delete(entry);
      throw error;
    } finally {
      passing = outer;
      if (!outer && !telling) drain();
    }
  };
}

function reportLoop({ type }: LooseAction): void {
  console.error(
    `typescript-fsa-routines: listeners answer one another in a loop, so ${String(type as unknown)} and the actions after it go unheard.` +
      advice(' Keep a listener from picking its own answer.'),
  );
}

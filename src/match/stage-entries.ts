import type { LooseAction, LoosePattern } from './action-pattern.js';
import { actionEntry, type Entry } from './branches.js';

/** Whether an ending action was dispatched for an abort. */
export const isAbortAction = (action: LooseAction): boolean => action.meta?.aborted === true;

/**
 * The entries of one routine: each of its stages, after an optional `aborted`. An abort is dispatched as a `failed`
 * action, so it goes to the case for `failed` when `aborted` has no case.
 */
export function stageEntries(stages: Readonly<Record<string, LoosePattern>>, failed: LoosePattern): Entry[] {
  const aborts = Object.assign(() => {}, {
    type: failed.type,
    match: isAbortAction,
    refines: true as const,
    payloadOf: failed.payloadOf,
  });
  return [
    { ...actionEntry('aborted', aborts), optional: true },
    ...Object.entries(stages).map(([stage, creator]) => actionEntry(stage, creator)),
  ];
}

import { check } from '../checks/arguments.js';
import type { Plan } from './records.js';

/** The property under which a routine keeps its plan: its worker, its policies and its action creators. */
export const PLAN: unique symbol = Symbol.for('typescript-fsa-routines/1/plan');

/** Finds the plan of a routine that has a worker, and refuses anything else. */
export function planOf(routine: unknown, place: string): Plan {
  const plan = (routine as { [PLAN]?: Plan } | null | undefined)?.[PLAN];
  check(plan, place, 'a routine made by createAsync or bindThunkAction', routine);
  return plan;
}

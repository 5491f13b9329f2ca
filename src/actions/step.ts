import { readPayload, type LooseAction } from '../match/action-pattern.js';
import { isAbortAction } from '../match/stage-entries.js';
import { recognise } from './recognise.js';
import { NAMED, type Roles } from './roles.js';

/** What an action says about a run, in a form that is the same for every convention and for typescript-fsa. */
export interface Step {
  readonly kind: 'started' | 'done' | 'failed' | 'aborted';
  readonly params?: unknown;
  /** The result or the error. */
  readonly value?: unknown;
  /** The name of the failure, if one fits. */
  readonly failure?: string | undefined;
}

const MAIN_ROLES = ['started', 'done', 'failed'] as const;

/** Reads an action of one routine. */
export function stepOf(roles: Roles, action: LooseAction): Step | undefined {
  const role = MAIN_ROLES.find((candidate) => roles[candidate].match(action));
  return role && toStep(role, readPayload(roles[role], action), !roles[NAMED], action);
}

/** Reads an action of any routine, and gives that routine's type with it. */
export function stepOfAny(action: LooseAction): (Step & { readonly type: string }) | undefined {
  const { type = '', role: found, field = 'payload', wrapped = false } = recognise(action) ?? {};
  const role = MAIN_ROLES.find((candidate) => candidate === found);
  return role && { type, ...toStep(role, Reflect.get(action, field), wrapped, action) };
}

function toStep(
  role: (typeof MAIN_ROLES)[number],
  payload: unknown,
  wrapped: boolean,
  action: LooseAction,
): Step {
  if (role === 'started') return { kind: role, params: payload };
  const kind = role === 'failed' && isAbortAction(action) ? 'aborted' : role;
  if (!wrapped) return { kind, params: action.meta?.params, value: payload };
  const { params, result, error } = Object(payload) as Record<string, unknown>;
  return { kind, params, value: role === 'done' ? result : error };
}

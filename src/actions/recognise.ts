import type { LooseAction } from '../match/action-pattern.js';
import { conventions, type Convention, type StageRole, type StageSpelling } from './conventions.js';

/** Which routine an action belongs to, and at which moment of a run. */
interface Recognised {
  readonly type: string;
  readonly role: StageRole;
  /** The field that holds the payload, if that is not `payload`. */
  readonly field?: string | undefined;
  /** True if an ending action's payload is typescript-fsa's `{ params, result }` or `{ params, error }`. */
  readonly wrapped?: boolean;
}

const typescriptFsa: readonly StageSpelling[] = [
  { role: 'started', suffix: '_STARTED' },
  { role: 'done', suffix: '_DONE' },
  { role: 'failed', suffix: '_FAILED' },
];

const builtIn: readonly StageSpelling[] = /* @__PURE__ */ (() =>
  Object.values<Convention>(conventions).flatMap((convention) => Object.values(convention)))();

/**
 * Whether a built-in convention has a stage with this suffix, role and payload field. `recognise` can then identify the
 * stage's actions by their type alone.
 */
export const isBuiltIn = ({ suffix, role, field }: StageSpelling): boolean =>
  builtIn.some((known) => known.suffix === suffix && known.role === role && known.field === field);

/**
 * Works out which routine an action belongs to, without a list of routines. It goes by the suffix of the action's type.
 * A stage whose suffix is not built in puts `meta.routine` on its actions, and that is read first.
 */
export function recognise(action: LooseAction): Recognised | undefined {
  const marked = action.meta?.routine as Partial<Recognised> | null | undefined;
  if (typeof marked?.type === 'string' && marked.role) return marked as Recognised;

  // Redux 4 allows a type that is not a string.
  const spelled = typeof action.type === 'string' ? action.type : '';
  const fits = ({ suffix }: StageSpelling): boolean => spelled.endsWith(suffix);
  const fsa = typescriptFsa.find(fits);
  const { suffix = '', role, field } = fsa ?? builtIn.find(fits) ?? {};
  return role && { type: spelled.slice(0, -suffix.length), role, field, wrapped: fsa !== undefined };
}

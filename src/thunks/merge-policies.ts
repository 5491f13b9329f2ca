import { check } from '../checks/arguments.js';
import type { LoosePolicy, Plan } from '../run/records.js';

/** Refuses arguments to `with` that are not policies. The usual slip is `latest` for `latest()`. */
export function checkPolicies(policies: readonly LoosePolicy[]): void {
  for (const policy of policies) check(policy?.kind, 'with', 'a policy, such as latest()', policy);
}

/**
 * Tells each policy which `mapError` is in force at the point where it is added. `effects` needs to know,
 * because the error type of its callbacks comes from that `mapError`.
 */
export const addedAfter = ({ mapError }: Pick<Plan, 'mapError'>, policies: LoosePolicy[]): LoosePolicy[] =>
  policies.map((policy) => policy.under?.(mapError) ?? policy);

/**
 * Lists a factory's default policies, and then a routine's own. If the routine has a policy of the same kind
 * as a default, it takes that default's position. So with the defaults `retry(), timeout(ms)`, a routine's
 * own `retry` still comes before `timeout`, which still limits each attempt. The routine's policies keep
 * their order among themselves.
 */
export function mergePolicies(
  defaults: readonly LoosePolicy[] = [],
  own: readonly LoosePolicy[],
): LoosePolicy[] {
  const rest = [...own];
  const merged = defaults.flatMap((policy) => {
    const sameKind = ({ kind }: LoosePolicy): boolean => kind === policy.kind;
    return !policy.stacks && own.some(sameKind) ? rest.splice(0, rest.findIndex(sameKind) + 1) : policy;
  });
  return [...merged, ...rest];
}

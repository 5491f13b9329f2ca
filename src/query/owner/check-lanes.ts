import type { LiveRun } from '../../run/records.js';
import type { Definition } from '../definition/definition.js';
import type { OwnerParts } from './parts.js';

const logged = /* @__PURE__ */ new WeakSet<Definition>();

/**
 * Logs, once for each query, that a policy has ended a watched entry's request in favour of another call. Nothing asks
 * for that entry again. A search under `latest()` logs nothing, since nobody watches the entry that it has left.
 */
export function checkLanes({ key, cache, watchers }: OwnerParts, request: LiveRun | undefined): void {
  const { definition } = cache;
  const outcome = request?.outcome;
  if (outcome?.status !== 'aborted' || logged.has(definition)) return;
  const has = (kind: string): boolean => definition.plan.policies.some((policy) => policy.kind === kind);
  // A `when` skips a request on purpose.
  const hasLost =
    outcome.reason === 'skipped' ? has('leading') && !has('when') : outcome.reason === 'superseded';
  if (!hasLost || !watchers.some(() => true)) return;
  logged.add(definition);
  console.error(
    `${definition.label}: the request for ${key} was ${outcome.reason} in favour of another call, so that entry is ` +
      'watched and stays unloaded. With no key, a policy such as latest, leading, debounce, throttle or trailing ' +
      `weighs the requests of all entries against each other. Give it a key, as in latest({ key: (id) => id }), or ` +
      `take it off ${definition.plan.name}`,
  );
}

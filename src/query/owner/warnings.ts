// Signs that a query is set up wrongly. Each is logged once for each query, and only in the full build.
import type { LiveRun } from '../../run/records.js';
import type { Definition } from '../definition/definition.js';
import { MAX_RESTARTS } from '../limits.js';
import type { Watchers } from './watchers.js';

const warnedOfLanes = /* @__PURE__ */ new WeakSet<Definition>();
const warnedOfPushes = /* @__PURE__ */ new WeakSet<Definition>();

/**
 * Logs that a policy has ended the request of a watched entry in favour of another call. Nothing will ask for that
 * entry again. A search under `latest()` logs nothing, since nobody watches the entry that it has left.
 */
export function checkLanes(
  definition: Definition,
  key: string,
  watchers: Watchers,
  request: LiveRun | undefined,
): void {
  const outcome = request?.outcome;
  if (outcome?.status !== 'aborted' || warnedOfLanes.has(definition)) return;
  const has = (kind: string): boolean => definition.plan.policies.some((policy) => policy.kind === kind);
  // A `when` skips a request on purpose.
  const hasLost =
    outcome.reason === 'skipped' ? has('leading') && !has('when') : outcome.reason === 'superseded';
  if (!hasLost || !watchers.isAnyStaying) return;
  warnedOfLanes.add(definition);
  console.error(
    `${definition.label}: the request for ${key} was ${outcome.reason} in favour of another call, so that entry is ` +
      'watched and stays unloaded. With no key, a policy such as latest, leading, debounce, throttle or trailing ' +
      `weighs the requests of all entries against each other. Give it a key, as in latest({ key: (id) => id }), or ` +
      `take it off ${definition.plan.name}`,
  );
}

/** Logs that pushes have spoiled a reload so often that its response is now used without the last of them. */
export function checkNotSpoiled(definition: Definition): void {
  if (warnedOfPushes.has(definition)) return;
  warnedOfPushes.add(definition);
  console.error(
    `${definition.label}: pushes have restarted a reload ${MAX_RESTARTS} times, so it lands without the newest, and their rows ` +
      'vanish until the next reload; make the edit idempotent, and pass { idempotent: true } to update',
  );
}

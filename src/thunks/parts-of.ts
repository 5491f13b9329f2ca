import { NAMED, namedActions, type Naming, type Roles } from '../actions/roles.js';
import type { LooseCreator } from '../actions/stages.js';
import { triggerGate } from '../listen/trigger.js';
import type { Announcer, LiveRun, Work } from '../run/records.js';
import { fsaParts } from './fsa-parts.js';
import type { RoutineParts } from './routine.js';

/**
 * Makes the parts that `assemble` needs, from a worker and action creators: typescript-fsa's, or those of a
 * routine with named stages.
 */
export function partsOf(roles: Roles, work: Work): RoutineParts {
  const parts = fsaParts(roles, work);
  const naming = roles[NAMED];
  if (!naming) return parts;
  const { triggered } = naming;
  return {
    ...parts,
    first: triggered && triggerGate(triggered),
    announce: namedAnnouncer(roles, naming),
    actions: namedActions(roles),
  };
}

function namedAnnouncer({ started, done, failed }: Roles, { settled }: Naming): Announcer {
  function end(run: LiveRun, creator: LooseCreator, payload: unknown, meta: LiveRun['meta']): void {
    const withParams = { ...meta, params: run.shown };
    run.dispatch(creator(payload, withParams));
    if (settled) run.dispatch(settled(undefined, withParams));
  }
  return {
    started: (run) => run.dispatch(started(run.shown, run.meta)),
    done: (run, result) => end(run, done, result, run.meta),
    failed: (run, error, meta) => end(run, failed, error, meta),
  };
}

import type { LooseStages } from '../actions/stages.js';
import type { Work } from '../run/records.js';
import type { RoutineParts } from './routine.js';

/**
 * Makes the parts that `assemble` needs for a routine, from typescript-fsa's action creators and a worker.
 */
export function fsaParts(async: LooseStages, work: Work): RoutineParts {
  const { type: name, started, done, failed } = async;
  return {
    name,
    family: {},
    work,
    announce: {
      started: (run) => run.dispatch(started(run.shown, run.meta)),
      done: (run, result) => run.dispatch(done({ params: run.shown, result }, run.meta)),
      failed: (run, error, meta) => run.dispatch(failed({ params: run.shown, error }, meta)),
    },
    actions: {
      async,
      stages: { started, done, failed },
      errorOf: (payload?: { error: unknown }) => payload?.error,
    },
  };
}

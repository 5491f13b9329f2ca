import { isActionPattern, type LoosePattern } from './action-pattern.js';
import { actionEntry, type Entry } from './branches.js';
import { ENTRIES } from './matcher.js';
import { stageEntries } from './stage-entries.js';

/** The entry for one stage, or one named failure, of a routine in a dictionary. Its `name` is like `add.soldOut`. */
interface StageEntry extends Entry {
  /** The routine's name in the dictionary. */
  readonly routine: string;
  readonly stage: string;
}

/** Tells a routine's stage from a dictionary's other entries. */
export const isStageEntry = (entry: Entry): entry is StageEntry => 'stage' in entry;

/** What an entry of a dictionary may have, if it is a routine. */
interface MaybeRoutine {
  readonly [ENTRIES]?: readonly Entry[];
  readonly switch?: MaybeRoutine;
  readonly stages?: unknown;
}

/** The entries of an object that has `started`, `done` and `failed` creators. Its other creators are stages too. */
function entriesOfCreators(object: unknown): Entry[] | undefined {
  const creators = Object.entries(Object(object) as object).filter(([, field]) => isActionPattern(field));
  const { failed, aborted, ...others } = Object.fromEntries(creators) as Record<string, LoosePattern>;
  if (!others.started || !others.done || !failed) return undefined;
  // `failed` is tried last wherever it was written, since it would match every named failure.
  const entries = stageEntries({ ...others, failed }, failed);
  return aborted ? [actionEntry('aborted', aborted), ...entries.slice(1)] : entries;
}

function stagesOf(candidate: unknown): readonly Entry[] | undefined {
  // A routine from `createRoutine` with no worker has a `switch`, but it is also an action creator, and is matched as a
  // creator.
  if (isActionPattern(candidate)) return undefined;
  const routine = Object(candidate) as MaybeRoutine;
  const entries = routine[ENTRIES] ?? routine.switch?.[ENTRIES];
  // Cases nest only one level deep, so a dictionary that has routines cannot be nested in another dictionary.
  if (entries) return entries.some(isStageEntry) ? undefined : entries;
  // The `switch` of a routine from an older copy of this package does not show its entries.
  return entriesOfCreators(typeof routine.switch === 'function' ? routine.stages : routine);
}

/** The entries of a routine, of its `switch`, or of an object with its creators. For anything else, `undefined`. */
export const routineEntries = (routine: string, candidate: unknown): StageEntry[] | undefined =>
  stagesOf(candidate)?.map((entry) => ({
    ...entry,
    name: `${routine}.${entry.name}`,
    routine,
    stage: entry.name,
  }));

import { checkType } from './create-routine.js';
import { namedStage, type NamedStage } from './named-stage.js';

/** A routine with a single action. `trigger` and `success` are the same creator, and so is the routine itself. */
export interface SyncRoutine<Type extends string = string, Payload = unknown> extends NamedStage<
  Type,
  Payload
> {
  /** Tells this routine from one made by `createRoutine`. */
  readonly sync: true;
  /** The action type. */
  readonly TRIGGER: Type;
  /** The action type, the same as `TRIGGER`. */
  readonly SUCCESS: Type;
  /** The action creator. */
  readonly trigger: NamedStage<Type, Payload>;
  /** The action creator, the same as `trigger`. */
  readonly success: NamedStage<Type, Payload>;
  /** Returns the same routine, with the type of its payload. */
  readonly withTypes: <NewPayload = void>() => SyncRoutine<Type, NewPayload>;
}

/**
 * Makes a routine for something that happens at once.
 * @example const openDialog = createSyncRoutine('DIALOG/OPEN').withTypes<string>();
 */
export function createSyncRoutine<Type extends string>(type: Type): SyncRoutine<Type>;
export function createSyncRoutine(type: string): unknown {
  checkType(type, 'createSyncRoutine');
  const routine = namedStage(type);
  return Object.assign(routine, {
    sync: true,
    TRIGGER: type,
    SUCCESS: type,
    trigger: routine,
    success: routine,
    withTypes: () => routine,
  });
}

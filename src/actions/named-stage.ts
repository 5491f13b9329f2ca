import { checkCalled } from '../checks/arguments.js';
import type { LooseAction } from '../match/action-pattern.js';
import type { StageSpelling } from './conventions.js';
import type { LooseCreator } from './stages.js';

/**
 * The `meta` of a named stage's action. The ending action of a run (`done` or `failed`) has the run's `params` here.
 */
export type NamedMeta<Params> = { params?: Params; aborted?: true; [field: string]: unknown } | null;

/** The action of a named stage. */
export type NamedAction<Type extends string, Payload, Params = unknown> = {
  type: Type;
  payload: Payload;
  error?: boolean;
  meta?: NamedMeta<Params>;
};

/** The arguments of a named stage's creator. */
export type NamedStageArgs<Payload> = undefined extends Payload
  ? [payload?: Payload, meta?: object | null]
  : [payload: Payload, meta?: object | null];

/** The action creator of a named stage. It is also a redux-saga pattern. */
export interface NamedStage<Type extends string, Payload, Action = NamedAction<Type, Payload>> {
  (...args: NamedStageArgs<Payload>): Action;
  /** The type of the actions that this creator makes. */
  readonly type: Type;
  /** Whether an action belongs to this stage. */
  readonly match: (action: unknown) => action is Action;
  /** Reads the payload from whichever field the convention keeps it in. */
  readonly payloadOf: (action: Action) => Payload;
}

/** The options of `namedStage`. With none, the creator makes `{ type, payload }`. */
interface StageShape extends Pick<StageSpelling, 'field'> {
  readonly isFailure?: boolean;
  /** Another stage has this type too, so only `error` tells their actions apart. */
  readonly sharesType?: boolean;
  readonly commonMeta?: object | undefined;
}

/** Makes the creator of a named stage. */
export function namedStage(type: string, shape: StageShape = {}): LooseCreator {
  const { field = 'payload', isFailure = false, sharesType, commonMeta } = shape;
  const create = (payload: unknown, meta?: object | null): LooseAction => {
    // If a user writes `dispatch(creator)` and forgets to call the creator, the thunk middleware calls it with
    // `dispatch` as the payload and `getState` as the meta.
    if (typeof payload === 'function') checkCalled(meta, type);
    return {
      type,
      ...(isFailure && { error: true }),
      ...(payload !== undefined && { [field]: payload }),
      // `meta` counts only if it is an object, because `ids.map(routine)` passes an index in its place.
      ...((commonMeta ?? (meta && typeof meta === 'object'))
        ? { meta: { ...meta, ...commonMeta } }
        : undefined),
    };
  };
  return Object.assign(create, {
    type,
    toString: () => type,
    match: (action: LooseAction | null | undefined) =>
      action?.type === type && (!sharesType || Boolean(action.error) === isFailure),
    refines: sharesType || undefined,
    payloadOf: (action: LooseAction): unknown => Reflect.get(action, field),
  });
}

/**
 * Any action. The first member of the union accepts interfaces, which have no index signature. The second lets an
 * object literal have other fields besides `type`.
 */
export type SomeAction =
  { readonly type: string } | { readonly type: string; readonly [field: string]: unknown };

/** Something that recognises actions of one type: an action creator, or a `where`. */
export interface ActionPattern<Action = unknown> {
  (...args: never): unknown;
  /** The action type that it recognises. */
  readonly type: string;
  /** Whether an action is one of those that it recognises. */
  readonly match: (action: any) => action is Action;
}

/** The actions that a creator or a `where` recognises. */
export type MatchedAction<Pattern> = Pattern extends { match: (action: any) => action is infer Action }
  ? Action
  : never;

/**
 * The payload that a case receives for a creator's action. It is `action.payload`, unless the routine's convention
 * keeps the payload in another field.
 */
export type MatchedPayload<Pattern> = Pattern extends { payloadOf: (action: never) => infer Payload }
  ? Payload
  : MatchedAction<Pattern> extends { payload?: unknown }
    ? MatchedAction<Pattern>['payload']
    : unknown;

/**
 * Whether a field may be absent at run time although its type requires it. That is so for the action of a named stage,
 * which leaves out a payload of `undefined`. Such an action is recognised here by the fields of its `meta`.
 */
export type MayLack<Value, Key extends keyof Value> = undefined extends Value[Key]
  ? Value extends { type: string; meta?: infer Meta }
    ? [Required<NonNullable<Meta>>, 'params'] extends [
        { params: unknown; aborted: true },
        keyof NonNullable<Meta>,
      ]
      ? true
      : false
    : false
  : false;

/** An action, as code that has not narrowed it may read it. */
export interface LooseAction {
  readonly type: string;
  readonly payload?: unknown;
  readonly error?: unknown;
  readonly meta?: Readonly<Record<string, unknown>> | null;
}

/** A creator or a `where`, as the implementation sees it. */
export interface LoosePattern {
  readonly type: string;
  readonly match: (action: LooseAction) => boolean;
  /**
   * True if `match` tests more than the action's type. Otherwise a matcher compares only the type and never calls
   * `match`, as `.case()` of typescript-fsa-reducers does.
   */
  readonly refines?: true | undefined;
  readonly payloadOf?: ((action: LooseAction) => unknown) | undefined;
  /** The arguments that `where` was called with. With no pattern, the `where` matches every action of its creator. */
  readonly narrows?: readonly [creator: LoosePattern, pattern?: unknown];
}

/** Tells a creator or a `where` from a ts-pattern pattern or a predicate. */
export function isActionPattern(pattern: unknown): pattern is LoosePattern {
  const { type, match } = Object(pattern) as Partial<LoosePattern>;
  return typeof pattern === 'function' && typeof type === 'string' && typeof match === 'function';
}

/** Reads the payload of an action that `pattern` recognises. */
export const readPayload = (pattern: Pick<LoosePattern, 'payloadOf'>, action: LooseAction): unknown =>
  pattern.payloadOf ? pattern.payloadOf(action) : action.payload;

/** Any action: the second member lets an object literal carry more than its `type`. */
export type SomeAction =
  { readonly type: string } | { readonly type: string; readonly [field: string]: unknown };

/** Something that recognises actions of one type: an action creator, or a `where`. */
export interface ActionPattern<Action = unknown> {
  (...args: never): unknown;
  readonly type: string;
  readonly match: (action: any) => action is Action;
}

/** The actions that a creator or a `where` recognises. */
export type MatchedAction<Pattern> = Pattern extends { match: (action: any) => action is infer Action }
  ? Action
  : never;

/** What a case is given first for such an action: its `payload`, unless its convention keeps that elsewhere. */
export type MatchedPayload<Pattern> = Pattern extends { payloadOf: (action: never) => infer Payload }
  ? Payload
  : MatchedAction<Pattern> extends { payload?: unknown }
    ? MatchedAction<Pattern>['payload']
    : unknown;

/** Whether an object may lack a field that its type requires. A named stage leaves out a payload of `undefined`. */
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
  /** `match` tests more than the type. Otherwise a matcher goes by the type alone, as `.case()` does. */
  readonly refines?: true | undefined;
  readonly payloadOf?: ((action: LooseAction) => unknown) | undefined;
  /** What a `where` was made from. With no pattern, it matches all that its creator does. */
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

// Inside a generic function, the compiler cannot resolve a conditional type, and accepts only what fits every
// branch. A check that is made of one would then refuse correct helpers. These types step aside instead.

/**
 * An index for a test that gives `true` or `unknown`. The compiler reads an unresolved index by its constraint, and
 * that of such a test is `unknown`, so one that depends on a type parameter is `'unsure'` too.
 */
export type Certainty<Test> = Test extends unknown ? (unknown extends Test ? 'unsure' : 'sure') : never;

/** `Resolved`, or `Meanwhile` for as long as that depends on a type parameter. */
export type WhileGeneric<Resolved, Meanwhile> = { sure: Resolved; unsure: Meanwhile }[Certainty<
  [Resolved] extends [unknown] ? true : unknown
>];

/** Accepts anything, unless it is certain that there is a `Fault`. That is the text of the error. */
export type Refuse<Fault> = WhileGeneric<[Fault] extends [never] ? unknown : Fault, unknown>;

/** Accepts no value, but lets the compiler infer `Inferred` from `Source`. */
export type Inferring<Inferred, Source> = [Inferred] extends [unknown] ? never : Source;

/**
 * The type of a member that makes the compiler compare the members of two types, where their type arguments alone
 * would not fit. It does so when a type parameter stands in a rest parameter that is not a plain list.
 */
export type ComparedByMembers<Parameter> = (...none: [Parameter] extends [unknown] ? [] : never) => void;

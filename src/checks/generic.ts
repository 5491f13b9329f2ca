// Helpers for compile-time checks. Inside a user's generic function, the compiler cannot resolve a
// conditional type that depends on a type parameter, and accepts only what fits every branch. A check written
// as a plain conditional type would therefore refuse correct code there. These types skip the check in that
// case.

/**
 * `'sure'` if `Test` is `true`, and `'unsure'` if `Test` is `unknown` or still depends on a type parameter.
 * Use it as an index: `{ sure: A; unsure: B }[Certainty<Test>]`. This works because the compiler reads an
 * unresolved index by its constraint, and the constraint of a test that gives `true` or `unknown` is
 * `unknown`.
 */
export type Certainty<Test> = Test extends unknown ? (unknown extends Test ? 'unsure' : 'sure') : never;

/** Gives `Resolved`, or `Meanwhile` for as long as `Resolved` depends on a type parameter. */
export type WhileGeneric<Resolved, Meanwhile> = { sure: Resolved; unsure: Meanwhile }[Certainty<
  [Resolved] extends [unknown] ? true : unknown
>];

/**
 * A constraint that accepts anything if `Fault` is `never` or still depends on a type parameter. Otherwise it
 * is `Fault`, which the compiler then prints in its error.
 */
export type Refuse<Fault> = WhileGeneric<[Fault] extends [never] ? unknown : Fault, unknown>;

/** Accepts no value, but lets the compiler infer `Inferred` from `Source`. */
export type Inferring<Inferred, Source> = [Inferred] extends [unknown] ? never : Source;

/**
 * The type of a marker member. The compiler usually compares two uses of one generic type by their type
 * arguments alone. With this member it compares their members when the arguments do not fit, which lets a
 * routine fit a type with a wider error, for example. It does so because `Parameter` appears in a rest
 * parameter that is not a plain array.
 */
export type ComparedByMembers<Parameter> = (...none: [Parameter] extends [unknown] ? [] : never) => void;

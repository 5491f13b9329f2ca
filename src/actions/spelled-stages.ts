// The types of a routine's action creators, worked out from its convention. A "spelling" is the convention's definition
// of one stage: see `StageSpelling`.
import type { StageRole, StageSpelling } from './conventions.js';
import type { NamedAction, NamedMeta, NamedStage } from './named-stage.js';

/** The payload of a stage with this spelling. */
export type RolePayload<Spelling, Params, Result, Err> = Spelling extends { role: 'triggered' | 'started' }
  ? Params
  : Spelling extends { role: 'done' }
    ? Result
    : Spelling extends { role: 'failed' }
      ? Err
      : Spelling extends { role: 'settled' }
        ? void
        : unknown;

/** The creator of a stage with this spelling. */
export type SpelledStage<Type extends string, Spelling, Payload, Params> = Spelling extends StageSpelling
  ? NamedStage<
      `${Type}${Spelling['suffix']}`,
      Payload,
      Spelling extends { field: infer Field extends string }
        ? { type: `${Type}${Spelling['suffix']}`; meta?: NamedMeta<Params> } & Record<Field, Payload>
        : NamedAction<`${Type}${Spelling['suffix']}`, Payload, Params>
    >
  : never;

/** The creators of a routine, by the names that its convention gives them. */
export type NamedStages<Type extends string, Params, Result, Err, Spellings> = {
  readonly [Name in keyof Spellings]: SpelledStage<
    Type,
    Spellings[Name],
    RolePayload<Spellings[Name], Params, Result, Err>,
    Params
  >;
};

/** The creator of the stage that has a role. */
export type StageWithRole<
  Role extends StageRole,
  Type extends string,
  Payload,
  Params,
  Spellings,
> = SpelledStage<Type, Extract<Spellings[keyof Spellings], { role: Role }>, Payload, Params>;

/** The stage that calling a routine creates: its trigger or, if it has none, its start. */
export type FirstStage<Type extends string, Params, Spellings> = StageWithRole<
  [Extract<Spellings[keyof Spellings], { role: 'triggered' }>] extends [never] ? 'started' : 'triggered',
  Type,
  Params,
  Params,
  Spellings
>;

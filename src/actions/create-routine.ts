import { check } from '../checks/arguments.js';
import { demand } from '../checks/demand.js';
import type { LooseAction } from '../match/action-pattern.js';
import { checkConvention } from './check-convention.js';
import { conventions, type Convention, type StageRole, type StageSpelling } from './conventions.js';
import { actionMembers, addFailures, checkFailures, type LooseFailures } from './failures.js';
import type { StandardConvention, UntypedRoutine } from './named-routine.js';
import { namedStage } from './named-stage.js';
import { isBuiltIn } from './recognise.js';
import { FAILURES, NAMED, namedActions, type Roles } from './roles.js';
import type { LooseCreator } from './stages.js';

/**
 * Makes the action types and creators of a routine with named stages. Give it a worker with `bindThunkAction`.
 * @example const fetchUser = createRoutine('USER').withTypes<number, User>();
 */
export function createRoutine<Type extends string, const Spellings extends Convention = StandardConvention>(
  type: Type,
  convention?: Spellings,
): UntypedRoutine<Type, Spellings>;
export function createRoutine(type: string, convention: Convention = conventions.standard): unknown {
  checkType(type, 'createRoutine');
  checkConvention(convention);
  return build(namedRoles(type, convention));
}

function build(async: Required<Roles>, failures?: LooseFailures): unknown {
  const { started, done, failed } = async;
  const { stages, triggered } = async[NAMED];
  const first = triggered ?? started;

  const routine = Object.assign((payload: unknown, meta?: object) => first(payload, meta), first, {
    sync: false,
    ...actionMembers(namedActions(async), failures),
    ...(failures && { [FAILURES]: failures }),
    failures: (added: LooseFailures) => {
      checkFailures(added, { ...failures, ...stages });
      return build(async, addFailures(failures, added));
    },
    withTypes: (): unknown => routine,
    isRequestAction: started.match,
    isSuccessAction: done.match,
    isFailureAction: failed.match,
    getRequestPayload: payloadGetter(started, 'getRequestPayload'),
    getSuccessPayload: payloadGetter(done, 'getSuccessPayload'),
    getFailurePayload: payloadGetter(failed, 'getFailurePayload'),
  });
  for (const [name, creator] of Object.entries(stages)) {
    Object.assign(routine, { [name]: creator.type, [name.toLowerCase()]: creator });
  }
  return routine;
}

/** Throws unless an action type is a string that is not empty. */
export function checkType(type: unknown, place: string): asserts type is string {
  check(typeof type === 'string' && type !== '', place, "a type such as 'USER'", type);
}

/** Makes the creators of a routine that follows a convention. */
export function namedRoles(type: string, convention: Convention): Required<Roles> {
  const spellings = Object.entries(convention);
  const stages = Object.fromEntries(
    spellings.map(([name, spelling]) => [name, creatorOf(type, spelling, convention)]),
  );
  const withRole = (role: StageRole): LooseCreator | undefined =>
    Object.values(stages)[spellings.findIndex(([, spelling]) => spelling.role === role)];
  return {
    type,
    started: withRole('started'),
    done: withRole('done'),
    failed: withRole('failed'),
    [NAMED]: { stages, triggered: withRole('triggered'), settled: withRole('settled') },
  } as Required<Roles>;
}

function creatorOf(type: string, spelling: StageSpelling, convention: Convention): LooseCreator {
  const { suffix, role, field } = spelling;
  return namedStage(type + suffix, {
    ...(field !== undefined && { field }),
    isFailure: role === 'failed',
    sharesType: Object.values(convention).some((other) => other !== spelling && other.suffix === suffix),
    commonMeta:
      role && !isBuiltIn(spelling) ? { routine: { type, role, ...(field && { field }) } } : undefined,
  });
}

function payloadGetter(creator: LooseCreator, place: string): (action: LooseAction) => unknown {
  return (action) => {
    demand(creator.match(action), place, `a ${creator.type} action`, action?.type ?? action);
    return creator.payloadOf?.(action);
  };
}

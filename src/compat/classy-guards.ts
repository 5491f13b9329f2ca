import type { NamedMeta } from '../actions/named-stage.js';
import { check } from '../checks/arguments.js';
import type { ClassyBase, ClassyData, ClassyResult } from './classy.js';

/** The names under which a class keeps its action types. */
export type TypeName = 'TYPE' | 'OnStart' | 'OnSuccess' | 'OnError' | 'OnComplete';

/** A class that extends `Classy()`. */
export type ClassyClass<Instance> = (new (...args: never) => Instance) & Pick<ClassyBase<unknown>, TypeName>;

/** A lifecycle action of a class. `actionData` tells one instance's actions from another's. */
export type ClassyStep<Instance> = {
  type: string;
  actionData: ClassyData<Instance>;
  meta?: NamedMeta<ClassyData<Instance>>;
};

function has(action: unknown, owner: ClassyClass<unknown>, name: TypeName, place: string): boolean {
  check(typeof owner?.[name] === 'string', place, 'an action, then a class that extends Classy()', owner);
  return (action as { type?: unknown } | null | undefined)?.type === owner[name];
}

/** Whether an action was dispatched as an instance of a class with no `perform`. */
export const isAction = <Instance>(
  action: unknown,
  owner: ClassyClass<Instance>,
): action is ClassyData<Instance> => has(action, owner, 'TYPE', 'isAction');

/** Whether an action says that an instance's `perform` is about to be called. */
export const beforeStart = <Instance>(
  action: unknown,
  owner: ClassyClass<Instance>,
): action is ClassyStep<Instance> => has(action, owner, 'OnStart', 'beforeStart');

/** Whether an action carries the result of an instance's `perform`, as `successResult`. */
export const afterSuccess = <Instance>(
  action: unknown,
  owner: ClassyClass<Instance>,
): action is ClassyStep<Instance> & { successResult: ClassyResult<Instance> } =>
  has(action, owner, 'OnSuccess', 'afterSuccess');

/** Whether an action carries what an instance's `perform` threw, or its abort, as `errorResult`. */
export const afterError = <Instance>(
  action: unknown,
  owner: ClassyClass<Instance>,
): action is ClassyStep<Instance> & { errorResult: unknown; error: true } =>
  has(action, owner, 'OnError', 'afterError');

/** Whether an action says that an instance's `perform` has ended, whether it succeeded or failed. */
export const afterComplete = <Instance>(
  action: unknown,
  owner: ClassyClass<Instance>,
): action is ClassyStep<Instance> => has(action, owner, 'OnComplete', 'afterComplete');

import { expectType } from 'tsd';
import { bindThunkAction, createRoutine, queue } from 'typescript-fsa-routines';
import { durable, idempotencyKey, isUnreachable, openOutbox } from 'typescript-fsa-routines/outbox';
import { create, createAsync, store, type User } from './fixtures.js';

const plain = createAsync('Save', (user: User, dispatch) => {
  expectType<string>(idempotencyKey(dispatch));
  return user.id;
});

// The policy changes none of a routine's types.
const save = plain.with(
  durable({ retryWhen: (error) => (expectType<unknown>(error), isUnreachable(error)) }),
  queue(),
);
expectType<typeof plain>(save);
const bound = bindThunkAction(createRoutine('BOUND').withTypes<number, string>(), String).with(durable());

declare const asyncStorage: {
  getItem(key: string): Promise<string | null>;
  setItem(key: string, value: string): Promise<void>;
  removeItem(key: string): Promise<void>;
  getAllKeys(): Promise<readonly string[]>;
};
const user = () => localStorage.getItem('user');

expectType<() => void>(store.dispatch(openOutbox({ routines: [save, bound], user })));
openOutbox({ routines: [save], user: () => 7, storage: localStorage });
openOutbox({
  routines: [save],
  user,
  storage: asyncStorage,
  online: (report) => (report(true), () => {}),
  onCount: (count) => expectType<number>(count),
  onProblem: ({ kind, storageKey, error }) => {
    expectType<'storage' | 'unreadable' | 'failed'>(kind);
    expectType<string | undefined>(storageKey);
    expectType<unknown>(error);
  },
});

// @ts-expect-error There must be a user.
openOutbox({ routines: [save] });
// @ts-expect-error The user must be known at once.
openOutbox({ routines: [save], user: async () => 'ada' });
// @ts-expect-error An action creator is no routine.
openOutbox({ routines: [create('Logout')], user });
// @ts-expect-error Storage must list its keys.
openOutbox({ routines: [save], user, storage: { getItem: () => null, setItem() {}, removeItem() {} } });
// @ts-expect-error There is no such option.
durable({ retries: 3 });

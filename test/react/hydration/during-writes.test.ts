import assert from 'node:assert/strict';
import { latest } from 'typescript-fsa-routines';
import { optimistic } from 'typescript-fsa-routines/query';
import { mount, step } from '../dom.js';
import { clock, setUpBrowser, snapshotOf, under, withTime } from './set-up.js';

const writes = {
  'an idempotent write': { idempotent: true, isHeld: false },
  'a write that is not idempotent': { idempotent: false, isHeld: true },
  "an idempotent write in the query's group": { idempotent: true, group: 'users', isHeld: true },
};

/** Why a reader's entry needs a reload: how old it is, and what is around the reader. */
const reasons = {
  'a mount on old data': { age: 60_000, pageOf: (reader) => reader },
  'a snapshot that differs': { age: 0, pageOf: (reader) => under(snapshotOf({ 1: 'Ada' }), reader) },
};

describe('the first render of a reader during a write', () => {
  withTime();

  for (const [reason, { age, pageOf }] of Object.entries(reasons))
    for (const [what, { idempotent, group, isHeld }] of Object.entries<any>(writes))
      it(`says ${isHeld ? "'done', as the reload waits" : "'pending', as the reload starts"}, for ${reason} during ${what}`, async () => {
        const policies = () => (group ? [latest({ group })] : []);
        const { app, store, users, send, reader, seen, calls } = setUpBrowser({ policies: policies() });
        await send(users.set(1, 'Old'));
        clock.tick(age);
        let finish;
        const write = app
          .createAsync('Write', () => new Promise((resolve) => (finish = resolve)))
          .with(
            optimistic(users, { entry: () => 1, apply: () => 'Eve', idempotent, reload: false }),
            ...policies(),
          );
        await send(write());

        await mount(store, pageOf(reader));
        assert.deepEqual([seen, calls.length], isHeld ? [['done Eve'], 0] : [['pending Eve'], 1]);
        if (!isHeld) await step(() => calls[0].resolve('Ada'));
        await step(() => finish());
        // A reload during the write is an extra, so one follows the write either way.
        assert.equal(calls.length, isHeld ? 1 : 2);
      });
});

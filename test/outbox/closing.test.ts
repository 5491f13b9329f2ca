import assert from 'node:assert/strict';
import { abortAll, debounce, queue, resetAll, retry, share, trailing } from 'typescript-fsa-routines';
import { durable, openOutbox } from 'typescript-fsa-routines/outbox';
import { createAsync } from '../query/set-up.js';
import { createApp, itRefuses, itRefusesInFullBuild, never, throwing } from '../support/app.js';
import { takeLogged } from '../support/watch.js';
import { asyncStorage, syncStorage } from './origin.js';
import { clock, fakeTime, networkError, REQUEST, setUpWorld, wait } from './set-up.js';

describe('O6 closing an outbox', () => {
  fakeTime();

  const CAUSES = {
    'close()': (tab) => tab.close(),
    'abortAll()': (tab) => tab.dispatch(abortAll()),
    'resetAll()': (tab) => tab.dispatch(resetAll()),
    'a call as another user': (tab, world) => {
      world.user = 'grace';
      tab.add('refused');
    },
    'an opening for another user': (tab, world) => {
      world.user = 'grace';
      tab.open().close();
    },
  };
  for (const [cause, close] of Object.entries(CAUSES))
    it(`by ${cause} aborts the runs, leaves no timer, and keeps the calls for that user's return`, async () => {
      const world = setUpWorld();
      world.respond = throwing(networkError());
      const tab = world.openTab('A', { policies: () => [durable(), debounce(10), queue()] });
      const runs: any[] = [];
      for (const [item, ms] of [
        ['retrying', 200],
        ['queued', 20],
        ['debounced', 0],
      ] as const) {
        runs.push(tab.add(item));
        await wait(ms);
      }
      close(tab, world);
      await wait();
      assert.deepEqual(
        runs.map(({ ended }) => ended.status),
        ['aborted', 'aborted', 'aborted'],
      );
      assert.deepEqual(
        [clock.countTimers(), world.origin.lockRequests(), tab.report, tab.counts.at(-1)],
        [0, 0, undefined, 0],
      );

      Object.assign(world, { user: 'ada', respond: () => 'saved' });
      tab.open();
      await wait(1_000);
      assert.deepEqual([world.sent(), world.stored()], ['A:retrying A:retrying A:queued A:debounced', []]);
    });

  it('sends no call that a policy lets go meanwhile', async () => {
    const world = setUpWorld();
    const tab = world.openTab('A', { policies: () => [durable(), trailing()] });
    tab.add('1');
    tab.add('2');
    await wait(50);
    tab.close();
    await wait(1_000);
    assert.deepEqual([world.sent(), world.stored()], ['A:1', ['1', '2']]);
  });

  it('keeps nothing after routine.abort()', async () => {
    const world = setUpWorld({ storage: asyncStorage() });
    const tab = world.openTab('A', { isOnline: false });
    tab.add('1');
    await wait(100);
    tab.dispatch(tab.routine.abort());
    tab.open();
    await wait(100);
    assert.deepEqual([world.stored(), tab.shown()], [[], '']);
  });

  it('keeps a call that was made while storage was first being read', async () => {
    const world = setUpWorld({ storage: asyncStorage() });
    const tab = world.openTab();
    tab.add('1');
    tab.close();
    await wait(100);
    assert.deepEqual([world.sent(), world.stored()], ['', ['1']]);
  });

  for (const hasLocks of [true, false])
    it(`and opening it again at once sends each call once, ${hasLocks ? 'with' : 'without'} locks`, async () => {
      const world = setUpWorld({ storage: asyncStorage(), hasLocks });
      const tab = world.openTab();
      await wait(100);
      tab.add('1');
      tab.open();
      await wait(1_000);
      assert.deepEqual([world.sent(), tab.shown(), world.stored()], ['A:1', '1', []]);
    });

  for (const [answer, user, logs] of [
    ['another user', () => 'grace', 0],
    ['null', () => null, 0],
    ['a throw', throwing(new Error('oops')), 1],
  ] as const)
    it(`happens when user() gives ${answer} between two attempts of retry`, async () => {
      const world = setUpWorld();
      world.respond = throwing({ status: 500 });
      let current: () => unknown = () => 'ada';
      const tab = world.openTab('A', {
        user: () => current(),
        policies: () => [durable(), retry({ delay: 10 })],
      });
      const run = tab.add('1');
      await wait(REQUEST);
      current = user;
      await wait(1_000);
      assert.deepEqual(
        [run.ended.status, world.sent(), world.stored(), takeLogged().length],
        ['aborted', 'A:1', ['1'], logs],
      );
    });
});

describe('O8 a durable call that is refused', () => {
  fakeTime();
  const circular: any = {};
  circular.self = circular;
  const start = (tab, routine, params?) => tab.dispatch(routine(params));

  for (const [why, call, message] of [
    ['no outbox is open', (tab) => (tab.close(), tab.add('1')), /Add: expected an open outbox/],
    [
      'its routine is not listed',
      (tab) => start(tab, createAsync('Other', never).with(durable())),
      /listed in openOutbox, got 'Other'/,
    ],
    ['it has share', (tab) => start(tab, tab.routine.with(share())), /without share\(\)/],
    [
      'it has mapParams',
      (tab) =>
        start(
          tab,
          tab.routine.mapParams(() => 1),
        ),
      /without mapParams/,
    ],
    ['its params have a date', (tab) => tab.add({ at: new Date() }), /params that JSON can hold/],
    ['its params have NaN', (tab) => tab.add([NaN]), /params that JSON can hold/],
    ['its params are circular', (tab) => tab.add(circular), /params that JSON can hold/],
    ['its meta has a function', (tab) => tab.add('1', { meta: { never } }), /meta that JSON can hold/],
  ] as const)
    it(`fails, unsaved, unsent and unshown, if ${why}`, async () => {
      const world = setUpWorld();
      const tab = world.openTab();
      await assert.rejects(call(tab), message);
      await wait(1_000);
      assert.deepEqual([world.stored(), world.sent(), tab.shown(), tab.events()], [[], '', '', []]);
    });

  it('fails if a durable worker dispatches it, even through another routine', async () => {
    const app = createApp();
    const inner = createAsync('Inner', () => {}).with(durable());
    const middle = createAsync('Middle', (_params, dispatch) => dispatch(inner()));
    const outer = createAsync('Outer', (_params, dispatch) => dispatch(middle())).with(durable());
    const storage = syncStorage();
    const close = app.dispatch(openOutbox({ routines: [inner, outer], user: () => 7, storage }));
    await assert.rejects(
      app.dispatch(outer()),
      /Inner: expected a call from outside any durable worker, got 'Outer'/,
    );
    assert.equal(await app.dispatch(middle()), undefined);
    close();
  });
});

describe('O8 openOutbox', () => {
  const plain = createAsync('Save', never);
  const save = plain.with(durable());
  const opening = (options) => () =>
    createApp().dispatch(
      openOutbox({ routines: [save], user: () => 'ada', storage: syncStorage(), ...options }),
    );

  itRefuses([
    [opening({ user: () => null }), "openOutbox: expected user() to give a user's id, got null"],
    [
      opening({ user: async () => 'ada' }),
      "openOutbox: expected user() to give a user's id, got some object",
    ],
    [opening({ routines: [plain] }), "openOutbox: expected a routine with durable(), got 'Save'"],
    [opening({ routines: [save, save] }), "openOutbox: expected routines with different types, got 'Save'"],
    [
      opening({ routines: [save.with(share())] }),
      "openOutbox: expected a durable routine without share(), got 'Save'",
    ],
    [
      opening({ routines: [save.mapParams(() => 1)] }),
      "openOutbox: expected a durable routine without mapParams, since the real params would be stored, got 'Save'",
    ],
  ]);

  const describing = (options) => () => openOutbox({ routines: [save], user: () => 'ada', ...options });
  itRefusesInFullBuild([
    [describing({ routines: save }), 'openOutbox: expected routines to be an array, got some function'],
    [describing({ user: 'ada' }), "openOutbox user: expected a function, got 'ada'"],
    [
      describing({ storage: new Map() }),
      'openOutbox: expected a storage with getItem, setItem, removeItem, and getAllKeys or key, got some object',
    ],
    [
      describing({ onError: never }),
      "openOutbox: expected one of routines, user, storage, online, onCount, onProblem, got 'onError'",
    ],
    [() => durable({ retries: 3 }), "durable: expected one of retryWhen, got 'retries'"],
  ]);
});

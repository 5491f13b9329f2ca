import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import axios from 'axios';
import { retry, timeout, TimeoutError } from 'typescript-fsa-routines';
import { durable, idempotencyKey, isUnreachable } from 'typescript-fsa-routines/outbox';
import { createAsync } from '../query/set-up.js';
import { rejection, throwing } from '../support/app.js';
import { namedError, withGlobals } from './origin.js';
import { clock, fakeTime, networkError, REQUEST, setUpWorld, wait } from './set-up.js';

const MINUTE = 60_000;
const alone = () => [durable()];

describe('O3 a durable call and the network', () => {
  fakeTime();
  const { random } = Math;
  afterEach(() => (Math.random = random));

  it('waits offline before started, and is sent at the report of being online', async () => {
    const world = setUpWorld();
    const tab = world.openTab('A', { isOnline: false });
    tab.add('tea');
    await wait(5_000);
    assert.deepEqual([tab.events(), tab.shown()], [[], 'tea']);
    tab.report(true);
    await wait(REQUEST);
    assert.deepEqual([world.times(), tab.events()], [[5_000], ['Add started tea', 'Add done tea']]);
  });

  for (const [chance, pauses] of [
    [0, [1_000, 2_000, 4_000, 8_000, 16_000, 30_000, 30_000]],
    [1, [500, 1_000, 2_000, 4_000, 8_000, 15_000, 15_000]],
  ] as const)
    it(`is tried again after ${pauses[0]} ms, doubling to ${pauses[6]} ms, with one key and no failed`, async () => {
      const world = setUpWorld();
      const tab = world.openTab();
      Math.random = () => chance;
      world.respond = () => (world.requests.length > pauses.length ? 'saved' : throwing(networkError())());
      tab.add('tea');
      await wait(5 * MINUTE);
      const times = world.times();
      assert.deepEqual(
        times.slice(1).map((time, index) => time - times[index] - REQUEST),
        pauses,
      );
      assert.deepEqual(tab.events(), ['Add started tea', 'Add done tea']);
      assert.equal(new Set(world.requests.map(({ key }) => key)).size, 1);
    });

  for (const [when, reportAt, secondAt] of [
    ['during the pause', 300, 300],
    ['during the try', 50, REQUEST],
  ] as const)
    it(`is tried again at once after a report of being online ${when}`, async () => {
      const world = setUpWorld();
      const tab = world.openTab();
      world.respond = throwing({ status: 503 });
      tab.add('tea');
      await wait(reportAt);
      tab.report(true);
      await wait(REQUEST);
      assert.deepEqual(world.times(), [0, secondAt]);
    });

  it('is tried once a minute while offline, and its success releases the others', async () => {
    const world = setUpWorld();
    const tab = world.openTab('A', { isOnline: false, policies: alone });
    world.respond = throwing(networkError());
    for (const item of ['a', 'b', 'c']) tab.add(item);
    await wait(2.5 * MINUTE);
    world.respond = () => 'saved';
    await wait(MINUTE);
    assert.deepEqual(world.times(), [
      MINUTE,
      2 * MINUTE,
      3 * MINUTE,
      3 * MINUTE + REQUEST,
      3 * MINUTE + REQUEST,
    ]);
    assert.deepEqual([world.stored(), clock.countTimers()], [[], 0]);
  });

  it('has timeout and retry work within each try, wherever durable stands', async () => {
    const world = setUpWorld();
    const tab = world.openTab('A', {
      policies: () => [retry({ retries: 1, delay: 10 }), timeout(50), durable()],
    });
    Math.random = () => 0;
    tab.add('tea');
    await wait(1_200);
    assert.deepEqual([world.times(), tab.events()], [[0, 60, 1_110, 1_170], ['Add started tea']]);
  });

  it('fails at once for a bug, and follows a retryWhen of its own', async () => {
    const world = setUpWorld();
    const tab = world.openTab('A', { policies: () => [durable({ retryWhen: (error) => error === 'busy' })] });
    world.respond = (item) => throwing(item === 'tea' ? 'busy' : networkError())();
    const [kept, failed] = [tab.add('tea'), tab.add('jam')];
    await wait(REQUEST);
    assert.deepEqual([kept.ended, failed.ended.status, world.stored()], [undefined, 'failed', ['tea']]);
  });

  it('follows navigator.onLine by default, through the globals that were there at the opening', async () => {
    const world = setUpWorld({ hasLocks: true });
    const events = new EventTarget();
    const tab = world.createTab('A', { online: undefined });
    const removed: string[] = [];
    tab.globals.navigator.onLine = false;
    const addEventListener = (type, listener) => events.addEventListener(type, listener);
    withGlobals({ addEventListener, removeEventListener: (type) => removed.push(type) }, tab.open);
    tab.add('tea');
    await wait(1_000);
    events.dispatchEvent(new Event('online'));
    await wait(REQUEST);
    tab.close();
    assert.deepEqual([world.times(), removed], [[1_000], ['online', 'offline', 'storage']]);
  });
});

describe('O4 idempotencyKey', () => {
  fakeTime();

  it('is the id in the key of the record, and is the same after a restart', async () => {
    const world = setUpWorld();
    const first = world.openTab('A');
    first.add('tea');
    await wait(50);
    const [storageKey] = world.storage.items.keys();
    first.die();
    world.openTab('B');
    await wait(REQUEST);
    assert.deepEqual(
      world.requests.map(({ tab, key }) => [tab, `fsa-outbox/ada/${key}`]),
      [
        ['A', storageKey],
        ['B', storageKey],
      ],
    );
  });

  it('throws outside a durable worker', async () => {
    const tab = setUpWorld().openTab();
    const message = /idempotencyKey: expected the dispatch of a durable routine's worker/;
    assert.throws(() => idempotencyKey(tab.dispatch), message);
    await assert.rejects(
      tab.dispatch(createAsync('Plain', (_params, dispatch) => idempotencyKey(dispatch))()),
      message,
    );
  });
});

describe('isUnreachable', () => {
  for (const [what, error, expected] of [
    ...[
      'Failed to fetch',
      'NetworkError when attempting to fetch resource.',
      'Load failed',
      'Network request failed',
    ].map((message) => [`a TypeError that says ${message}`, new TypeError(message), true]),
    ['a TimeoutError', new TimeoutError('slow'), true],
    ["a signal's timeout", namedError('TimeoutError'), true],
    ...[401, 408, 429, 502, 503, 504].map((status) => [`a status of ${status}`, { status }, true]),
    ["a response's status of 503", { response: { status: 503 } }, true],
    ...[400, 403, 404, 500].map((status) => [
      `a status of ${status}`,
      { status, response: { status } },
      false,
    ]),
    ['a bug', new TypeError("Cannot read properties of undefined (reading 'id')"), false],
    ['a chunk that is missing', new TypeError('Failed to fetch dynamically imported module: /a.js'), false],
    ["an app's own error with such words", new Error('Failed to fetch'), false],
    ['nothing', undefined, false],
  ] as [string, unknown, boolean][])
    it(`is ${expected} for ${what}`, () => assert.equal(isUnreachable(error), expected));

  it('is true for what fetch and axios throw when a server drops the connection', async () => {
    const server = createServer((request) => request.socket.destroy());
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    const url = `http://127.0.0.1:${(server.address() as any).port}/`;
    const errors = await Promise.all([rejection(fetch(url)), rejection(axios.get(url, { proxy: false }))]);
    server.close();
    assert.deepEqual(errors.map(isUnreachable), [true, true]);
  });
});

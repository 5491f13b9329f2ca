// Tabs of an app that adds items to a list, and a server that takes 100 ms for a request.
import { combineReducers } from 'redux';
import { queue } from 'typescript-fsa-routines';
import { durable, idempotencyKey, openOutbox } from 'typescript-fsa-routines/outbox';
import { createQuery, optimistic } from 'typescript-fsa-routines/query';
import { clock, createAsync } from '../query/set-up.js';
import { createApp } from '../support/app.js';
import { createOrigin, syncStorage, withGlobals } from './origin.js';

export { clock, fakeTime, NOW } from '../query/set-up.js';

export const REQUEST = 100;
export const wait = (ms = 0) => clock.tickAsync(ms);
export const networkError = () => new TypeError('Failed to fetch');

export const keyOf = (time, maker = 'old', user = 'ada') =>
  `fsa-outbox/${user}/${String(time).padStart(15, '0')}-${maker}`;
export const recordOf = (params, meta?) => JSON.stringify({ v: 1, routine: 'Add', params, meta });

export function setUpWorld({ storage = syncStorage() as any, hasLocks = true } = {}) {
  const origin = createOrigin();
  const from = Date.now();
  const requests: any[] = [];
  const world = {
    origin,
    storage,
    requests,
    user: 'ada' as any,
    /** Gives the response to a request, or throws. */
    respond: (item): unknown => `${item}!`,
    /** Each request so far, as its tab and its item. */
    sent: () => requests.map(({ tab, item }) => `${tab}:${item}`).join(' '),
    times: () => requests.map(({ at }) => at),
    stored: () =>
      Array.from<string>(storage.items.keys())
        .sort()
        .map((key) => JSON.parse(storage.items.get(key)).params),
    createTab,
    openTab: (name?, settings?) => createTab(name, settings).open(),
  };

  function createTab(
    name = 'A',
    {
      isOnline = true,
      reload = false,
      policies = (change) => [durable(), change, queue()],
      derive = (routine) => routine,
      ...options
    } = {} as any,
  ) {
    const connection = origin.connect();
    const tab: any = { counts: [], problems: [], reloads: 0, isDead: false };
    const list: any = createQuery(
      'list',
      createAsync('List', () => (tab.reloads++, ['reloaded'])),
    );
    const plain = createAsync('Add', async (item, dispatch) => {
      if (tab.isDead) await new Promise(() => {});
      requests.push({
        tab: name,
        item,
        key: idempotencyKey(dispatch),
        user: world.user,
        at: Date.now() - from,
      });
      await new Promise((resolve) => setTimeout(resolve, REQUEST));
      if (tab.isDead) await new Promise(() => {});
      return world.respond(item);
    });
    const apply = (items: any, item) => [...items, item];
    const change = optimistic(list, { apply, reload });
    const add = derive(plain.with(...policies(change)));
    const app = createApp({ reducer: combineReducers({ list: list.reducer }) as never });
    app.dispatch(list.set([]));
    const online = (report) => {
      tab.report = report;
      report(isOnline);
      return () => (tab.report = undefined);
    };
    const onCount = (count) => tab.counts.push(count);
    const onProblem = (problem) => tab.problems.push(problem);
    const outboxOptions = {
      routines: [add],
      user: () => world.user,
      storage,
      online,
      onCount,
      onProblem,
      ...options,
    };

    return Object.assign(tab, app, connection, {
      routine: add,
      plain,
      list,
      shown: () => list.select(app.getState()).data?.join(' '),
      events: () => app.story().filter((line) => line.startsWith('Add')),
      open() {
        const globals = hasLocks ? connection.globals : { navigator: {} };
        tab.close = withGlobals(globals, () => app.dispatch(openOutbox(outboxOptions)));
        return tab;
      },
      add(item, runOptions?) {
        const run = app.dispatch(add(item, runOptions));
        void run.outcome().then((outcome) => (run.ended = outcome));
        return run;
      },
      die() {
        tab.isDead = true;
        connection.die();
      },
    });
  }

  return world;
}

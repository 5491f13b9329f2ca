// Each row of the tables of defaults in docs/other-caches.md: what the rival does, what happens here, and that the
// row's own line, taken from the page, gives the rival's behaviour.
import assert from 'node:assert/strict';
import { compileFunction } from 'node:vm';
import { createNextState } from '@reduxjs/toolkit';
import { createApi } from '@reduxjs/toolkit/query/react';
import { useQuery as useTanStackQuery } from '@tanstack/react-query';
import { useEffect } from 'react';
import { useDispatch } from 'react-redux';
import { actionCreatorFactory, asyncFactory, retry, serializeError } from 'typescript-fsa-routines';
import { createQuery, optimistic } from 'typescript-fsa-routines/query';
import { useQuery, useRoutine } from 'typescript-fsa-routines/react';
import { step, withDom } from '../react/dom.js';
import { read } from './pages.js';
import { withProject } from './project.js';
import { openPage, withTanStackInBrowser } from './rivals.js';
import { LATENCY, refuse, setVisibility, slow, storeOf, wait, withFakeTime } from './set-up.js';

/** The code in the last column of a rival's table, by the text of the first. */
function linesFor(rival) {
  const table = read('docs/other-caches.md')
    .split(`| ${rival} | Here | To restore it |\n`)[1]!
    .split('\n\n')[0]!;
  const rows = [...table.matchAll(/^\| (.*?) \| .*? \| `(.*?)`.*\|$/gm)];
  assert.equal(rows.length, table.split('\n').length - 1);
  return Object.fromEntries(rows.map(([, behaviour, line]) => [behaviour, line]));
}

/** Makes a function that runs a line of the page with the names in `scope`. */
const runner =
  (line) =>
  (scope = {}) =>
    compileFunction(`return ${line}`, Object.keys(scope))(...Object.values(scope));

/** One app, three times over: a list for each id, a `save` that may fail, and an edit that pushes to list 1. */
const apps = {
  'RTK Query'(server, { invalidates = false, isOptimistic = false }) {
    const viaQueryFn = (method) => (params) =>
      method(params).then(
        (data = null) => ({ data }),
        () => ({ error: 'Refused' }),
      );
    const edit = () => api.util.updateQueryData('list', 1, (list) => void list.push('edit'));
    const api: any = createApi({
      baseQuery: refuse,
      tagTypes: ['List'],
      endpoints: (build) => ({
        list: build.query({ queryFn: viaQueryFn(server.list), providesTags: ['List'] }),
        save: build.mutation({
          queryFn: viaQueryFn(server.save),
          invalidatesTags: invalidates ? ['List'] : [],
          onQueryStarted(_params, { dispatch }) {
            if (isOptimistic) dispatch(edit());
          },
        }),
      }),
    });
    const store = storeOf([api]);
    return {
      store,
      useList: api.useListQuery,
      useLazyList: () => api.useLazyListQuery()[0],
      save: () => store.dispatch(api.endpoints.save.initiate()),
      edit: () => store.dispatch(edit()),
    };
  },

  'TanStack Query': (server, { pollEvery }) => ({
    useList: (id) =>
      useTanStackQuery({ queryKey: [id], queryFn: () => server.list(id), refetchInterval: pollEvery }),
  }),

  /** @param restored Where a row's line goes. With none, the app has this library's defaults. */
  here(server, { invalidates = false, isOptimistic = false, pollEvery }, restored: any = {}) {
    const createAsync = asyncFactory(actionCreatorFactory()).mapError(serializeError);
    const fetchList: any = createAsync('List', (id) => server.list(id));
    let save: any = createAsync('Save', () => server.save());
    let query: any = createQuery(
      'lists',
      restored.policy ? fetchList.with(restored.policy({ retry })) : fetchList,
      restored.queryOptions?.(),
    );
    if (invalidates) query = restored.staleOn?.({ query, save }) ?? query.staleOn(save.async.done);
    if (isOptimistic)
      save = save.with(
        optimistic(query, {
          entry: () => 1,
          apply: (list) => [...list, 'edit'],
          ...restored.writeOptions?.(),
        }),
      );
    const mutate = (list) => (list.push('edit'), list);
    const store = storeOf([query], {}, { immutableCheck: false });
    restored.atStart?.({ dispatch: store.dispatch });
    return {
      store,
      useList: function useList(params) {
        const dispatch = useDispatch();
        useEffect(() => void restored.onMount?.({ dispatch, query, params }), [dispatch, params]);
        return useQuery(query, params, { pollEvery, ...restored.hookOptions?.() });
      },
      useLazyList: function useLazyList() {
        const [start] = useRoutine(query.load);
        return (params) => (
          restored.beforeLoad?.({ dispatch: store.dispatch, query, params }),
          start(params)
        );
      },
      save: () => restored.call?.({ dispatch: store.dispatch, save }) ?? store.dispatch(save()),
      edit: () => store.dispatch(query.update(1, restored.edit?.({ createNextState, mutate }) ?? mutate)),
    };
  },
};

// A row's `scene` acts on an empty page, and gives what it observes: `there` on the rival, and `here` by default.
// Its `place` says where in the app the row's line goes.

const returnAfter =
  (ms) =>
  async ({ visit, leave, server }) => {
    await visit(1);
    await leave(ms);
    await visit(1);
    return { reads: server.list.calls.length };
  };

const leaveEarly = {
  place: 'onMount',
  async scene({ visit, leave, value }) {
    await visit(1, LATENCY / 2);
    await leave(LATENCY);
    await visit(1, 0);
    return value().data ? 'data at once' : 'a spinner';
  },
  there: 'data at once',
  here: 'a spinner',
};

const rows = {
  'RTK Query': {
    'A mount reuses cached data': {
      place: 'queryOptions',
      scene: returnAfter(31_000),
      there: { reads: 1 },
      here: { reads: 2 },
    },
    'Unused data goes after 60 s': {
      place: 'queryOptions',
      async scene({ visit, leave, value }) {
        await visit(1);
        await leave(61_000);
        await visit(2);
        await leave(0);
        await visit(1, 0);
        return value().data ? 'kept' : 'gone';
      },
      there: 'gone',
      here: 'kept',
    },
    'An optimistic write reloads nothing': {
      place: 'writeOptions',
      isOptimistic: true,
      async scene({ visit, save, server, value }) {
        await visit(1);
        await step(save);
        await wait(3 * LATENCY);
        return { reads: server.list.calls.length, data: value().data };
      },
      there: { reads: 1, data: ['list 1', 'edit'] },
      here: { reads: 2, data: ['list 1'] },
    },
    'A failed dispatch resolves': {
      place: 'call',
      async scene({ save, server }) {
        server.save = slow(refuse);
        const ending = save().then(
          () => 'resolves',
          () => 'rejects',
        );
        await wait(2 * LATENCY);
        return ending;
      },
      there: 'resolves',
      here: 'rejects',
    },
    'Tags also invalidate after a failure': {
      place: 'staleOn',
      invalidates: true,
      async scene({ visit, save, server }) {
        server.save = slow(refuse);
        await visit(1);
        await step(() => save().catch(() => {}));
        await wait(3 * LATENCY);
        return { reads: server.list.calls.length };
      },
      there: { reads: 2 },
      here: { reads: 1 },
    },
    'An edit may mutate a draft': {
      place: 'edit',
      async scene({ visit, edit, value }) {
        await visit(1);
        const before = value().data;
        await step(edit);
        await wait(LATENCY);
        return value().data === before ? 'no new data' : value().data.join();
      },
      there: 'list 1,edit',
      here: 'no new data',
    },
    '`data` stays while new params load': {
      place: 'hookOptions',
      async scene({ visit, value }) {
        await visit(1);
        await visit(2, LATENCY / 2);
        return value().data?.join() ?? 'nothing';
      },
      there: 'list 1',
      here: 'nothing',
    },
    'A lazy hook always makes a request': {
      place: 'beforeLoad',
      async scene({ show, useLazyList, value, server }) {
        await show(useLazyList);
        for (const id of [1, 1]) {
          await step(() => value()(id));
          await wait(2 * LATENCY);
        }
        return { reads: server.list.calls.length };
      },
      there: { reads: 2 },
      here: { reads: 1 },
    },
    'A request outlives its last component': leaveEarly,
  },

  'TanStack Query': {
    'Every mount reloads': {
      place: 'queryOptions',
      scene: returnAfter(5_000),
      there: { reads: 2 },
      here: { reads: 1 },
    },
    'A failed read is retried three times': {
      place: 'policy',
      async scene({ visit, server }) {
        const [start, seconds]: [number, number[]] = [Date.now(), []];
        server.list = async () => (seconds.push(Math.round((Date.now() - start) / 1_000)), refuse());
        await visit(1, 60_000);
        return `reads at ${seconds.join()}`;
      },
      there: 'reads at 0,1,3,7',
      here: 'reads at 0',
    },
    'Focus and reconnection reload, and a hidden tab does not poll': {
      place: 'atStart',
      pollEvery: 100_000,
      async scene({ visit, server }) {
        async function readsAfter(event, ms) {
          server.list.calls.length = 0;
          await step(event);
          await wait(ms);
          return server.list.calls.length;
        }
        const reconnect = () =>
          ['offline', 'online'].forEach((type) => window.dispatchEvent(new window.Event(type)));
        await visit(1, 40_000);
        const online = await readsAfter(reconnect, 1_000);
        const hidden = await readsAfter(() => setVisibility('hidden'), 150_000);
        const shown = await readsAfter(() => setVisibility('visible'), 1_000);
        return `online ${online}, hidden ${hidden}, shown ${shown}`;
      },
      there: 'online 1, hidden 0, shown 1',
      here: 'online 0, hidden 1, shown 0',
    },
    'A request that ignores its signal outlives its last component': leaveEarly,
  },
};

describe('a default that differs', () => {
  const { load } = withProject();
  withDom();
  withFakeTime();
  withTanStackInBrowser();

  async function observe(row, makeApp, restored?) {
    const server = { list: slow((id) => [`list ${id}`]), save: slow() };
    const app = makeApp({ list: (id) => server.list(id), save: () => server.save() }, row, restored);
    const { show, value } = await openPage(app.store);
    const visit = async (id, ms = 2 * LATENCY) => (await show(app.useList, id), wait(ms));
    const leave = async (ms) => (await show(), wait(ms));
    const observed = await row.scene({ ...app, server, show, value, visit, leave });
    await show();
    return observed;
  }

  for (const [rival, table] of Object.entries(rows)) {
    describe(`from ${rival}'s`, () => {
      it('has a test for each row of the page', () => {
        assert.deepEqual(Object.keys(linesFor(rival)), Object.keys(table));
      });

      for (const [behaviour, row] of Object.entries<any>(table))
        it(`is restored by its line: ${behaviour}`, async () => {
          const { followActivity } = await load('activity');
          const line = (scope) => runner(linesFor(rival)[behaviour])({ followActivity, ...scope });
          const observed = {
            there: await observe(row, apps[rival]),
            here: await observe(row, apps.here),
            restored: await observe(row, apps.here, { [row.place]: line }),
          };
          assert.deepEqual(observed, { there: row.there, here: row.here, restored: row.there });
        });
    });
  }
});

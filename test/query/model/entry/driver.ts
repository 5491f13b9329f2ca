// Plays a scenario against a model server, and writes down what happened and when. It judges nothing.
import { combineReducers } from 'redux';
import * as library from 'typescript-fsa-routines';
import { createQuery, optimistic } from 'typescript-fsa-routines/query';
import { createApp } from '../../../support/app.js';
import { clock, create, createAsync } from '../../set-up.js';
import { among, choose, createHistory, live, wanted } from '../history.js';
import { stepper } from '../reactions.js';
import { IDS, WRITES } from './scenarios.js';

const { abortAll, debounce, latest, listenerMiddleware, queue, resetAll, retry, share, trailing } = library;
const edited = create<number>('Edited');

/** Appending is not idempotent, so a change that is applied twice shows. */
const append = (data, item) => ({ ...data, items: [...data.items, item] });

export async function play({ keepFor, isShared, steps }) {
  const recorder = createHistory(
    { keepFor, server: IDS.map(() => []) },
    'frames sources writes loads watchers invalidations resets abortAlls',
  );
  const { history, stamp, add, ask, reply, start } = recorder;
  const { server, sources, writes, loads, watchers } = history;
  // The data that the server sends names its source: a read or a set.
  const snapshot = (source) => (source.data ??= { source: source.index, items: [...server[source.id]] });

  const attempts: any[] = [];
  const fetchList = createAsync('Fetch', (id, _dispatch, _getState, _extra, { signal }) =>
    ask(sources, { id, isRead: true }, signal),
  );
  const query: any = createQuery('lists', isShared ? fetchList.with(share()) : fetchList, {
    freshFor: Infinity,
    keepFor,
  }).staleOn(edited, (id) => id);

  const change = optimistic(query, {
    entry: ({ id }) => id,
    apply: (data, { index }) => append(data, `w${index}?`),
    confirm: (data, { result }) => append(data, result),
  } as never);
  const policies = {
    plain: [change],
    queue: [change, queue()],
    trailing: [trailing(), change],
    latest: [change, latest()],
    retry: [retry({ retries: 1, delay: 10 }), change],
    debounce: [change, debounce(20)],
  };
  const saveUnder = (name) =>
    createAsync('Save', ({ index }, _dispatch, _getState, _extra, { signal }) =>
      ask(attempts, { write: writes[index] }, signal),
    ).with(...policies[name]);
  const saves = Object.fromEntries(WRITES.map((name) => [name, saveUnder(name)]));

  const root = combineReducers({ lists: query.reducer });
  function reducer(previous, action) {
    const state = root(previous, action);
    const { type, payload } = action;
    if (type === 'Save_STARTED') writes[payload.index].startedAt = stamp();
    else if (type.startsWith('Save_')) writes[payload.params.index].endedAt = stamp();
    else if (type.endsWith('/resetAll')) history.resets.push(stamp());
    add(history.frames, { state, shown: IDS.map((id) => query.select(state, id)) });
    return state;
  }
  const app = createApp({ reducer, middleware: [listenerMiddleware] });
  const { store, dispatch, actions } = app;

  /** The server takes a write once, however often it is sent, and not after the client has given it up. */
  function commit(attempt) {
    if (!attempt || attempt.abortedAt || attempt.write.committedAt) return;
    attempt.write.committedAt = stamp();
    server[attempt.write.id].push(`w${attempt.write.index}`);
  }
  function invalidate(ids, action) {
    add(history.invalidations, { ids });
    dispatch(action);
  }

  const perform = {
    load: ({ id }) => start(loads, { id }, () => dispatch(query.load(id))),
    watch({ id, polls }) {
      const watcher = add(watchers, { id, polls });
      watcher.stop = query.watch(store, id, { pollEvery: polls ? 15 : undefined });
    },
    unwatch({ pick }) {
      const watcher = choose(
        watchers.filter(({ stop, endedAt }) => stop && !endedAt),
        pick,
      );
      if (!watcher) return;
      watcher.endedAt = stamp();
      watcher.stop();
    },
    'edit elsewhere'({ id, tells }) {
      server[id].push(`e${stamp()}`);
      if (tells === 'set') perform.set({ id });
      else if (tells === 'invalidate all') invalidate(IDS, query.invalidate());
      else invalidate([id], tells === 'staleOn' ? edited(id) : query.invalidate(id));
    },
    storm({ id }) {
      for (let count = 0; count < 12; count++) perform['edit elsewhere']({ id, tells: 'invalidate' });
    },
    set: ({ id }) => dispatch(query.set(id, snapshot(add(sources, { id })))),
    write: ({ id, under }) =>
      start(writes, { id, under }, ({ index }) => dispatch(saves[under]!({ id, index }))),
    'abort write': ({ pick }) => choose(live(writes), pick)?.run.abort(),
    'abort load'({ pick }) {
      const load = choose(live(loads), pick);
      if (load) Object.assign(load, { isGivenUp: true }).run.abort();
    },
    abortAll: () => (history.abortAlls.push(stamp()), dispatch(abortAll())),
    resetAll: () => dispatch(resetAll()),
    'serve read': ({ pick }) => among(sources, pick) && snapshot(among(sources, pick)),
    'answer read'({ pick }) {
      const read = among(sources, pick);
      reply(read, 'resolve', read && snapshot(read));
    },
    'fail read': ({ pick }) => reply(among(sources, pick), 'reject', 'down'),
    'serve write': ({ pick }) => commit(among(attempts, pick)),
    'answer write'({ pick }) {
      const attempt = among(attempts, pick);
      commit(attempt);
      reply(attempt, 'resolve', `w${attempt?.write.index}`);
    },
    'refuse write': ({ pick }) => reply(among(attempts, pick), 'reject', 'refused'),
    'lose reply'({ pick }) {
      commit(among(attempts, pick));
      perform['refuse write']({ pick });
    },
    tick: () => clock.tick(10),
  };

  const take = stepper(app, recorder, perform);
  async function comeToRest() {
    for (let turn = 0; live(writes).length > 0 && turn < 500; turn++)
      await take({ type: wanted(attempts)[0] ? 'answer write' : 'tick', pick: 0 });
    for (let turn = 0; wanted(sources)[0] && turn < 10; turn++) await take({ type: 'answer read', pick: 0 });
  }

  for (const { step, reactions } of steps) await take(step, reactions);
  await comeToRest();
  history.rest = { at: stamp(), shown: history.frames.at(-1).shown };
  history.lastLoads = [];
  for (const id of IDS) {
    await take({ type: 'load', id });
    history.lastLoads.push(loads.at(-1));
  }
  await comeToRest();
  while (watchers.some(({ endedAt }) => !endedAt)) await take({ type: 'unwatch', pick: 0 });
  Object.assign(history, { actions, root, timers: clock.countTimers() });
  clock.reset();
  return history;
}

// A store, a model server and the steps that can be taken with them. It writes down what happens, and judges nothing.
import { combineReducers } from 'redux';
import { abortAll, listenerMiddleware, resetAll } from 'typescript-fsa-routines';
import { invalidateAll, setActive } from 'typescript-fsa-routines/query';
import { createApp } from '../../../support/app.js';
import { takeLogged } from '../../../support/watch.js';
import { clock } from '../../set-up.js';
import { among, choose, createHistory, live, of, wanted } from '../history.js';
import { stepper } from '../reactions.js';
import { createLists, edited, marking, selectionOf } from './app.js';
import { IDS, idsOf, paramsOf } from './scenarios.js';

export function createWorld(options) {
  const recorder = createHistory(
    { ...options, server: IDS.map(() => []) },
    'frames sources writes attempts loads watchers invalidations removals pushes resets abortAlls activations asks',
  );
  const { history, stamp, add, ask, reply, start } = recorder;
  const { server, sources, writes, attempts, loads, watchers } = history;
  const { isPaged, pageCount, pollEvery } = options;

  const lengths = IDS.map(() => (isPaged ? pageCount : 1));
  const mark = (ids, name) => ids.forEach((id) => server[id].push(name));
  /** A cursor names the page that gave it, so that one which is out of date shows. */
  function serve(source) {
    const { id, index, number } = source;
    const next = number + 1 < lengths[id] ? { number: number + 1, after: index } : null;
    return { pages: [(source.page ??= { source: index, marks: [...server[id]], next })] };
  }
  function commit(attempt) {
    if (!attempt || attempt.abortedAt || attempt.write.committedAt) return;
    attempt.write.committedAt = stamp();
    mark(attempt.write.ids, attempt.write.mark);
  }

  const { query, saving } = createLists(options, {
    read({ id, cursor }, signal) {
      const answer = ask(sources, { id, isRead: true, number: 0, ...cursor }, signal);
      if (options.servesAtOnce) serve(sources.at(-1));
      return answer;
    },
    write: (index, signal) => ask(attempts, { write: writes[index] }, signal),
    onAsk: (shown) => add(history.asks, { shown }),
  });
  const root = combineReducers({ lists: query.reducer });
  function reducer(previous, action) {
    const state = root(previous, action);
    const { type, payload } = action;
    if (type === 'Save_STARTED') writes[payload].startedAt = stamp();
    else if (type.startsWith('Save_')) writes[payload.params].endedAt = stamp();
    else if (type.endsWith('/resetAll')) add(history.resets);
    const read = (selector) => IDS.map((id) => selector?.(state, paramsOf(id)));
    const [shown, confirmed, hasMore] = [query.select, query.selectConfirmed, query.hasMore].map(read);
    add(history.frames, { state, shown, confirmed, hasMore });
    return state;
  }
  const app = createApp({ reducer, middleware: [listenerMiddleware] });
  const { store, dispatch, actions } = app;

  const isAnswered = (write) =>
    write.outcome ?? (write.endedAt && attempts.some((one) => one.write === write && one.how === 'resolve'));

  const attemptOf = ({ attempt, pick }) => attempt ?? among(attempts, pick);

  const perform = {
    load: ({ id }) => start(loads, { id }, () => dispatch(query.load(paramsOf(id)))),
    more: ({ id }) =>
      isPaged
        ? start(loads, { id, isMore: true }, () => dispatch(query.more(paramsOf(id))))
        : perform.load({ id }),
    watch({ id, polls }) {
      const watcher = add(watchers, { id, polls });
      watcher.stop = query.watch(store, paramsOf(id), { pollEvery: polls ? pollEvery : 0 });
    },
    unwatch({ pick }) {
      const watcher = choose(
        watchers.filter(({ stop, endedAt }) => stop && !endedAt),
        pick,
      );
      if (watcher) Object.assign(watcher, { endedAt: stamp() }).stop();
    },
    'edit elsewhere'({ to, tells, length = pageCount }) {
      const ids = tells === 'invalidateAll' ? IDS : idsOf(to);
      const edit = add(tells === 'remove' ? history.removals : history.invalidations, { ids, tells });
      mark(ids, (edit.mark = `e${edit.at}`));
      if (isPaged) for (const id of ids) lengths[id] = length;
      if (tells === 'invalidateAll') dispatch(invalidateAll());
      else dispatch(tells === 'staleOn' ? edited(to) : query[tells](selectionOf(to)));
    },
    push({ to, idempotent }) {
      const push = add(history.pushes, { to, ids: idsOf(to), idempotent });
      mark(push.ids, (push.mark = `p${push.index}`));
      dispatch(query.update(selectionOf(to), marking(push.mark, idempotent), { idempotent }));
    },
    set({ id }) {
      // A server may push a write back before it answers it only if the write is idempotent.
      if (of(writes, id).some((write) => write.committedAt && !isAnswered(write) && !write.idempotent))
        return;
      dispatch(query.set(paramsOf(id), serve(add(sources, { id, number: 0 }))));
    },
    write: (step) =>
      start(writes, { ...step, ids: idsOf(step.to), mark: `w${writes.length}` }, (write) =>
        dispatch(saving(write)),
      ),
    undo: ({ pick }) =>
      choose(
        live(writes).filter(({ startedAt }) => !startedAt),
        pick,
      )?.run.abort(),
    'abort write': ({ pick }) => choose(live(writes), pick)?.run.abort(),
    'abort load'({ pick }) {
      const load = choose(live(loads), pick);
      if (load) Object.assign(load, { isGivenUp: true }).run.abort();
    },
    setActive: ({ isActive }) => (add(history.activations, { isActive }), dispatch(setActive(isActive))),
    stop: ({ by }) => (add(history.abortAlls), dispatch(by === 'resetAll' ? resetAll() : abortAll())),
    'serve read': ({ pick }) => among(sources, pick) && serve(among(sources, pick)),
    'answer read'({ pick }) {
      const read = among(sources, pick);
      reply(read, 'resolve', read && serve(read));
    },
    'fail read': ({ pick }) => reply(among(sources, pick), 'reject', 'down'),
    'serve write': (step) => commit(attemptOf(step)),
    'answer write'(step) {
      commit(attemptOf(step));
      reply(attemptOf(step), 'resolve', 'saved');
    },
    'refuse write': (step) => reply(attemptOf(step), 'reject', 'refused'),
    'lose reply'(step) {
      commit(attemptOf(step));
      perform['refuse write'](step);
    },
    tick: () => clock.tick(Math.max(pollEvery, options.undoTime / 2)),
    /** Lets this long pass, but stops at the first timer, so that each timer has a step of its own. */
    wait({ ms }) {
      const limit = setTimeout(() => {}, ms);
      clock.next();
      clearTimeout(limit);
    },
  };

  const take = stepper(app, recorder, perform);
  async function comeToRest() {
    for (let turn = 0; turn < 200 && live(writes)[0]; turn++)
      await take({ type: wanted(attempts)[0] ? 'answer write' : 'tick', pick: 0 });
    for (let turn = 0; turn < 100 && wanted(sources)[0]; turn++) await take({ type: 'answer read', pick: 0 });
  }

  return {
    history,
    take,
    async loadPages(id, count) {
      for (let page = 0; page < count; page++) {
        await take({ type: 'more', id });
        await comeToRest();
      }
    },
    /** Answers all that is open, loads these entries once more, and stops every watcher. */
    async finish(ids) {
      await comeToRest();
      history.rest = { at: stamp(), shown: history.frames.at(-1).shown };
      for (const id of ids) await take({ type: 'load', id });
      await comeToRest();
      while (watchers.some(({ endedAt }) => !endedAt)) await take({ type: 'unwatch', pick: 0 });
      Object.assign(history, { actions, root, timers: clock.countTimers(), logged: takeLogged() });
      clock.reset();
      return history;
    },
  };
}

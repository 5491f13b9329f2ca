// Plays a scenario on a page, and writes down what happened and when. It judges nothing.
import { startTransition } from 'react';
import { resetAll } from 'typescript-fsa-routines';
import { createPagedQuery, invalidateAll } from 'typescript-fsa-routines/query';
import { among, createHistory, wanted } from '../../../query/model/history.js';
import { clock, createAsync } from '../../../query/set-up.js';
import { createStage, DOWN } from '../stage.js';
import { createPage } from './page.js';
import { IDS, SLOTS } from './scenarios.js';
import { stores } from './stores.js';

/** A page that has been given this many replies in a row, and still asks, is not coming to rest. */
export const MAX_REPLIES = 30;

export async function play({ steps, first, ...options }) {
  const recorder = createHistory(
    { ...options, server: IDS.map(() => 0) },
    'frames sources commits watchers loads',
  );
  const { history, add, ask, reply, start } = recorder;
  const { server, sources, outside, freshFor, keepFor } = history;

  const pageOf = ({ id, number = 0 }) => ({ id, version: server[id], count: number + 1 });
  const fetchPage = createAsync('Fetch', ({ id, cursor }, _dispatch, _getState, by, { signal }) =>
    ask(sources, { id, by, number: cursor ?? 0, isRead: true }, signal),
  );
  const query: any = createPagedQuery('lists', fetchPage, {
    next: ({ count }) => (count < 3 ? count : null),
    merge: (data, { result }) => ({ ...data, count: result.count }),
    freshFor,
    keepFor,
  } as never);

  const { store, change, undo, isInPast } = stores[outside](query, history);
  function noteFrame() {
    const state = store.getState();
    const shown = IDS.map((id) => query.select(state, { id }));
    const hasMore = IDS.map((id) => query.hasMore(state, { id }));
    add(history.frames, { state, shown, hasMore, isInPast: isInPast?.() });
  }
  noteFrame();
  store.subscribe(noteFrame);

  const stage = createStage(store, recorder);
  const pageWith = createPage(query, stage);
  let slots: any[] = SLOTS.map(() => undefined);
  let keys = 0;
  function show(next, inTransition = false) {
    slots = next;
    if (inTransition) startTransition(() => stage.show(() => pageWith(next)));
    else stage.show(() => pageWith(next));
  }
  const put = ({ slot, inTransition }, content) =>
    show(
      slots.map((each, index) => (index === slot ? content : each)),
      inTransition,
    );

  const perform = {
    mount: (step) => put(step, { kind: step.kind, id: step.id, key: keys++ }),
    'change params': (step) => put(step, slots[step.slot] && { ...slots[step.slot], id: step.id }),
    unmount: (step) => put(step, undefined),
    'try again'() {
      if (history.steps.at(-2).text.includes('[error]')) perform['mount all']();
    },
    'mount all': () => show(slots.map((slot) => slot && { ...slot, key: keys++ })),
    'unmount all': () => show([]),
    more: () => history.steps.at(-2).screen.forEach(({ state }) => state.more?.()),
    'edit elsewhere'({ id, tells }) {
      server[id]++;
      store.dispatch(tells === 'set' ? query.set({ id }, pageOf({ id })) : query[tells]({ id }));
    },
    load: ({ id }) => start(history.loads, { id }, () => store.dispatch(query.load({ id }))),
    reset: ({ by }) => store.dispatch(by === 'resetAll' ? resetAll() : { type: 'Replace', payload: {} }),
    invalidateAll: () => store.dispatch(invalidateAll()),
    'from outside': change,
    'back to the present': () => undo?.(),
    'answer read'({ pick }) {
      const read = among(sources, pick);
      reply(read, 'resolve', read && pageOf(read));
    },
    'fail read': ({ pick }) => reply(among(sources, pick), 'reject', new Error(DOWN)),
    tick: ({ ms }) => clock.tick(ms),
  };
  const take = (step) => stage.take(step, perform);

  /** Replies until nothing is asked, also after a pause, and gives the last step. */
  async function comeToRest(type) {
    for (let replies = 0, isQuiet = false; replies < MAX_REPLIES;) {
      if (wanted(sources)[0]) [isQuiet, replies] = [false, replies + 1];
      else if (isQuiet) break;
      else isQuiet = true;
      await take(isQuiet ? { type: 'tick', ms: 2_000 } : { type, pick: 0 });
    }
    return history.steps.at(-1);
  }

  try {
    for (const step of [{ type: 'mount', slot: 0, ...first }, ...steps]) await take(step);
    history.rests = [await comeToRest(history.endsWith)];
    await take({ type: 'back to the present' });
    history.rests.push(await comeToRest(history.endsWith));
    // The server is well again, and all of its data has changed.
    for (const id of IDS) server[id]++;
    await take({ type: 'invalidateAll' });
    history.rests.push(await comeToRest('answer read'));
    await take({ type: 'try again' });
    history.rests.push(await comeToRest('answer read'));
    history.slots = slots;
    await take({ type: 'unmount all' });
    history.timers = clock.countTimers();
  } finally {
    await stage.close();
    clock.reset();
  }
  return history;
}

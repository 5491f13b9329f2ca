// Plays a scenario on a page, and writes down what happened and when. It judges nothing.
// The data is a version, which grows with each change on the server, and the user that it was read for.
import { createElement, Fragment, useLayoutEffect } from 'react';
import { combineReducers } from 'redux';
import { resetAll } from 'typescript-fsa-routines';
import { createQuery, dehydrate, invalidateAll, optimistic } from 'typescript-fsa-routines/query';
import { Hydrate, useQuery, useSuspenseQuery } from 'typescript-fsa-routines/react';
import { among, choose, createHistory, wanted } from '../../../query/model/history.js';
import { clock, createAsync, throughJson } from '../../../query/set-up.js';
import { createApp } from '../../../support/app.js';
import { createStage, DOWN } from '../stage.js';
import { FRESH_FOR, IDS } from './scenarios.js';

/** Spells out the steps that have several parts, which chance would seldom put together. */
function inSimpleSteps(step) {
  const as = (type, fields = {}) => ({ ...step, type, ...fields });
  if (step.type === 'show a cached page') return [as('make'), as('tick'), as('show', { picks: [0] })];
  if (step.type === 'return to a cached page')
    return [as('make and show'), as('tick'), as('make'), as('tick'), as('show', { picks: [0] })];
  if (step.type === 'return during a write')
    return [
      as('make and show'),
      as('write', { reload: false }),
      as('edit elsewhere', { tells: 'nothing' }),
      as('make and show'),
    ];
  if (!step.meanwhile) return step;
  const before = {
    nothing: [],
    'an edit elsewhere': [as('edit elsewhere', { id: 0, tells: 'nothing' })],
    'a save that is told': [as('edit elsewhere', { id: 0, tells: step.tells })],
    'a save that is told and reloaded': [
      as('edit elsewhere', { id: 0, tells: 'invalidate' }),
      as('answer read', { pick: 0 }),
    ],
    'a write': [as('write', { id: 0, reload: false }), as('answer write', { pick: 0 })],
  }[step.meanwhile];
  if (step.type === 'go back') return [...before, step];
  return [as('answer read', { pick: 0 }), ...before, as('tick'), as('make and show')];
}

export async function play({ steps, keepFor, skew: usualSkew }) {
  const recorder = createHistory(
    { keepFor },
    'frames sources commits watchers snapshots handovers deliveries writes attempts edits resets',
  );
  const { history, add, ask, reply, start } = recorder;
  const { sources, snapshots, writes, attempts, resets } = history;

  const versions = IDS.map(() => 0);
  const dataOf = (id) => ({ version: versions[id], user: resets.length });
  const serve = (read) => read && (read.data ??= dataOf(read.id));
  const raising = (version) => (data) => ({ ...data, version: Math.max(data.version, version) });

  const fetchPost = createAsync('Fetch', (id, _dispatch, _getState, _extra, { signal }) =>
    ask(sources, { id, isRead: true }, signal),
  );
  const query: any = createQuery('posts', fetchPost, { freshFor: FRESH_FOR, keepFor });
  const save = createAsync('Save', (index, _dispatch, _getState, _extra, { signal }) =>
    ask(attempts, { write: writes[index] }, signal),
  );
  const saving = ({ id, index, reload, idempotent }) =>
    save.with(
      optimistic(query, {
        entry: () => id,
        apply: (data) => ({ ...data, isSaving: true }),
        confirm: (data, { result }) => raising(result)(data),
        reload,
        idempotent,
      } as never),
    )(index);

  const root = combineReducers({ posts: query.reducer });
  function reducer(previous, action) {
    if (/Logout|resetAll/.test(action.type)) add(resets, { by: history.steps.at(-1).by });
    const state = root(action.type === 'Logout' ? undefined : previous, action);
    add(history.frames, { shown: IDS.map((id) => query.select(state, id)) });
    return state;
  }
  const { store, dispatch } = createApp({ reducer });
  const stage = createStage(store, recorder);

  function Reader({ kind, id }) {
    const useEntry = kind === 'plain' ? useQuery : (...args) => ({ data: useSuspenseQuery(query, args[1]) });
    stage.useReader({ kind, id }, () => useEntry(query, id));
    return null;
  }
  const slots: any[] = [undefined, undefined];
  const pages: any[] = [];
  const committed = new Set();
  /** An error boundary may keep a page from committing, and then the store takes none of its snapshots. */
  function NoteDeliveries({ content }) {
    useLayoutEffect(() => {
      if (!committed.has(content))
        for (const snapshot of content.around) add(history.deliveries, { snapshot });
      committed.add(content);
    });
    return null;
  }
  function elementOf(content) {
    const { key, kind, id, around } = content;
    const reader = kind === 'none' ? null : stage.suspended(createElement(Reader, { kind, id }));
    // A router parses a snapshot anew each time that it renders it.
    const hydrate = (child, { value }) => createElement(Hydrate, { snapshot: throughJson(value) }, child);
    return stage.bounded(
      key,
      createElement(NoteDeliveries, { content }),
      around.reduceRight(hydrate, reader),
    );
  }
  function put(slot, content) {
    for (const snapshot of content?.around ?? []) add(history.handovers, { snapshot });
    if (content) pages.push(content);
    slots[slot] = content;
    stage.show(() => createElement(Fragment, null, ...slots.map((each) => each && elementOf(each))));
  }
  const chosen = (picks) => picks.flatMap((pick) => snapshots.at(-1 - (pick % snapshots.length)) ?? []);

  const perform = {
    make({ ids, otherSkew: skew = usualSkew, lags }) {
      const data = IDS.map((id) => ({ ...dataOf(id), version: Math.max(0, versions[id] - Number(lags)) }));
      const snapshot = add(snapshots, { ids, skew, lags, data });
      const server = createApp({ reducer: root as never });
      clock.setSystemTime(snapshot.now + skew);
      for (const id of ids) server.dispatch(query.set(id, data[id]));
      snapshot.value = server.dispatch(dehydrate());
      clock.setSystemTime(snapshot.now);
    },
    show: ({ slot, id, kind, picks }) =>
      put(slot, { key: history.steps.length, id, kind, around: chosen(picks) }),
    'make and show'(step) {
      perform.make(step);
      perform.show({ ...step, picks: [0] });
    },
    'go back'({ slot, pick }) {
      if (pages[0]) put(slot, { ...choose(pages.toReversed(), pick), key: history.steps.length });
    },
    /** The snapshots change around a reader that stays mounted, if there are as many as before. */
    refresh: ({ slot, picks }) => slots[slot] && put(slot, { ...slots[slot], around: chosen(picks) }),
    leave: ({ slot }) => put(slot, undefined),
    write: ({ id, reload, idempotent }) =>
      start(writes, { id, reload, idempotent }, (write) => dispatch(saving(write))),
    'edit elsewhere'({ id, tells }) {
      const { version } = add(history.edits, { id, tells, version: ++versions[id] });
      if (tells === 'update') dispatch(query.update(id, raising(version)));
      else if (tells === 'set') dispatch(query.set(id, dataOf(id)));
      else if (tells !== 'nothing') dispatch(query[tells](id));
    },
    load: ({ id }) => dispatch(query.load(id)).outcome(),
    'log out'({ by, stays }) {
      dispatch(by === 'resetAll' ? resetAll() : { type: 'Logout' });
      if (stays) dispatch(invalidateAll());
    },
    'serve read': ({ pick }) => serve(among(sources, pick)),
    'answer read': ({ pick }) => reply(among(sources, pick), 'resolve', serve(among(sources, pick))),
    'fail read': ({ pick }) => reply(among(sources, pick), 'reject', new Error(DOWN)),
    'answer write'({ pick }) {
      const attempt = among(attempts, pick);
      if (attempt) reply(attempt, 'resolve', (attempt.write.version = ++versions[attempt.write.id]));
    },
    tick: ({ ms }) => clock.tick(ms),
  };
  function take(step) {
    // No two steps are taken at the same time.
    clock.tick(1);
    return stage.take(step, perform);
  }

  try {
    for (const step of steps.flatMap(inSimpleSteps)) await take(step);
    while (wanted(attempts)[0]) await take({ type: 'answer write', pick: 0 });
    for (let turn = 0; turn < 10 && wanted(sources)[0]; turn++) await take({ type: 'answer read', pick: 0 });
  } finally {
    await stage.close();
    clock.reset();
  }
  return history;
}

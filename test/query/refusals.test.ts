import assert from 'node:assert/strict';
import { createQuery, optimistic } from 'typescript-fsa-routines/query';
import { createApp, itRefuses, itRefusesInFullBuild, never, rejection } from '../support/app.js';
import { isProduction } from '../support/builds.js';
import { create, createAsync, setUp } from './set-up.js';

describe('G9 clear refusals of queries', () => {
  const routine = createAsync('Fetch', never);
  const make = createQuery as (...args) => any;
  const change = optimistic as (...args) => any;
  const lists = make('lists', routine);
  const apply = (data) => data;
  const watch = (options) => lists.watch(setUp().store, 1, options);

  itRefusesInFullBuild([
    [() => make('', routine), "createQuery: expected a name, got ''"],
    [() => make(routine), 'createQuery: expected a name, got some function'],
    [
      () => make('a', never),
      'createQuery: expected a routine made by createAsync or bindThunkAction, got some function',
    ],
    [() => make('a', routine, 5), 'createQuery: expected an options object, got 5'],
    [
      () => make('a', routine, { staleTime: 5 }),
      "createQuery: expected one of freshFor, keepFor, key, slice, keepSettled, got 'staleTime'",
    ],
    [() => make('a', routine, { key: 'id' }), "createQuery key: expected a function, got 'id'"],
    [() => make('a', routine, { slice: 'api' }), "createQuery slice: expected a function, got 'api'"],
    [
      () => lists.staleOn(routine),
      'staleOn: expected an action creator (such as routine.async.done), a where, a predicate or a list of them, got some function',
    ],
    [() => lists.staleOn(create('Ban'), 7), 'staleOn entry: expected a function, got 7'],
    [
      () => setUp().dispatch(lists.load),
      'lists.load: expected to be called, as in dispatch(lists.load()), got some function',
    ],
    [
      () => setUp().dispatch(lists.invalidate),
      'lists.invalidate: expected to be called, as in dispatch(lists.invalidate()), got some function',
    ],
    [() => lists.watch(7), 'watch: expected a store, got 7'],
    [() => lists.watch(), 'watch: expected a store, got undefined'],
    [() => watch(100), 'watch: expected an options object, got 100'],
    [() => watch({ poll: 100 }), "watch: expected one of pollEvery, got 'poll'"],
    [() => change(routine, { apply }), 'optimistic: expected the result of createQuery, got some function'],
    [() => change(undefined, { apply }), 'optimistic: expected the result of createQuery, got undefined'],
    [() => change(lists, apply), 'optimistic: expected an options object, got some function'],
    [
      () => change(lists, { apply, undo: apply }),
      "optimistic: expected one of entry, apply, confirm, idempotent, reload, got 'undo'",
    ],
    [() => change(lists, {}), 'optimistic apply: expected a function, got undefined'],
    [() => change(lists, { apply, entry: 7 }), 'optimistic entry: expected a function, got 7'],
    [() => change(lists, { apply, confirm: true }), 'optimistic confirm: expected a function, got true'],
  ]);

  itRefuses([
    [
      () => make('a', routine, { freshFor: -1 }),
      'createQuery: expected freshFor to be a whole number from 0, got -1',
    ],
    [
      () => make('a', routine, { keepFor: '5' }),
      "createQuery: expected keepFor to be a whole number from 0, got '5'",
    ],
    [() => watch({ pollEvery: Infinity }), 'pollEvery: expected 0 to 2147483647 ms, got Infinity'],
  ]);

  for (const [state, got] of [
    [{}, 'undefined'],
    [{ lists: { items: [] } }, 'some object'],
  ] as const)
    it(`says that the reducer is not mounted, wherever the query is used, in ${JSON.stringify(state)}`, async () => {
      const message = `query lists: expected its reducer to be mounted as state.lists, or a slice option, got ${got}`;
      const { store, dispatch, story } = createApp({ state });
      assert.throws(() => lists.select(state, 1), { message });
      assert.throws(() => lists.watch(store, 1), { message });
      assert.throws(() => dispatch(lists.set(1, [])), { message });
      // A write is refused only if something else is in the slice's place, since the reducer may be injected later.
      const writes = 'lists' in state ? [routine.with(change(lists, { apply }))()] : [];
      for (const thunk of [lists.load(1), ...writes])
        assert.equal((await rejection(dispatch(thunk))).message, message);
      assert.equal(story().includes('Fetch started'), false);
    });

  it('refuses a second query of the same name in one store', async () => {
    const { dispatch, load } = setUp();
    load();
    const error = await rejection(dispatch(make('lists', createAsync('Other', never)).load(1)));
    const cure = isProduction ? '' : ' (if a hot reload has renamed its routine, reload the page)';
    assert.equal(error.message, `createQuery: expected a name that no other query has${cure}, got 'lists'`);
  });
});

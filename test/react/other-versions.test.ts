// A library may bring its own copy of an earlier release. These tests stand in for one, by the keys that it uses.
import assert from 'node:assert/strict';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { dehydrate, optimistic, setActive } from 'typescript-fsa-routines/query';
import { usePagedQuery, useQueries, useQuery, useSuspenseQuery } from 'typescript-fsa-routines/react';
import { setUp } from '../query/set-up.js';
import { inApp } from './dom.js';

const keyOf = (name) => Symbol.for(`typescript-fsa-routines/1/${name}`);
const message = /expected a query of the same version of typescript-fsa-routines, not of another version/;

describe('a copy of version 1.2 or 1.3 beside this one', () => {
  const older: any = { [keyOf('query')]: { name: 'older' } };

  for (const useHook of [useQuery, useQueries, usePagedQuery, useSuspenseQuery] as any[])
    it(`has its query refused by ${useHook.name}, which says why`, () => {
      const element = createElement(() => useHook(older, []));
      assert.throws(() => renderToString(inApp(setUp().store, element)), { message });
    });

  it('has its query refused by optimistic, which says why', () => {
    assert.throws(() => optimistic(older, { apply: (data) => data } as never), { message });
  });

  it("is told why it cannot use this version's query, even a wrapped one", () => {
    const definition = { ...setUp().lists, label: 'Lists' }[keyOf('query')];
    assert.throws(() => definition.keyOf(1), { message });
    assert.throws(() => definition.selectionOf(1), { message });
  });

  it('keeps its caches to itself', async () => {
    const { dispatch, load, answer } = setUp();
    const run = load();
    await answer(0, ['a']);
    dispatch(setActive(true));
    assert.deepEqual(await run, ['a']);
    assert.equal(dispatch(dehydrate()).entries.length, 1);

    const runs = dispatch((_dispatch, getState) => getState[keyOf('runs')]);
    assert.equal(keyOf('caches') in runs, false);
    assert.equal(keyOf('queries') in globalThis, false);
  });
});

// A page that reads many entries of one query, and the server behind it.
import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { configureStore } from '@reduxjs/toolkit';
import { createElement, memo, useLayoutEffect } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { actionCreatorFactory, asyncFactory } from '../../dist/esm/index.js';
import { createQuery } from '../../dist/esm/query/index.js';
import { useQueries, useQuery } from '../../dist/esm/react/index.js';

const draw = (item) => createElement('li', null, item ? `${item.id}:${item.version}` : 'Loading');

/** Each row calls `useQuery`. `onShown` is given each item that a commit shows for the first time. */
export function rows({ items, ids, isDrawn, onShown }) {
  function Row({ id }) {
    const { data } = useQuery(items, id);
    useLayoutEffect(() => {
      if (data) onShown(data);
    }, [data]);
    return isDrawn ? draw(data) : null;
  }
  return ids.map((id) => createElement(Row, { key: id, id }));
}

/** One component calls `useQueries`, with a new array in each render. It draws memoized rows, or nothing. */
export function list({ items, ids, isDrawn, onShown }) {
  const Row = memo(({ item }) => draw(item));
  const shown = ids.map(() => undefined);
  const noteCommit = ({ data }, id) => data !== shown[id] && onShown((shown[id] = data));
  function List() {
    const states = useQueries(items, [...ids]);
    useLayoutEffect(() => states.forEach(noteCommit), [states]);
    return isDrawn ? states.map(({ data }, id) => createElement(Row, { key: id, item: data })) : null;
  }
  return createElement(List);
}

/** Makes a page of `size` entries in one of those layouts. The requests of one task are answered together, in the next. */
export function createPage(layout, size, isDrawn) {
  const ids = Array.from({ length: size }, (_, id) => id);
  const asked = ids.map(() => 0);
  const shown = ids.map(() => 0);
  let turn;
  const fetchItem = asyncFactory(actionCreatorFactory())('Item', (id) => {
    const item = { id, version: ++asked[id] };
    return (turn ??= nextTurn().then(() => (turn = undefined))).then(() => item);
  });
  const items = createQuery('items', fetchItem, { freshFor: Infinity });
  const store = configureStore({ reducer: { items: items.reducer } });

  let awaited;
  const untilShown = (count, act) =>
    new Promise((resolve) => {
      awaited = { count, resolve };
      act();
    });
  function onShown({ id, version }) {
    shown[id] = version;
    if (--awaited.count === 0) awaited.resolve();
  }

  const root = createRoot(document.createElement('ul'));
  const page = () => createElement(Provider, { store }, layout({ items, ids, isDrawn, onShown }));
  let reloads = 0;
  return {
    load: () => untilShown(size, () => root.render(page())),
    reloadOne: () => untilShown(1, () => store.dispatch(items.invalidate(reloads++ % size))),
    /** Checks that each entry's newest answer has been shown, and that no request was made twice. */
    async close() {
      assert.deepEqual(shown, asked);
      assert.equal(
        asked.reduce((sum, count) => sum + count),
        size + reloads,
      );
      root.unmount();
      await nextTurn();
    },
  };
}

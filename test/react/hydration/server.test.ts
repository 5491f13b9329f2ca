import assert from 'node:assert/strict';
import { createElement, lazy } from 'react';
import { renderToString } from 'react-dom/server';
import { Provider } from 'react-redux';
import { dehydrate } from 'typescript-fsa-routines/query';
import { usePagedQuery } from 'typescript-fsa-routines/react';
import { setUpFeeds, TAG } from '../../query/feeds.js';
import { itRefuses } from '../../support/app.js';
import { guarded, inApp, mount, step } from '../dom.js';
import { stream } from '../stream.js';
import { all, setUpUsers } from '../users.js';
import { setUpBrowser, snapshotOf, textOf, throughJson, under, withTime } from './set-up.js';

describe('Hydrate on a server, and then in a browser', () => {
  withTime();

  for (const [way, render] of Object.entries({
    renderToString: async (store, page) => renderToString(inApp(store, page)),
    'a stream': async (store, page) => (await stream(store, page)).html,
  }))
    it(`gives the hooks their data in the first render, with no request and no mismatch, by ${way}`, async () => {
      const [outer, inner] = [snapshotOf({ 1: 'Ada' }), snapshotOf({ 2: 'Bob' })];
      const pageOf = ({ status, name }) =>
        under(outer, all(status(1), under(inner, guarded(1, name(2), name(1))), status(3)));
      const [server, browser] = [setUpUsers(), setUpUsers()];
      const html = await render(server.store, pageOf(server));
      assert.deepEqual([textOf(html), server.app.actions], ['[done Ada][Bob][Ada][pending ]', []]);
      const { text } = await mount(browser.store, pageOf(browser), html);
      assert.deepEqual([text(), browser.asked()], [textOf(html), [3]]);
    });

  it("never shows one request another's data, even in one store", async () => {
    const { store, name } = setUpUsers();
    const pages = await Promise.all(
      ['Ada', 'Bob'].map((user) => stream(store, under(snapshotOf({ 1: user }), name(1)))),
    );
    assert.deepEqual(
      pages.map(({ html }) => textOf(html)),
      ['[Ada]', '[Bob]'],
    );
  });

  for (const way of ['Hydrate', 'serverState'])
    it(`lets a boundary that hydrates late first render what the server did, beneath ${way}`, async () => {
      const server = setUpUsers();
      server.app.dispatch(server.users.set(1, 'Ada'));
      const [snapshot, serverState] = [server.app.dispatch(dehydrate()), server.store.getState()];
      const pageOf = (store, late) =>
        way === 'Hydrate'
          ? under(snapshot, all(guarded(1, late)))
          : createElement(Provider, { store, serverState } as never, all(guarded(1, late)));
      const html = renderToString(
        inApp(server.store, pageOf(server.store, all(server.status(1), server.status(2)))),
      );

      const { store, users, status, send } = setUpUsers({
        state: way === 'Hydrate' ? undefined : serverState,
      });
      let arrive;
      const Late = lazy(() => new Promise<any>((resolve) => (arrive = resolve)));
      const { text } = await mount(store, pageOf(store, createElement(Late)), html);
      for (const id of [1, 2]) await send(users.set(id, 'Eve'));
      await step(() => arrive({ default: () => all(status(1), status(2)) }));
      assert.equal(text(), '[done Eve][done Eve]');
    });

  it('keeps what the HTML shows while it reloads an entry that was lately written to', async () => {
    const snapshot = snapshotOf({ 1: 'Ada' });
    const server = setUpBrowser();
    const html = renderToString(inApp(server.store, under(snapshot, server.reader)));
    const { store, reader, rename, seen } = setUpBrowser();
    await rename('Eve');
    await mount(store, under(snapshot, reader), html);
    assert.deepEqual(seen, ['done Ada', 'pending Ada']);
  });

  it('brings the pages and the cursor of a paged query', async () => {
    const snapshot = throughJson((await setUpFeeds().loadTwo()).dispatch(dehydrate()));
    const { store, feeds, more, cursors } = setUpFeeds();
    function Feed() {
      const { data, hasMore }: any = usePagedQuery(feeds, TAG);
      return `${data.rows} ${hasMore}`;
    }
    const page = under(snapshot, createElement(Feed));
    const { text } = await mount(store, page, renderToString(inApp(store, page)));
    await step(more);
    assert.deepEqual([text(), cursors()], ['ab true', ['3']]);
  });

  const render = (snapshot) => () => renderToString(inApp(setUpUsers().store, under(snapshot)));
  const expected = 'Hydrate: expected a snapshot, as store.dispatch(dehydrate()) gives, got';
  const withEntry = (entry) => ({ id: '', madeAt: 0, entries: [{ query: 'users', key: '1', ...entry }] });
  itRefuses([
    [render(false), `${expected} false`],
    [render(dehydrate()), `${expected} some function`],
    [render('{}'), `${expected} '{}'`],
    ...[
      { users: { table: [] } },
      { id: '', entries: [] },
      ...[{ key: 1 }, { key: '' }, { pages: null }, { query: null }, { loadedAt: '5' }, { pages: {} }].map(
        withEntry,
      ),
    ].map((value) => [render(value), `${expected} some object`]),
  ]);
});

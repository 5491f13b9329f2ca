import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Activity, createElement, Fragment, lazy, Suspense } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { useDispatch } from 'react-redux';
import { resetAll } from 'typescript-fsa-routines';
import { invalidateAll } from 'typescript-fsa-routines/query';
import { useSuspenseQuery } from 'typescript-fsa-routines/react';
import { act, guarded, mount, step, withDom } from '../react/dom.js';
import { inScratch } from '../support/compile.js';
import { read } from './pages.js';

const samples = [...read('docs/server-rendering.md').matchAll(/^```tsx\n(.*?)^```/gms)].map(
  ([, code]) => code!,
);
const sampleWith = (text) => `/** @jsxRuntime automatic */\n${samples.find((code) => code.includes(text))}`;

const APP = `
  import { applyMiddleware, combineReducers, legacy_createStore } from 'redux';
  import { thunk } from 'redux-thunk';
  import { actionCreatorFactory, asyncFactory } from 'typescript-fsa-routines';
  import { createQuery } from 'typescript-fsa-routines/query';
  import { useQuery } from 'typescript-fsa-routines/react';

  export const server = { name: '', requests: 0 };
  const fetchUser = asyncFactory(actionCreatorFactory())('User', () => (server.requests++, server.name));
  export const users = createQuery('users', fetchUser);
  export const makeStore = (state) =>
    legacy_createStore(combineReducers({ users: users.reducer }), state, applyMiddleware(thunk));
  export const Profile = ({ id }) => useQuery(users, id).data;
`;

describe('the plain server of the page on server rendering', () => {
  withDom();

  for (const name of [
    '</script><img id="planted">',
    '</SCRIPT ><p id="planted">',
    '<!--<script>',
    '\\u003c &lt;',
  ])
    it(`sends ${name} as text, and the browser hydrates it with no request`, () =>
      inScratch(
        { 'app.ts': APP, 'server.tsx': sampleWith('renderToString'), 'main.tsx': sampleWith('hydrateRoot') },
        async (folder) => {
          const load = (file) => import(pathToFileURL(join(folder, file)).href);
          const { server } = await load('app.ts');
          server.name = name;
          document.body.innerHTML = await (await load('server.tsx')).renderPage(1);
          const ids = [...document.body.querySelectorAll('*')].map(({ id }) => id);
          assert.deepEqual(ids, ['root', 'data', '']);

          let root;
          await act(async () => void ({ root } = await load('main.tsx')));
          assert.deepEqual([document.getElementById('root')!.textContent, server.requests], [name, 1]);
          await act(async () => root.unmount());
        },
      ));
});

describe('the StoreProvider of the page on server rendering', () => {
  withDom();

  it('lets a boundary outside any Hydrate hydrate late, when the store has moved on', () =>
    inScratch({ 'app.ts': APP, 'provider.tsx': sampleWith('function StoreProvider') }, async (folder) => {
      const load = (file) => import(pathToFileURL(join(folder, file)).href);
      const [{ Profile, users }, { StoreProvider }] = [await load('app.ts'), await load('provider.tsx')];
      const Card = () => createElement('p', null, 'Name: ', createElement(Profile, { id: 1 }));
      function Rename() {
        const dispatch: any = useDispatch();
        return createElement('button', { onClick: () => dispatch(users.set(1, 'Ada')) });
      }
      const pageOf = (Late) =>
        createElement(
          StoreProvider,
          null,
          createElement(Rename),
          createElement(Suspense, null, createElement(Late)),
        );
      const container = document.createElement('div');
      container.innerHTML = renderToString(pageOf(Card));

      let arrive, root;
      const errors: unknown[] = [];
      const page = pageOf(lazy(() => new Promise<any>((resolve) => (arrive = resolve))));
      await act(
        async () =>
          void (root = hydrateRoot(container, page, { onRecoverableError: (error) => errors.push(error) })),
      );
      await act(async () => container.querySelector('button')!.click());
      await act(async () => arrive({ default: Card }));
      assert.deepEqual([container.textContent, errors], ['Name: Ada', []]);
      await act(async () => root.unmount());
    }));
});

const APP_WITH_LOGIN = `
  import { applyMiddleware, combineReducers, legacy_createStore } from 'redux';
  import { thunk } from 'redux-thunk';
  import { actionCreatorFactory, asyncFactory } from 'typescript-fsa-routines';
  import { createQuery } from 'typescript-fsa-routines/query';

  export const session = { user: { id: 'Ada' } };
  const createAsync = asyncFactory(actionCreatorFactory());
  export const me = createQuery('me', createAsync('Me', async () => session.user));
  export const inbox = createQuery('inbox', createAsync('Inbox', async () => {
    if (!session.user) throw new Error('401');
    return 'Mail for ' + session.user.id;
  }));
  export const store = legacy_createStore(combineReducers({ me: me.reducer, inbox: inbox.reducer }), applyMiddleware(thunk));
`;

describe('the KeyedByUser of the page on server rendering', () => {
  withDom();

  /** Hides a page, changes the user, and shows it again. Gives its text after the logout, and at the end. */
  const textsWith = (isKeyed) =>
    inScratch(
      { 'app.ts': APP_WITH_LOGIN, 'keyed.tsx': sampleWith('function KeyedByUser') },
      async (folder) => {
        const load = (file) => import(pathToFileURL(join(folder, file)).href);
        const [{ store, session, inbox }, { KeyedByUser }] = [await load('app.ts'), await load('keyed.tsx')];
        const Inbox = () => String(useSuspenseQuery(inbox, undefined));
        const page = guarded(1, createElement(Inbox));
        const appIn = (mode) =>
          createElement(
            isKeyed ? KeyedByUser : Fragment,
            null,
            createElement(Activity, { mode } as never, createElement('p', null, page)),
          );
        const { show, text } = await mount(store, appIn('visible'));
        assert.equal(text(), 'Mail for Ada');
        await show(appIn('hidden'));

        session.user = null;
        await step(() => [resetAll(), invalidateAll()].forEach((action) => store.dispatch(action)));
        const afterLogout = text();
        session.user = { id: 'Bob' };
        await step(() => store.dispatch(invalidateAll()));
        await show(appIn('visible'));
        return [afterLogout, text()];
      },
    );

  it("takes the last user's data out of a hidden Activity, and keeps no 401 for the next user", async () => {
    const [afterLogout, atEnd] = await textsWith(true);
    assert.doesNotMatch(afterLogout, /Ada/);
    assert.equal(atEnd, 'Mail for Bob');
  });

  it('is needed, since a hidden Activity misses the reset', async () => {
    assert.equal((await textsWith(false))[0], 'Mail for Ada');
  });
});

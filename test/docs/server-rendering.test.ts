import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createElement, lazy, Suspense } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { useDispatch } from 'react-redux';
import { act, withDom } from '../react/dom.js';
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

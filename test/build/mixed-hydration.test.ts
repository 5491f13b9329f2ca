// An app may load the library twice, as when one of its packages requires it. It needs `npm run build`.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { combineReducers } from 'redux';
import { fromRoot } from '../../scripts/tools.js';
import { inApp, mount, withDom } from '../react/dom.js';
import { createApp } from '../support/app.js';

const BUILDS = ['esm', 'cjs', 'production/esm', 'production/cjs'];

const require = createRequire(import.meta.url);
async function load(build) {
  const paths = ['query', 'react'].map((entry) => fromRoot(`dist/${build}/${entry}/index.js`));
  const modules = paths.map((path) =>
    build.endsWith('esm') ? import(pathToFileURL(path).href) : require(path),
  );
  return Object.assign({}, ...(await Promise.all(modules)));
}

describe('hydration across builds', () => {
  withDom();

  for (const outer of BUILDS)
    for (const inner of BUILDS.filter((build) => build !== outer))
      it(`gives a query and hooks of ${inner} the data of dehydrate and Hydrate of ${outer}`, async () => {
        const [{ Hydrate, dehydrate }, { createQuery, useQuery, useSuspenseQuery }] = [
          await load(outer),
          await load(inner),
        ];
        const name = `${inner} in ${outer}`;
        const users = createQuery(
          name,
          createApp().createAsync('User', () => assert.fail('a request was made')),
        );
        const appWith = (state?) =>
          createApp({ reducer: combineReducers({ [name]: users.reducer }) as never, state });
        const loaded = appWith();
        loaded.dispatch(users.set(1, 'Ada'));
        // These stores have not used the query, so only the list of all queries tells of it.
        const snapshot = appWith(loaded.getState()).dispatch(dehydrate());
        const unread = appWith();
        await mount(unread.store, createElement(Hydrate, { snapshot }));
        assert.equal(users.select(unread.getState(), 1).data, 'Ada');

        const Reader = () => `${useQuery(users, 1).status} ${useSuspenseQuery(users, 1)}`;
        const page = createElement(Hydrate, { snapshot }, createElement(Reader));
        const html = renderToString(inApp(appWith().store, page));
        const { text } = await mount(appWith().store, page, html);
        assert.deepEqual([html, text()], ['done Ada', 'done Ada']);
      });
});

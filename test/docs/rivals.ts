// What RTK Query and TanStack Query need to run in a test as they do in a browser.
import { environmentManager, QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { createElement } from 'react';
import { mount } from '../react/dom.js';
import { setVisibility, storeOf } from './set-up.js';

/** TanStack Query was loaded with no document, so it would take itself for a server, and never retry. */
export function withTanStackInBrowser() {
  before(() => environmentManager.setIsServer(() => typeof window === 'undefined'));
  beforeEach(() => setVisibility('visible'));
}

/** Mounts a page with both libraries' providers. `show(hook, params)` gives it a reader, and `show()` none. */
export async function openPage(store = storeOf([], { none: () => null })) {
  const client = new QueryClient();
  let value;
  const record = (next) => void (value = next);
  function Reader({ useHook, params }) {
    record(useHook(params));
    return null;
  }
  const inClient = (element) => createElement(QueryClientProvider, { client }, element);
  const { show } = await mount(store, inClient(null));
  return {
    client,
    value: () => value,
    show: (useHook?, params?) => show(inClient(useHook && createElement(Reader, { useHook, params }))),
  };
}

import FakeTimers from '@sinonjs/fake-timers';
import { createElement } from 'react';
import { dehydrate, optimistic } from 'typescript-fsa-routines/query';
import { Hydrate, useQuery } from 'typescript-fsa-routines/react';
import { step, withDom } from '../dom.js';
import { setUpUsers } from '../users.js';

export const throughJson = (value) => JSON.parse(JSON.stringify(value));
export const under = (snapshot, ...children) => createElement(Hydrate, { snapshot }, ...children);
export const textOf = (html) => html.replace(/<[^>]*>/g, '');

export let clock;
export function withTime() {
  withDom();
  beforeEach(() => void (clock = FakeTimers.install({ now: 10_000_000, toFake: ['Date'] })));
  afterEach(() => clock.uninstall());
}

/** What a server sends of these users, by a clock that is `ahead` of ours. */
export function snapshotOf(names, ahead = 0) {
  const { app, users } = setUpUsers();
  clock.setSystemTime(Date.now() + ahead);
  for (const [id, name] of Object.entries(names)) app.dispatch(users.set(Number(id), name));
  const snapshot = throughJson(app.dispatch(dehydrate()));
  clock.setSystemTime(Date.now() - ahead);
  return snapshot;
}

/** A browser's store, and a reader of user 1 that records each different thing that it renders. */
export function setUpBrowser(options?) {
  const browser = setUpUsers(options);
  const seen: string[] = [];
  const record = (text) => (seen.at(-1) === text ? text : (seen.push(text), text));
  function Reader() {
    const { status, data = '' } = useQuery(browser.users, 1);
    return record(`${status} ${data}`.trim());
  }
  const rename = browser.app
    .createAsync('Rename', async (_name) => {})
    .with(optimistic(browser.users, { entry: () => 1, apply: (_old, name) => name, reload: false }));
  return {
    ...browser,
    seen,
    reader: createElement(Reader),
    rename: (name) => step(() => browser.app.dispatch(rename(name))),
  };
}

// These render outside `act`, which would wait for ever for a loop to end.
import assert from 'node:assert/strict';
import { createElement, Suspense, useCallback, useDeferredValue } from 'react';
import { useSelector } from 'react-redux';
import { combineReducers } from 'redux';
import { actionCreatorFactory, asyncFactory, debounce } from 'typescript-fsa-routines';
import { createQuery } from 'typescript-fsa-routines/query';
import { useQuery, useRun, useSuspenseQuery } from 'typescript-fsa-routines/react';
import { createApp, never } from '../support/app.js';
import { flush, takeLogged, useClock } from '../support/watch.js';
import { mount, mountHook, mountLive, step, tick, withDom } from './dom.js';
import { setUpUsers } from './users.js';

/** The worker stops answering by itself, so that a loop is a failure and no frozen test. */
function setUp(...policies) {
  const requests: unknown[] = [];
  const routine = asyncFactory(actionCreatorFactory())('A', (params: any) =>
    requests.push(params) < 2_000 ? 'answer' : never(),
  ).with(...policies);
  const query = createQuery('a', routine);
  const reducer = combineReducers({
    a: query.reducer,
    all: (count = 0) => count + 1,
    done: (count = 0, { type }) => count + Number(type === 'A_DONE'),
    text: (text = '', { type, typed }) => (type === 'type' ? typed : text),
  });
  return { ...createApp({ reducer: reducer as never }), routine, query, requests };
}

const takeWarnings = () => takeLogged().filter(([text]) => /new in every render/.test(text));
async function comeToRest(requests) {
  for (let quiet = 0, seen; quiet < 20; quiet = seen === requests.length ? quiet + 1 : 0) {
    seen = requests.length;
    await flush();
  }
}

describe('params that are new in every render', () => {
  withDom();

  for (const [hook, useHook] of Object.entries<(app, params) => any>({
    useRun: (app, params) => useRun(app.routine, params),
    useQuery: (app, params) => useQuery(app.query, params),
  }))
    for (const maker of ['the component', 'its parent'])
      for (const watched of maker === 'its parent' ? ['done', 'all'] : ['none', 'done', 'all'])
        it(`are logged once and slowed to a request a second, in ${hook}, if ${maker} makes them and renders on ${watched} of the actions`, async () => {
          const clock = useClock();
          const app = setUp();
          let nonce = 0;
          const next = () => nonce++;
          const Child = ({ params }) => useHook(app, params ?? next()).status;
          function Page() {
            useSelector((state: any) => state[watched]);
            return createElement(Child, { params: maker === 'its parent' ? next() : undefined });
          }
          mountLive(app.store, createElement(Page));
          await comeToRest(app.requests);
          const { length } = app.requests;
          assert.ok(length >= 100 && length <= 505, `${length} requests`);
          for (let second = 0; second < 3; second++) {
            clock.tick(1_000);
            await comeToRest(app.requests);
          }
          assert.deepEqual([app.requests.length - length, takeWarnings().length], [3, 1]);
        });

  it('are logged at the hundredth answer that is never shown, and are not slowed once one has been', async () => {
    const clock = useClock();
    const app = setUp();
    let limit = 99;
    const hook = await mountHook(app.store, () =>
      useRun(
        app.routine,
        useSelector((state: any) => Math.min(state.done, limit)),
      ),
    );
    await step(() => {});
    assert.deepEqual([hook.value().status, takeWarnings()], ['done', []]);
    limit = 601;
    await hook.rerender();
    assert.deepEqual([hook.value().status, takeWarnings().length], ['pending', 1]);
    for (let second = 0; second < 3; second++) await tick(clock, 1_000);
    assert.equal(hook.value().status, 'done');
    limit = 0;
    await hook.rerender();
    assert.deepEqual([hook.value().status, clock.countTimers()], ['done', 0]);
  });
});

describe('a correct program gets no error and no warning', () => {
  withDom();

  it('stays silent when useRun steps through 150 files', async () => {
    const app = setUp();
    const hook = await mountHook(app.store, (file) => useRun(app.routine, file));
    for (let index = 0; index < 150; index++) await hook.rerender(new File([], 'same name'));
    assert.equal(hook.value().data, 'answer');
  });

  it('stays silent when a long text is typed into a debounced run whose params are a function', async () => {
    const clock = useClock();
    const app = setUp(debounce(300));
    const hook = await mountHook(
      app.store,
      (text) =>
        useRun(
          app.routine,
          useCallback((row) => row.includes(text), [text]),
        ),
      '',
    );
    for (let length = 1; length < 650; length++) {
      await hook.rerender('a'.repeat(length));
      await tick(clock, 30);
    }
    await tick(clock, 270);
    assert.deepEqual([hook.value().data, app.requests.length], ['answer', 1]);
  });

  it('stays silent when a slider stays ahead of the answers of useSuspenseQuery, through useDeferredValue', async () => {
    const clock = useClock();
    const { store, users } = setUpUsers({
      reply: (amount) => new Promise((resolve) => setTimeout(resolve, 50, amount)),
    });
    const Quote = ({ amount }) => `${useSuspenseQuery(users, amount)}`;
    const Page = ({ amount }) =>
      createElement(Suspense, null, createElement(Quote, { amount: useDeferredValue(amount) }));
    const { show, text } = await mount(store, createElement(Page, { amount: 0 }));
    for (let amount = 1; amount <= 120; amount++) {
      await show(createElement(Page, { amount }));
      await tick(clock, 16);
    }
    await tick(clock, 50);
    assert.equal(text(), '120');
  });

  it('stays silent and shows no old text when a selected text is typed quickly and then shortened', async () => {
    const { store, dispatch, query } = setUp();
    function Search() {
      const text = useSelector((state: any) => state.text);
      return `${text} ${useQuery(query, text).status}`;
    }
    const { shows } = mountLive(store, createElement(Search));
    await shows(' done');
    for (const typed of ['p', 'pe', 'pea', 'pear']) {
      dispatch({ type: 'type', typed });
      await Promise.resolve();
    }
    await shows('pear done');
    dispatch({ type: 'type', typed: 'pea' });
    await shows('pea done');
  });
});

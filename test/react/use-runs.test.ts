import assert from 'node:assert/strict';
import { createElement, useLayoutEffect, useReducer } from 'react';
import { flushSync } from 'react-dom';
import { renderToString } from 'react-dom/server';
import { combineReducers } from 'redux';
import { abortAll, debounce, latest, queue, resetAll, retry, share, when } from 'typescript-fsa-routines';
import { Inspector } from 'typescript-fsa-routines/inspector';
import { createQuery } from 'typescript-fsa-routines/query';
import { useRuns } from 'typescript-fsa-routines/react';
import { setUpFeeds, TAG } from '../query/feeds.js';
import {
  aborted,
  createApp,
  itInFullBuild,
  itRefusesInFullBuild,
  manualWorker,
  never,
} from '../support/app.js';
import { isCollected } from '../support/memory.js';
import { useClock } from '../support/watch.js';
import { inApp, mount, mountHook, step, tick, withDom } from './dom.js';
import { all } from './users.js';

const summary = (runs) => runs.map(({ params, status }) => `${params} ${status}`).join(', ');
const List = ({ routine }) => summary(useRuns(routine));

function setUp(...policies) {
  const app = createApp();
  const worker = manualWorker();
  const save: any = app.createAsync('Save', worker).with(...policies);
  const runs: any[] = [];
  return {
    app,
    save,
    runs,
    calls: worker.calls,
    call: (...each) => step(() => each.forEach((params) => runs.push(app.dispatch(save(params))))),
    answer: (params) => step(() => worker.calls.find((call) => call.params === params).resolve()),
    watch: () => mountHook(app.store, (routines = [save]) => useRuns(...routines)),
  };
}

describe('useRuns', () => {
  withDom();

  it('lists queued calls in call order, with no gap between one and the next', async () => {
    const { watch, call, answer, runs } = setUp(queue());
    const hook = await watch();
    await call('a', 'b');
    assert.deepEqual(
      hook.value().map(({ id }) => id),
      runs.map(({ id }) => id),
    );
    await answer('a');
    await answer('b');
    const shown = hook.renders.map(({ value }) => summary(value));
    assert.deepEqual(
      shown.filter((text, index) => text !== shown[index - 1] && text !== 'b waiting'),
      ['', 'a running, b waiting', 'b running', ''],
    );
  });

  it('has the earlier runs at its first render, and keeps that array', async () => {
    const { watch, call } = setUp(queue());
    await call('a', 'b');
    const hook = await watch();
    assert.equal(summary(hook.renders[0].value), 'a running, b waiting');
    assert.equal(hook.value(), hook.renders[0].value);
  });

  it('keeps the identity of the array and of each item until it changes', async () => {
    const { app, save, watch, call, answer } = setUp(queue());
    const hook = await watch();
    const empty = hook.value();
    await call('a', 'b', 'c');
    const before = hook.value();
    await hook.rerender();
    const count = hook.renders.length;
    await step(() => app.dispatch(app.createAsync('Other', never)()));
    await step(() => app.dispatch(save('brief')).abort());
    assert.equal(hook.renders.length, count);
    assert.equal(hook.value(), before);
    await answer('a');
    assert.equal(summary(before), 'a running, b waiting, c waiting');
    assert.equal(summary(hook.value()), 'b running, c waiting');
    assert.equal(hook.value()[1], before[2]);
    await step(() => app.dispatch(abortAll()));
    assert.equal(hook.value(), empty);
  });

  it('lists derived routines with their real params, and a routine given twice once', async () => {
    const { app, save, watch } = setUp();
    const other = app.createAsync('Other', (_text: string) => never());
    const hidden = save.mapParams(() => 'hidden');
    const hook = await watch();
    await hook.rerender([other, save, hidden]);
    await step(() => [hidden('a'), other('b'), save('c')].forEach((thunk) => app.dispatch(thunk)));
    assert.equal(summary(hook.value()), 'a running, b running, c running');
  });

  it('follows a change of routines or of store, and is empty with no routines', async () => {
    const { save, watch, call } = setUp();
    const hook = await watch();
    await call('a');
    await hook.rerender([]);
    await call('b');
    assert.deepEqual(hook.value(), []);
    await hook.rerender([save]);
    assert.equal(summary(hook.value()), 'a running, b running');
    const second = createApp();
    await hook.rerender([save], second.store);
    await step(() => second.dispatch(save('c')));
    assert.equal(summary(hook.value()), 'c running');
  });

  it('drops a run that is superseded, fails or is reset', async () => {
    const { app, watch, call, calls, runs } = setUp(latest());
    const hook = await watch();
    await call('a', 'b');
    assert.equal(summary(hook.value()), 'b running');
    void runs[1].outcome();
    await step(() => calls[1].reject(new Error('down')));
    assert.deepEqual(hook.value(), []);
    await call('c');
    await step(() => app.dispatch(resetAll()));
    assert.deepEqual(hook.value(), []);
  });

  it('lists the request for a page of a query', async () => {
    const { store, fetchFeed, load, answer } = setUpFeeds();
    const hook = await mountHook(store, () => useRuns(fetchFeed));
    await step(load);
    assert.deepEqual(
      hook.value().map(({ params, status }) => [params, status]),
      [[TAG, 'running']],
    );
    await step(() => answer('a'));
    assert.deepEqual(hook.value(), []);
  });

  it("lists a query's request before a call that its first action causes", async () => {
    const { save: read } = setUp();
    const users = createQuery('users', read);
    const app = createApp({ reducer: combineReducers({ users: users.reducer }) as never });
    const hook = await mountHook(app.store, () => useRuns(read));
    const stop = app.store.subscribe(() => {
      if (users.select(app.getState() as never, 'request').status !== 'pending') return;
      stop();
      app.dispatch(read('reaction'));
    });
    await step(() => app.dispatch(users.load('request')));
    assert.equal(summary(hook.value()), 'request running, reaction running');
  });

  it('finds the runs of a store whose enhancer wraps dispatch and getState', async () => {
    const { app, save, call, answer } = setUp();
    await call('a');
    const store = {
      ...app.store,
      dispatch: (action) => app.dispatch(action),
      getState: () => app.getState(),
    };
    const page = await mount(store, createElement(List, { routine: save }));
    assert.equal(page.text(), 'a running');
    await call('b');
    await answer('a');
    assert.equal(page.text(), 'b running');
  });

  it('sees a run that starts between its render and its subscription', async () => {
    const { app, save } = setUp(latest());
    function Starter() {
      useLayoutEffect(() => void app.dispatch(save('a')), []);
      return null;
    }
    const page = await mount(app.store, all(createElement(List, { routine: save }), createElement(Starter)));
    assert.equal(page.text(), 'a running');
  });

  it('lets another component start a run as it renders, with no warning from React', async () => {
    const { app, save, runs } = setUp();
    function Starter() {
      runs[0] ??= app.dispatch(save('a'));
      return null;
    }
    const list = createElement(List, { routine: save });
    const page = await mount(app.store, all(list));
    const { error } = console;
    const logged: unknown[] = [];
    console.error = (message) => logged.push(message);
    await page.show(all(list, createElement(Starter))).finally(() => (console.error = error));
    assert.deepEqual([page.text(), logged], ['a running', []]);
  });

  it('ends up right after a render that happens while a run passes its gates', async () => {
    const { app, save } = setUp();
    const hook = await mountHook(app.store, () => [useRuns(save), useReducer((count) => count + 1, 0)[1]]);
    const redrawing = save.with(when(() => (flushSync(hook.value()[1]), true)));
    await step(() => app.dispatch(redrawing('a')));
    assert.ok(hook.renders.some(({ value }) => summary(value[0]) === 'a waiting'));
    assert.equal(summary(hook.value()[0]), 'a running');
  });

  it('goes on while an inspector, or another list, comes and goes', async () => {
    const { app, save, watch, call, answer } = setUp(queue());
    const hook = await watch();
    const page = await mount(
      app.store,
      all(createElement(Inspector), createElement(List, { routine: save })),
    );
    await call('a');
    assert.equal(summary(hook.value()), 'a running');
    await page.show(null);
    await call('b');
    await answer('a');
    assert.equal(summary(hook.value()), 'b running');
  });

  it('catches up with what happened while nothing used it', async () => {
    const { watch, call, answer } = setUp(queue());
    const first = await watch();
    await call('a', 'b');
    await first.unmount();
    await call('c');
    await answer('a');
    assert.equal(summary((await watch()).renders[0].value), 'b running, c waiting');
  });

  it('keeps no params of a run that ends after the unmount', async () => {
    const app = createApp();
    const save = app.createAsync('Save', (_note: object) => never()).mapParams(() => 'hidden');
    const page = await mount(app.store, createElement(List, { routine: save }));
    const reference = await (async () => {
      const params = {};
      await step(() => app.dispatch(save(params)));
      return new WeakRef(params);
    })();
    await page.show(null);
    await page.show(all());
    await step(() => app.dispatch(abortAll()));
    app.actions.length = 0;
    assert.ok(await isCollected(reference));
  });

  it('renders a burst of 10,000 calls as it renders one call', async () => {
    const { watch, call } = setUp(queue());
    const hook = await watch();
    const rendersFor = async (params) => {
      const before = hook.renders.length;
      await call(...params);
      return hook.renders.length - before;
    };
    assert.equal(await rendersFor(['first']), await rendersFor(Array.from({ length: 10_000 }).keys()));
    assert.equal(hook.value().length, 10_001);
  });

  it('is empty on a server, and hydrates that HTML before it shows the runs', async () => {
    const { app, save, call } = setUp();
    await call('a');
    const element = createElement('p', null, 'runs: ', createElement(List, { routine: save }));
    const html = renderToString(inApp(app.store, element));
    assert.doesNotMatch(html, /running/);
    assert.equal((await mount(app.store, element, html)).text(), 'runs: a running');
  });

  describe('over time', () => {
    it('lets an Undo button abort a call that has dispatched nothing', async () => {
      const clock = useClock();
      const { app, watch, call, runs } = setUp(debounce(100));
      const hook = await watch();
      await call('a');
      assert.equal(summary(hook.value()), 'a waiting');
      await step(() => hook.value()[0].abort({ type: 'click' }));
      await tick(clock, 100);
      assert.deepEqual([hook.value(), app.story(), await runs[0].outcome()], [[], [], aborted('manual')]);
      assert.equal(await runs[0].catch((error) => error.cause), undefined);
    });

    it('gives each caller under share the status of the work, even to a hook that mounts later', async () => {
      const clock = useClock();
      const { watch, call, answer, calls } = setUp(share(), debounce(100));
      await call('a', 'a');
      const hook = await watch();
      assert.equal(summary(hook.value()), 'a waiting, a waiting');
      await tick(clock, 100);
      await call('a');
      assert.equal(summary(hook.value()), 'a running, a running, a running');
      await step(hook.value()[0].abort);
      assert.deepEqual([summary(hook.value()), calls.length], ['a running, a running', 1]);
      await answer('a');
      assert.deepEqual(hook.value(), []);
    });

    it('is one running item through all the attempts of a retry', async () => {
      const clock = useClock();
      const { watch, call, calls } = setUp(retry({ delay: 100 }));
      const hook = await watch();
      await call('a');
      const before = hook.value();
      await step(() => calls[0].reject(new Error('down')));
      await tick(clock, 100);
      assert.deepEqual([summary(before), calls.length], ['a running', 2]);
      assert.equal(hook.value(), before);
    });
  });

  describe('refusals', () => {
    const { store, feeds, fetchFeed } = setUpFeeds();
    const rendering = (routine) => () => renderToString(inApp(store, createElement(List, { routine })));
    const EXPECTED = 'useRuns: expected a routine made by createAsync or bindThunkAction, got';

    itRefusesInFullBuild([[rendering(undefined), `${EXPECTED} undefined`]]);

    itInFullBuild('refuses a query, its load, a thunk and an array', () => {
      for (const wrong of [feeds, feeds.load, fetchFeed(TAG), [fetchFeed]])
        assert.throws(rendering(wrong), new RegExp(`^TypeError: ${EXPECTED}`));
    });
  });
});

// Mounts the inspector in jsdom, and reads it as text.
import FakeTimers from '@sinonjs/fake-timers';
import { createElement, Fragment } from 'react';
import { combineReducers } from 'redux';
import { actionCreatorFactory, asyncFactory, sleep } from 'typescript-fsa-routines';
import { Inspector } from 'typescript-fsa-routines/inspector';
import { createQuery } from 'typescript-fsa-routines/query';
import { mount, step, tick, withDom } from '../react/dom.js';
import { createApp } from '../support/app.js';

export let clock;

/** Gives a suite a document, and a clock that moves only when it is told to. */
export function withInspector() {
  withDom();
  beforeEach(() => {
    clock = FakeTimers.install({ now: 1e12, toFake: ['setTimeout', 'clearTimeout', 'performance', 'Date'] });
  });
  afterEach(() => clock.uninstall());
}

export const inline = createElement(Inspector, { inline: true });
export const together = (...elements) => createElement(Fragment, null, ...elements);

const textOf = (node) => node.textContent.replace(/\s+/g, ' ').trim();

export async function inspect(app = createApp(), element: unknown = inline) {
  const mounted = await mount(app.store, element);
  const all = (selector): any[] => [...mounted.container.querySelectorAll(selector)];
  const rowsOf = (pane) => all(`[aria-label=${pane}] li`);
  const click = (node) => step(() => node.click());

  return {
    ...mounted,
    app,
    all,
    /** Dispatches each thunk, and waits for the inspector to show the result. A failure counts as handled. */
    call: (...thunks) => step(() => thunks.forEach((thunk) => void app.dispatch(thunk)?.outcome?.())),
    /** Moves the clock in small steps, since `act` holds back every frame until it ends. */
    async wait(ms) {
      for (let left = ms; left > 0; left -= 100) await tick(clock, Math.min(left, 100));
    },
    /** Each run as its row reads, with a '>' for each ancestor. */
    runs: () =>
      rowsOf('Runs').map((row) => '> '.repeat(row.getAttribute('aria-level') - 1) + textOf(row.firstChild)),
    entries: () => rowsOf('Queries').map((row) => textOf(row.firstChild)),
    /** Opens a run, and gives the lines that it then shows. */
    async detailsOf(index) {
      const row = rowsOf('Runs')[index];
      if (!row.querySelector('dl')) await click(row.firstChild);
      return [...row.querySelectorAll('dt')].map((term) => `${textOf(term)}: ${textOf(term.nextSibling)}`);
    },
    /** Opens every row, and gives the markup of it all. */
    async everything() {
      await step(() => all('li > [aria-expanded=false]').forEach((row) => row.click()));
      return mounted.container.innerHTML;
    },
    press: (name) =>
      click(all('button').find((node) => (node.getAttribute('aria-label') ?? textOf(node)) === name)),
    /** React DOM was loaded with no window, so it hears of typing by the events of an old browser. */
    type: (label, text) =>
      step(() => {
        const [input] = all(`input[aria-label="${label}"]`);
        Object.assign(input, { attachEvent() {}, detachEvent() {} });
        Object.getOwnPropertyDescriptor(window.HTMLInputElement.prototype, 'value')!.set!.call(input, text);
        for (const type of ['focusin', 'input', 'keyup', 'focusout'])
          input.dispatchEvent(new window.Event(type, { bubbles: true }));
      }),
  };
}

/** Inspects an app whose `find` fails for 'plum', whose `stock` caches that, and whose `slow` takes so many ms. */
export async function inspectShop() {
  const createAsync = asyncFactory(actionCreatorFactory());
  const find = createAsync('Find', (fruit: string) => {
    if (fruit === 'plum') throw new Error('Sold out');
    return fruit.length;
  });
  const slow = createAsync('Slow', (ms: number, dispatch) => dispatch(sleep(ms)));
  const stock = createQuery('stock', find);
  return {
    ...(await inspect(createApp({ reducer: combineReducers({ stock: stock.reducer }) }))),
    find,
    slow,
    stock,
  };
}

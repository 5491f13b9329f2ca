// What the tests of the docs' project share: a store, a fake clock, and a backend that takes its time.
import { configureStore } from '@reduxjs/toolkit';
import FakeTimers from '@sinonjs/fake-timers';
import { act } from '../react/dom.js';

/** The checks also warn when they are slow, which depends on the machine. */
const check = { warnAfter: Infinity };

/** Redux Toolkit's store, whose development checks would fail a test by logging. It mounts queries and RTK Query APIs. */
export const storeOf = (slices, reducers = {}, checks = {}): any =>
  configureStore({
    reducer: {
      ...reducers,
      ...Object.fromEntries(slices.map((slice) => [slice.reducerPath, slice.reducer])),
    },
    middleware: (defaults) =>
      defaults({ immutableCheck: check, serializableCheck: check, ...checks }).concat(
        slices.flatMap((slice) => slice.middleware ?? []),
      ),
  });

let clock;

/** Fakes timers and the date for each test of a suite. Call it after `withDom`, whose unmounts set timers. */
export function withFakeTime(...others: FakeTimers.FakeMethod[]) {
  beforeEach(() => {
    clock = FakeTimers.install({ toFake: ['setTimeout', 'clearTimeout', 'Date', ...others] });
  });
  afterEach(() => clock.uninstall());
}

/** Lets time pass, and waits for the renders that follow. */
export const wait = (ms) => act(() => clock.tickAsync(ms));

/** How long each request takes. */
export const LATENCY = 200;

/** A method of the backend that gives what `answer` does, `LATENCY` later. `calls` has each call's arguments. */
export function slow(answer: (...args) => unknown = () => undefined) {
  const calls: any[][] = [];
  async function method(...args) {
    calls.push(args);
    await new Promise((resolve) => setTimeout(resolve, LATENCY));
    return answer(...args);
  }
  return Object.assign(method, { calls });
}

export function refuse(): never {
  throw new Error('Refused');
}

export function setVisibility(value) {
  Object.defineProperty(document, 'visibilityState', { value, configurable: true });
  document.dispatchEvent(new window.Event('visibilitychange', { bubbles: true }));
}

// What a test observes outside the store: time, unhandled rejections and the console.
import FakeTimers from '@sinonjs/fake-timers';

const unhandled = [];
const logged = [];
let clock;

// Redux Toolkit and rolldown time themselves, and warn if they were slow. A busy machine is enough to cause that.
const TIMING = /^(Immutable|Serializable)StateInvariantMiddleware took \d+ms|\[PLUGIN_TIMINGS\]/;
const isAboutTiming = (text) => typeof text === 'string' && TIMING.test(text);

export function watchProcess() {
  process.removeAllListeners('unhandledRejection');
  process.on('unhandledRejection', (reason) => unhandled.push(reason));
  console.error = console.warn = (...args) => {
    if (!isAboutTiming(args[0])) logged.push(args);
  };
}

/** Resolves once all promise reactions have run. */
export const flush = () => new Promise((resolve) => setImmediate(resolve));

/** Claims the unhandled rejections so far. */
export async function takeUnhandled() {
  await flush();
  return unhandled.splice(0);
}

/** Claims the argument lists of `console.error` and `console.warn` so far. */
export const takeLogged = () => logged.splice(0);

/** Fakes `setTimeout` until the test ends. Advance it with `await clock.tickAsync(ms)`. */
export function useClock() {
  restoreClock();
  clock = FakeTimers.install({ toFake: ['setTimeout', 'clearTimeout'] });
  return clock;
}

export function restoreClock() {
  clock?.uninstall();
  clock = undefined;
}

// Holds every test to G5: an unhandled rejection or a logged error that it did not claim is a stray, and fails it.
import { format } from 'node:util';
import { restoreClock, takeLogged, takeUnhandled, watchProcess } from './watch.js';

async function takeStrays() {
  const strays = [
    ...(await takeUnhandled()).map((reason) => format('Unhandled rejection:', reason)),
    ...takeLogged().map((args) => `Logged: ${format(...args)}`),
  ];
  return strays.length > 0 ? new Error(strays.join('\n')) : undefined;
}

export const mochaHooks = {
  beforeAll: watchProcess,
  async afterEach() {
    restoreClock();
    const strays = await takeStrays();
    // A hook that throws ends the whole run. This fails the test alone.
    if (strays) this.test.error(strays);
  },
  async afterAll() {
    const strays = await takeStrays();
    if (strays) throw strays;
  },
};

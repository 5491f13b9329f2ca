import assert from 'node:assert/strict';
import fc from 'fast-check';
import { dehydrate, matching } from 'typescript-fsa-routines/query';
import { mount } from '../dom.js';
import { setUpUsers } from '../users.js';
import { clock, under, withTime } from './set-up.js';

const leaf = fc.constantFrom(1, 2, null, undefined, 'a', '1', 'undefined', '"a":undefined', '\\', '{,:[');
const { params } = fc.letrec((next) => ({
  params: fc.oneof(
    { maxDepth: 2 },
    leaf,
    fc.array(next('params'), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom('a', 'b', '"'), next('params'), { maxKeys: 2, noNullPrototype: true }),
  ),
}));

describe('a snapshot after pushes to many matchings', () => {
  withTime();

  it('is reloaded for just the entries that an invalidation of those matchings would reach', async () => {
    const batches = fc.array(fc.tuple(fc.array(params, { maxLength: 6 }), fc.constantFrom(0, 70_000)), {
      maxLength: 3,
    });
    const keysOf = ({ app }, isChosen) =>
      app.dispatch(dehydrate()).entries.flatMap((entry) => (isChosen(entry) ? entry.key : []));
    const staleIn = (side) => keysOf(side, ({ loadedAt }) => loadedAt === undefined).sort();
    let reached = 0;

    const property = fc.asyncProperty(fc.array(params, { minLength: 8 }), batches, async (all, pushes) => {
      const [server, browser] = [setUpUsers(), setUpUsers()];
      for (const each of all) server.app.dispatch(server.users.set(each, 'Ada'));
      const snapshot = server.app.dispatch(dehydrate());
      const other = { ...snapshot, entries: [{ query: 'users', key: '"other"', data: 'Bob' }] };
      const { show } = await mount(browser.store, null);
      for (const [index, [parts, pause]] of pushes.entries()) {
        // A snapshot between the pushes has the store look at those so far.
        await show(under({ ...other, id: `${index}` }));
        clock.tick(pause);
        for (const part of parts.filter((each) => each !== undefined)) {
          browser.app.dispatch(browser.users.update(matching(part as never), (data) => data));
          server.app.dispatch(server.users.invalidate(matching(part as never)));
        }
      }
      await show(under(snapshot));
      assert.deepEqual(
        staleIn(browser).filter((key) => key !== '"other"'),
        staleIn(server),
      );
      reached += staleIn(server).length;
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
    assert.ok(reached > 50, `only ${reached} entries were reached`);
  });
});

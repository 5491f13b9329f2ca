// An app may load several builds: its server code by `require` and its pages through a bundler. It needs `npm run build`.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { combineReducers } from 'redux';
import { fromRoot } from '../../scripts/tools.js';
import { aborted, createApp, never, outcomes } from '../support/app.js';

const require = createRequire(import.meta.url);
const loadFile = (path) =>
  path.includes('esm') ? import(pathToFileURL(fromRoot(path)).href) : require(fromRoot(path));
const load = async (build) => ({
  ...(await loadFile(`dist/${build}/index.js`)),
  ...(await loadFile(`dist/${build}/query/index.js`)),
  ...(await loadFile(`dist/${build}/outbox/index.js`)),
});

for (const builds of [
  ['esm', 'production/esm'],
  ['production/esm', 'cjs'],
  ['production/cjs', 'esm'],
  ['production/esm', 'production/cjs'],
]) {
  describe(`a store that is used by the ${builds.join(' and the ')} build`, () => {
    let one, other;
    before(async () => ([one, other] = await Promise.all(builds.map(load))));
    const routineOf = (build, type, worker) => build.asyncFactory(build.actionCreatorFactory())(type, worker);

    it('has one lane for a group', async () => {
      const app = createApp();
      const [first, second] = [one, other].map((build, index) =>
        app.dispatch(routineOf(build, `R${index}`, never).with(build.latest({ group: 'all' }))()),
      );
      app.dispatch(one.abortAll());
      assert.deepEqual(await outcomes(first, second), [aborted('superseded'), aborted('manual')]);
    });

    it("aborts one build's run with the other's that dispatched it", async () => {
      const app = createApp();
      let child;
      const parent = routineOf(
        one,
        'Parent',
        (_, dispatch) => (child = dispatch(routineOf(other, 'Child', never)())),
      );
      app.dispatch(parent()).abort();
      assert.deepEqual(await child.outcome(), aborted('parent'));
    });

    it("shows one build's write in the other's query, and clears that on its reset", async () => {
      const counts = one.createQuery(
        'counts',
        routineOf(other, 'Count', () => 1),
      );
      const app = createApp({ reducer: combineReducers({ counts: counts.reducer }) });
      const add = routineOf(other, 'Add', never).with(
        other.optimistic(counts, { entry: () => 'a', apply: (count) => count + 1 }),
      );
      await app.dispatch(counts.load('a'));
      app.dispatch(add());
      assert.equal(counts.select(app.getState(), 'a').data, 2);
      app.dispatch(other.resetAll());
      assert.equal(counts.select(app.getState(), 'a').status, 'idle');
    });

    it("keeps one build's durable call in the other's outbox, and restores it with its key", async () => {
      const saved = new Map();
      const storage = {
        getItem: (key) => saved.get(key),
        setItem: (key, value) => saved.set(key, value),
        removeItem: (key) => saved.delete(key),
        getAllKeys: () => [...saved.keys()],
      };
      let onSend;
      const nextKey = () => new Promise<string>((resolve) => (onSend = resolve));
      const save = routineOf(one, 'Save', (_, dispatch) => {
        onSend(other.idempotencyKey(dispatch));
        return never();
      }).with(one.durable());
      const options = { routines: [save], user: () => 'ada', storage };
      const app = createApp();

      const firstKey = nextKey();
      app.dispatch(other.openOutbox(options));
      app.dispatch(save('milk'));
      await firstKey;
      app.dispatch(one.abortAll());
      assert.deepEqual([...saved.keys()], [`fsa-outbox/ada/${await firstKey}`]);

      const secondKey = nextKey();
      const close = app.dispatch(one.openOutbox(options));
      assert.equal(await secondKey.finally(close), await firstKey);
    });
  });
}

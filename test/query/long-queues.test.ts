import assert from 'node:assert/strict';
import { abortAll, queue } from 'typescript-fsa-routines';
import { fakeTime, setUpLoaded, takeReports } from './set-up.js';

const WRITES = 500;

const append = (list, item) => (list.includes(item) ? list : [...list, item]);
const numbers = (count) => Array.from({ length: count }, (_, index) => index);

/** An entry that holds `['a']`, and a queued write whose calls of `apply` are listed by their items. */
function setUpQueue({ edit = append, policies = [queue()], ...options }: any = {}) {
  const app = setUpLoaded();
  const applied: unknown[] = [];
  const apply = (list, { item }) => (applied.push(item), edit(list, item));
  const write = app.writing(...policies, app.change({ apply, ...options }));
  return { ...app, write, applied, takeApplied: () => applied.splice(0), shown: () => app.select().data };
}

describe('a long queue of optimistic writes', () => {
  fakeTime();

  for (const idempotent of [false, true])
    for (const reload of [false, true])
      for (const confirm of [undefined, (list, { result }) => append(list, result)])
        it(`calls apply at most three times for each write, with idempotent: ${idempotent}, reload: ${reload} and ${confirm ? 'a' : 'no'} confirm`, async () => {
          const { write, watch, commit, answer, reads, applied, shown } = setUpQueue({
            idempotent,
            reload,
            confirm,
          });
          const items = numbers(WRITES);
          watch();
          const readsBefore = reads.length;
          if (readsBefore > 0) await answer(0, ['a']);
          for (const item of items) write(item);
          const draft = shown();
          assert.deepEqual(draft, ['a', ...items]);
          for (const item of items) {
            await commit(item, item);
            assert.equal(shown(), draft);
          }
          assert.equal(reads.length - readsBefore, reload ? 1 : 0);
          const counts = items.map(() => 0);
          for (const item of applied) counts[item as number]++;
          assert.equal(Math.max(...counts), confirm ? 2 : 3);
        });

  it('applies only the new change when a write is added, even behind one that has succeeded', async () => {
    const { write, commit, takeApplied, shown } = setUpQueue({ policies: [] });
    for (const item of 'bc') write(item);
    await commit(1);
    takeApplied();
    write('d');
    assert.deepEqual(takeApplied(), ['d']);
    assert.equal(shown().join(''), 'abcd');
  });

  it('applies nothing for a request that starts, fails or brings equal data', async () => {
    const { write, watch, invalidate, reads, answer, refuse, takeApplied, shown } = setUpQueue({
      idempotent: true,
    });
    for (const item of 'bcd') write(item);
    takeApplied();
    watch();
    invalidate(1);
    await refuse(-1, new Error('down'));
    const readsBefore = reads.length;
    invalidate(1);
    assert.equal(reads.length, readsBefore + 1);
    assert.deepEqual(takeApplied(), []);
    await answer(-1, ['a']);
    // The write in flight is tried on the response, to see whether it would hide someone else's value.
    assert.deepEqual([...new Set(takeApplied())], ['b']);
    assert.equal(shown().join(''), 'abcd');
  });

  it('applies the later changes again without one that has failed or been aborted', async () => {
    const { write, reject, shown } = setUpQueue();
    const runs = ['b', 'c', 'd', 'e', 'f'].map((item) => write(item));
    runs[2].abort();
    assert.equal(shown().join(''), 'abcef');
    runs[4].abort();
    assert.equal(shown().join(''), 'abce');
    await reject(0, new Error('refused'));
    assert.equal(shown().join(''), 'ace');
  });

  it('applies every change to pushed data', async () => {
    const { write, commit, dispatch, lists, set, shown } = setUpQueue();
    for (const item of 'bcd') write(item);
    await commit(0);
    dispatch(lists.update(1, (list) => ['x', ...list]));
    assert.equal(shown().join(''), 'xabcd');
    set(1, ['y']);
    assert.equal(shown().join(''), 'ycd');
  });

  for (const [place, index, expected] of [
    ['oldest', 0, 'aBcd'],
    ['second', 1, 'abCd'],
  ] as const)
    it(`applies the later changes to what confirm gives for the ${place} write`, async () => {
      const confirm = (list, { result }) => append(list, result);
      const { write, commit, shown } = setUpQueue({ policies: [], confirm });
      for (const item of 'bcd') write(item);
      await commit(index, 'BC'[index]);
      assert.equal(shown().join(''), expected);
    });

  it('shows what apply gives on success, if that depends on something that the write has changed', async () => {
    const savedIds = {};
    const { write, commit, shown } = setUpQueue({ edit: (list, item) => [...list, savedIds[item] ?? item] });
    for (const item of 'bcd') write(item);
    savedIds['b'] = 'B';
    await commit(0);
    savedIds['c'] = 'C';
    await commit(1);
    assert.equal(shown().join(''), 'aBCd');
  });

  it('logs once for a change that throws when the one beneath it has failed', async () => {
    const edit = (list, item) => {
      if (item === 'c' && !list.includes('b')) throw new Error('no b');
      return [...list, item];
    };
    const { write, reject, shown } = setUpQueue({ edit });
    for (const item of 'bcd') write(item);
    await reject(0, new Error('refused'));
    write('e');
    assert.equal(shown().join(''), 'ade');
    assert.equal(takeReports().length, 1);
  });

  it('aborts writes that overwrite each other with two calls of apply for each', () => {
    const { write, dispatch, takeApplied, shown } = setUpQueue({ edit: (_list, item) => [item] });
    for (const item of numbers(WRITES)) write(item);
    takeApplied();
    dispatch(abortAll());
    assert.deepEqual(shown(), ['a']);
    assert.ok(takeApplied().length <= 2 * WRITES);
  });
});

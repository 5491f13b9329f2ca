import assert from 'node:assert/strict';
import { matching } from 'typescript-fsa-routines/query';
import { itRefuses } from '../support/app.js';
import { fakeTime, setUp } from './set-up.js';

describe('selectAll', () => {
  fakeTime();
  const [NEWS, SPORT] = [{ tag: 'news' }, { tag: 'sport' }];

  function setUpTwo() {
    const app = setUp();
    app.set(NEWS, ['a']);
    app.set(SPORT, ['b']);
    const all = (part?) => app.lists.selectAll(app.getState(), part);
    return { ...app, all, text: (part?) => all(part).map(String).sort() };
  }

  it('gives the data on show of each entry that has any, with its pending changes', async () => {
    const app = setUpTwo();
    app.load({ tag: 'failed' });
    await app.refuse(0, 'down');
    app.load({ tag: 'loading' });
    app.set({ tag: 'empty' }, null);
    app.invalidate(SPORT);
    app.writing(app.change())('x', NEWS);
    assert.deepEqual(app.text(), ['a,x', 'b', 'null']);
  });

  it('gives only the matching entries', () => {
    const { text } = setUpTwo();
    assert.deepEqual([matching(NEWS), matching({ tag: 'none' }), matching()].map(text), [
      ['a'],
      [],
      ['a', 'b'],
    ]);
  });

  it('finds every entry of a table that has branched', () => {
    const { set, all } = setUpTwo();
    for (let id = 0; id < 300; id++) set(id, id);
    assert.equal(new Set(all()).size, 302);
  });

  it('gives the same list until the slice changes, also to two stores in turn', () => {
    const [app, other] = [setUpTwo(), setUpTwo()];
    const before = app.all();
    app.dispatch({ type: 'unrelated' });
    app.lists.selectAll(other.getState());
    app.all(matching(NEWS));
    assert.equal(app.all(), before);
    app.set(NEWS, ['c']);
    assert.deepEqual(app.text(), ['b', 'c']);
  });

  itRefuses([
    [
      () => setUp().lists.selectAll({}),
      'query lists: expected its reducer to be mounted as state.lists, or a slice option, got undefined',
    ],
  ]);
});

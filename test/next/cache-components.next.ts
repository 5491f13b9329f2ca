import assert from 'node:assert/strict';
import { DRAFT, FIRST, GREETING, titlesOf } from './content.js';
import { newVisitor, served } from './hooks.js';
import { logOut } from './log-out.js';
import { shows } from './visit.js';

describe('with cacheComponents', () => {
  served('start', { cacheComponents: true });

  for (const [recipe, path, id] of [
    ["the docs' page", '/users/1', 1],
    ["the docs' streamed part", '/author', 2],
    ['a page that is rendered at build time', '/cached', 3],
  ] as const)
    it(`${recipe} shows what the server has loaded`, async () => {
      const { open, page } = await newVisitor();
      await open(path);
      await shows(page.locator('main'), `User ${id}, loaded by the server`);
    });

  it('a hidden route shows a like that was made meanwhile, with no request', async () => {
    const { open, link, likeOf, titles, comments, page, answerTo, loads } = await newVisitor('reader');
    await open('/');
    await link(FIRST).click();
    await shows(comments, GREETING);
    await Promise.all([answerTo('PUT posts/1/like'), likeOf(FIRST).click()]);
    await page.goBack();
    await shows(titles, ...titlesOf().slice(0, 5));
    await shows(likeOf(FIRST), '1 like');
    assert.deepEqual(loads(), []);
  });

  for (const [way, refreshes] of [
    ['Back', false],
    ['a link', true],
  ] as const)
    it(`a hidden route shows nothing of the last user by ${way}, ${refreshes ? 'after' : 'even before'} the refresh of a logout`, async () => {
      const editor = await newVisitor('editor');
      const { open, link, titles, comments, page } = editor;
      const hiddenDraft = page.getByText(DRAFT);
      await open('/');
      await link(FIRST).click();
      await shows(comments, GREETING);
      assert.deepEqual([await hiddenDraft.count(), await hiddenDraft.isVisible()], [1, false]);

      if (!refreshes) await page.evaluate('void (next.router.refresh = () => {})');
      const assertNothingShown = await logOut(editor);
      assert.equal(await hiddenDraft.count(), 0);
      await (way === 'Back' ? page.goBack() : link('In Flight').click());
      await shows(titles, ...titlesOf().slice(0, 5));
      await assertNothingShown();
    });
});

import assert from 'node:assert/strict';
import { DRAFT, FIRST, GREETING, titlesOf } from './content.js';
import { gate, newVisitor, served } from './hooks.js';
import { EDITORS_OWN, logOut } from './log-out.js';
import { shows } from './visit.js';

describe('a change of user', () => {
  served('start');

  it("shows the editor's draft after a login, on the page that stays", async () => {
    const { open, button, account, titles } = await newVisitor();
    await open('/');
    await button('editor').click();
    await shows(account, '@editor');
    await shows(titles, DRAFT, ...titlesOf().slice(0, 4));
  });

  it("leaves nothing of the last user's on the page, behind Back, or for the next user", async () => {
    const editor = await newVisitor('editor');
    const { open, link, button, likeOf, heading, titles, account, page, answerTo } = editor;
    await open('/');
    await Promise.all([answerTo('PUT posts/1/like'), likeOf(FIRST).click()]);
    await link(FIRST).click();
    await shows(heading, FIRST);

    const assertNothingShown = await logOut(editor);
    await shows(likeOf(FIRST), '1 like');
    assert.equal(await likeOf(FIRST).getAttribute('aria-pressed'), 'false');
    await page.goBack();
    await shows(titles, ...titlesOf().slice(0, 5));
    await assertNothingShown();

    await button('reader').click();
    await shows(account, '@reader');
    await shows(titles, ...titlesOf().slice(0, 5));
    assert.equal(await likeOf(FIRST).getAttribute('aria-pressed'), 'false');
  });

  it('takes a draft off the screen', async () => {
    const editor = await newVisitor('editor');
    editor.allowStatus(404);
    await editor.open('/posts/0');
    await shows(editor.comments, GREETING);
    const assertNothingShown = await logOut(editor);
    await shows(editor.heading, 'There is no such page');
    await assertNothingShown();
  });

  it('takes nothing from a slow page that was read for the last user, and finished after the logout', async () => {
    const editor = await newVisitor('editor');
    await editor.open('/posts/1');
    const slow = gate.hold('feed');
    await editor.link('In Flight').click();
    await slow.reached();
    // The refresh would replace the slow page before it showed.
    await editor.page.evaluate('void (next.router.refresh = () => {})');
    const assertNothingShown = await logOut(editor);
    slow.release();
    await shows(editor.titles, ...titlesOf().slice(0, 5));
    await assertNothingShown();
  });

  it('hydrates a part that streams in after the logout with no error', async () => {
    const editor = await newVisitor('editor');
    const slow = gate.hold('comments');
    await editor.open('/posts/1');
    await slow.reached();
    await logOut(editor);
    slow.release();
    await editor.page.getByText('Log in to comment.').waitFor();
    await shows(editor.comments, GREETING);
    assert.doesNotMatch(await editor.page.locator('body').innerText(), EDITORS_OWN);
  });

  it('goes on bringing comments after a logout', async () => {
    const [editor, reader] = [await newVisitor('editor'), await newVisitor('reader')];
    await editor.open('/posts/1');
    await shows(editor.comments, GREETING);
    await editor.page.getByLabel('Your comment').fill('Unsent');
    const reopened = editor.page.waitForResponse(
      (response) => response.url().endsWith('/events') && editor.requests.includes('DELETE session'),
    );
    await logOut(editor);
    await reopened;
    await reader.send('PUT', 'posts/1/comments/a', { text: 'Still live' });
    await shows(editor.comments, GREETING, 'Still live');
  });
});

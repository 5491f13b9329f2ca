import assert from 'node:assert/strict';
import { FRESH_FOR } from '../../examples/next/contract.js';
import { FIRST, GREETING, titlesOf } from './content.js';
import { gate, newVisitor, served } from './hooks.js';
import { shows } from './visit.js';

const UNLIKED = new RegExp(`${FIRST}\\n+.*\\n+0 likes`);

describe('older data does not come back', () => {
  served('start');

  it('with Back or Forward to a page from before a like and a comment', async () => {
    const reader = await newVisitor('reader');
    const { open, link, likeOf, submit, comments, titles, page, record, answerTo, hold } = reader;
    await open('/');
    await link(FIRST).click();
    await shows(comments, GREETING);
    assert.match(await page.locator('main').innerText(), UNLIKED);
    await Promise.all([answerTo('PUT posts/1/like'), likeOf(FIRST).click()]);
    await Promise.all([page.waitForResponse(/comments\/./), submit('Your comment', 'Mine')]);

    const events = await hold(/events/);
    const texts = await record();
    await page.goBack();
    await shows(titles, ...titlesOf().slice(0, 5));
    await page.goForward();
    await events.reached();
    await shows(comments, GREETING, 'Mine');
    for (const text of await texts()) {
      assert.doesNotMatch(text, UNLIKED);
      assert.equal(text.includes('Mine'), text.includes(GREETING));
    }
  });

  it('with Back to a feed that has grown since its page was sent', async () => {
    const { open, link, titles, heading, scrollToEnd, page, loads } = await newVisitor();
    await open('/');
    await scrollToEnd();
    await shows(titles, ...titlesOf().slice(0, 10));
    await link(FIRST).click();
    await shows(heading, FIRST);
    await page.goBack();
    await titles.first().waitFor();
    assert.deepEqual(await titles.allInnerTexts(), titlesOf().slice(0, 10));
    assert.deepEqual(loads(), ['GET posts?tag=&cursor=6']);
  });

  it('with a slow refresh that was read before a new title', async () => {
    const { open, submit, comments, refreshRouter, record, page, answerTo, loads } =
      await newVisitor('editor');
    await open('/posts/1');
    await shows(comments, GREETING);
    const slow = gate.hold('post');
    await refreshRouter();
    await slow.reached();
    await submit('New title', 'A better title');
    await page.getByText('Saved.').waitFor();

    const texts = await record();
    const settled = answerTo('GET posts/1');
    slow.release();
    await settled;
    await submit('Your comment', 'Done');
    await page.getByText('Done', { exact: true }).waitFor();
    for (const text of await texts()) assert.match(text, /A better title/);
    assert.deepEqual(loads(), ['GET posts/1']);
  });

  it('with a slow page that was read before a like, though the store has never had that post', async () => {
    const { open, link, likeOf, heading, record, answerTo } = await newVisitor('reader');
    await open('/');
    const slow = gate.hold('post');
    await link(FIRST).click();
    await slow.reached();
    await Promise.all([answerTo('PUT posts/1/like'), likeOf(FIRST).click()]);

    const texts = await record();
    slow.release();
    await shows(heading, FIRST);
    await shows(likeOf(FIRST), '1 like');
    for (const text of await texts()) assert.doesNotMatch(text, UNLIKED);
  });

  it('with a page that arrives while a like is still on its way to the server', async () => {
    const { open, link, likeOf, heading, comments, record, hold, answerTo } = await newVisitor('reader');
    await open('/');
    const like = await hold(/like/);
    await likeOf(FIRST).click();
    await like.reached();

    const texts = await record();
    await link(FIRST).click();
    await shows(comments, GREETING);
    await Promise.all([answerTo('PUT posts/1/like'), like.release()]);
    await shows(heading, FIRST);
    await shows(likeOf(FIRST), '1 like');
    for (const text of await texts()) assert.doesNotMatch(text, UNLIKED);
  });

  it('with a slow feed that was read before a new title', async () => {
    const { open, link, submit, page, titles, record } = await newVisitor('editor');
    await open('/posts/1');
    const slow = gate.hold('feed');
    await link('#races').click();
    await slow.reached();
    await submit('New title', 'A better title');
    await page.getByText('Saved.').waitFor();

    const texts = await record();
    slow.release();
    await shows(titles.first(), 'A better title');
    for (const text of await texts()) assert.ok(!text.includes(FIRST), text);
  });

  it('with a reload of the document', async () => {
    const { open, likeOf, page, hydrated, answerTo, comments, loads } = await newVisitor('reader');
    await open('/posts/1');
    await Promise.all([answerTo('PUT posts/1/like'), likeOf(FIRST).click()]);
    await page.reload();
    assert.equal(await likeOf(FIRST).innerText(), '1 like');
    await hydrated();
    await shows(comments, GREETING);
    assert.deepEqual(loads(), []);
  });

  it('and a refresh that comes too soon to be clearly newer costs one request', async () => {
    const { open, send, refreshRouter, heading, loads, page } = await newVisitor('editor');
    // With the browser's clock ahead, the refresh seems too soon however slow the machine is.
    await page.clock.setFixedTime(Date.now() + FRESH_FOR / 2);
    await open('/posts/1');
    await send('PATCH', 'posts/1', { title: 'Renamed elsewhere' });
    await refreshRouter();
    await shows(heading, 'Renamed elsewhere');
    assert.deepEqual(loads(), ['GET posts/1']);
  });
});

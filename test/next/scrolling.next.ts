import assert from 'node:assert/strict';
import { titlesOf } from './content.js';
import { gate, newVisitor, served } from './hooks.js';
import { shows } from './visit.js';

const pageAt = (cursor) => `GET posts?tag=&cursor=${cursor}`;

describe('a next page, from a slow server', () => {
  served('start');

  it('shows while likes are on their way, for one request', async () => {
    const { open, likeOf, titles, scrollToEnd, loads, answerTo } = await newVisitor('reader');
    const [, , third, fourth] = titlesOf() as [string, string, string, string];
    await open('/');
    const [firstLike, page, secondLike] = [gate.hold('write'), gate.hold('feed'), gate.hold('write')];
    await likeOf(third).click();
    await firstLike.reached();
    await scrollToEnd();
    await page.reached();
    await likeOf(fourth).click();
    await secondLike.reached();

    page.release();
    await shows(titles, ...titlesOf().slice(0, 10));
    await Promise.all([answerTo('PUT posts/3/like'), firstLike.release()]);
    await Promise.all([answerTo('PUT posts/4/like'), secondLike.release()]);
    await scrollToEnd();
    await shows(titles, ...titlesOf().slice(0, 15));
    for (const title of [third, fourth]) assert.equal(await likeOf(title).innerText(), '1 like');
    assert.deepEqual(loads(), [6, 11].map(pageAt));
  });

  it('shows before the end of a reload that was under way', async () => {
    const { open, titles, scrollToEnd, refreshRouter, send, hold, loads, page } = await newVisitor('editor');
    await open('/');
    await scrollToEnd();
    await shows(titles.nth(9), titlesOf()[8]!);
    await send('PATCH', 'posts/1', { title: 'Renamed elsewhere' });

    // The store has more pages than the new snapshot, so it reloads them.
    const [firstPage, secondPage] = [await hold(/cursor=$/), await hold(/cursor=5$/)];
    await refreshRouter();
    await firstPage.reached();
    await scrollToEnd();
    await page.getByText('Loading…').waitFor();
    await firstPage.release();
    await secondPage.reached();
    await shows(titles.nth(14), titlesOf()[13]!);
    assert.equal(await titles.nth(1).innerText(), titlesOf()[0]);

    await secondPage.release();
    await shows(titles.nth(1), 'Renamed elsewhere');
    assert.equal(await titles.count(), 15);
    assert.deepEqual(loads(), [5, '', 10, 5, 10].map(pageAt));
  });
});

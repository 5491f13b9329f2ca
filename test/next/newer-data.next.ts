import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { FIRST, GREETING, titlesOf } from './content.js';
import { newVisitor, served } from './hooks.js';
import { shows } from './visit.js';

/** A page that is rendered this long after the store's last change is clearly newer. */
const A_WHILE = 5_100;

for (const cacheComponents of [false, true])
  describe(`a change on the server${cacheComponents ? ', with cacheComponents' : ''}`, () => {
    served('start', { cacheComponents });

    it('shows after a refresh and on a return to its page, with no request, and Back does not undo it', async () => {
      const { open, link, send, refreshRouter, heading, titles, comments, loads, record, page } =
        await newVisitor('editor');
      await open('/?tag=races');
      await link(FIRST).click();
      await shows(comments, GREETING);
      await send('PATCH', 'posts/1', { title: 'Renamed elsewhere' });
      await sleep(A_WHILE);

      await refreshRouter();
      await shows(heading, 'Renamed elsewhere');
      const texts = await record();
      await link('#races').click();
      await shows(titles, 'Renamed elsewhere', ...titlesOf('races').slice(1, 5));
      await page.goBack();
      await shows(heading, 'Renamed elsewhere');
      await page.goBack();
      await shows(titles.first(), 'Renamed elsewhere');
      for (const text of await texts()) assert.ok(!text.includes(FIRST), text);
      assert.deepEqual(loads(), []);
    });
  });

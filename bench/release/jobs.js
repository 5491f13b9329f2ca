// The jobs in which two builds are compared. Each sets up, and gives a `sample` of the ns of one operation, and a `close`.
import { timeFor, timeOnce } from '../measure.js';
import { ours as ourCache } from '../queries/caches.js';
import { hit, invalidation, miss } from '../queries/jobs.js';
import { inBursts, ours as ourRoutine, work } from '../rivals.js';
import { ours as ourRows } from '../rows/apps.js';
import { createPage } from '../rows/page.js';

const SIZE = 1_000;
const SAMPLE_MS = 25;

/** It warms up by count, since a warm-up by the clock may end before the code has been optimised. */
async function repeating({ drive, close }, count) {
  for (let batch = 0; batch < 100; batch++) await drive(count);
  return { sample: () => timeFor(SAMPLE_MS, drive, count), close };
}

export const JOBS = {
  'A run': () => repeating({ drive: inBursts(ourRoutine(work)) }, 1_000),
  'A hit, among 1,000 entries': async () => repeating(await hit(ourCache, SIZE), 1_000),
  'A miss, among 1,000 entries': async () => repeating(await miss(ourCache, SIZE), 100),
  'An invalidation and its reload, among 1,000 entries': async () =>
    repeating(await invalidation(ourCache, SIZE), 100),
  'Loading 1,000 rows': () => ({
    async sample() {
      const page = createPage(ourRows, SIZE);
      const ns = await timeOnce(page.load);
      await page.close();
      return ns;
    },
  }),
  async 'Reloading one of 1,000 rows'() {
    const page = createPage(ourRows, SIZE);
    await page.load();
    return repeating({ drive: () => page.reloadOne(), close: page.close }, 1);
  },
};

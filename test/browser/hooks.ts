// Gives each test a new page, and fails the test if that page's console holds anything it did not claim.
import { launch } from './launch.js';
import { visit, type Visit } from './visit.js';

export let site: Awaited<ReturnType<typeof launch>>;
const visits: Visit[] = [];

/** Opens the demo in a page that is closed when the test ends. */
export async function openDemo(width = 1200, url = site.url) {
  const demo = await visit(site.browser, url, width);
  visits.push(demo);
  return demo;
}

export const mochaHooks = {
  async beforeAll() {
    site = await launch();
  },
  async afterEach() {
    const unclaimed = await Promise.all(visits.splice(0).map((demo) => demo.close()));
    // A hook that throws ends the whole run. This fails the test alone.
    if (unclaimed.flat().length > 0) this.test.error(new Error(`Unclaimed: ${unclaimed.flat().join('\n')}`));
  },
  afterAll: () => site?.close(),
};

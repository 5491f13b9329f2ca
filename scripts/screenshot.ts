// Uses the demo for a few seconds, and saves a picture of it as docs/demo.png.
import { controlsOf } from '../test/browser/controls.js';
import { launch } from '../test/browser/launch.js';
import { fromRoot } from './tools.js';

const path = fromRoot('docs/demo.png');
const { browser, url, close } = await launch();

try {
  const page = await browser.newPage({ viewport: { width: 1240, height: 905 }, deviceScaleFactor: 1.5 });
  const { failureRate, item, logIn, network, query, run } = controlsOf(page);
  await page.goto(url);
  await logIn('Ada');

  // Every attempt of this search fails.
  await failureRate.fill('100');
  await query.fill('lemon');
  await run('"lemon"', 'failed').waitFor();
  await failureRate.fill('0');

  // The first is replaced in flight, and the second while it waits for a pause.
  await Promise.all([page.waitForRequest('**/api/search?query=p'), query.fill('p')]);
  await page.waitForTimeout(700);
  await query.fill('pe');
  await page.waitForTimeout(120);
  await query.fill('pear');
  await run('"pear"', 'done').waitFor();

  // These are ticked together, and take turns. The second fails, the network is cut during the third, and the last waits.
  const third = page.waitForRequest((request) => !!request.postData()?.includes('Coffee'));
  for (const name of ['Bread', 'Saffron', 'Coffee', 'Lemons']) await item(name).check();
  await third;
  await network.uncheck();
  await run('Save Coffee', 'waiting').getByText('for the network').waitFor();
  await page.waitForTimeout(500);

  await page.screenshot({ path });
  console.log(`Wrote ${path}`);
} finally {
  await close();
}

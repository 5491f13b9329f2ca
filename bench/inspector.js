// The inspector in Chromium: open under 10,000 entries and a stream of runs, and absent.
import assert from 'node:assert/strict';
import { rolldown } from 'rolldown';
import { fromRoot } from '../scripts/tools.js';
import { launchChromium } from '../test/browser/chromium.js';
import { table, target } from './measure.js';
import { targets } from './targets.js';

const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)];

/** Bundles the page as a script that defines the global `name`. */
async function bundlePage(name, mode, plugins = []) {
  const bundle = await rolldown({
    input: fromRoot('bench/inspector-page.js'),
    platform: 'browser',
    tsconfig: false,
    checks: { moduleLevelDirective: false },
    transform: { define: { 'process.env.NODE_ENV': JSON.stringify(mode) } },
    plugins,
  });
  return (await bundle.generate({ format: 'iife', name })).output[0].code;
}

/** Takes the tracer's two hooks out of the engine, to give it as it would be with no inspector to serve. */
const withoutHooks = {
  name: 'without-hooks',
  transform(code, id) {
    if (!/run.advance\.js$/.test(id)) return null;
    const bare = code.replace(/run\.store\.tracer\?\..*;/, '').replace(/store\.tracer \? .* : /, '');
    assert.ok(code.includes('tracer') && !bare.includes('tracer'));
    return bare;
  },
};

const browser = await launchChromium();
async function openPage(...scripts) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  for (const content of scripts) await page.addScriptTag({ content });
  return page;
}

async function measureOpen() {
  // The inspector is for development, so this is React's slower build.
  const page = await openPage(await bundlePage('app', 'development'));
  const session = await page.context().newCDPSession(page);
  async function memory() {
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize } = await session.send('Runtime.getHeapUsage');
    return { megabytes: usedSize / 1e6, nodes: (await session.send('Memory.getDOMCounters')).nodes };
  }

  await page.evaluate('app.mount().then(app.toggle)');
  for (const what of ['entries', 'runs']) {
    const delays = await page.evaluate(`app.stream('${what}', 0, 10_000)`);
    console.log(`\nOpen, while 10,000 ${what} come, 20 every 10 ms`);
    target('ms that input waits, 9 times in 10', quantile(delays, 0.9), targets.inspector.msOfUsualInputWait);
    target('ms that input waits, at worst', quantile(delays, 1), targets.inspector.msOfWorstInputWait);
  }

  const before = await memory();
  await page.evaluate(`app.stream('runs', 10_000, 20_000)`);
  const after = await memory();
  console.log(
    `\nAfter 20,000 more runs: ${after.megabytes.toFixed(1)} MB of heap, and ${after.nodes} DOM nodes`,
  );
  target('MB by which the heap has grown', after.megabytes - before.megabytes, { atMost: 3 });
  target('times as many DOM nodes', after.nodes / before.nodes, { atMost: 1.1 });

  console.log('\nWith 500 runs and 10,000 entries');
  await page.evaluate('app.toggle()');
  target('ms to open the panel', await page.evaluate('app.toggle()'), targets.inspector.msToOpen);
  const filtering = await page.evaluate(`app.filter('Filter entries', '9999', 'users 1 entry')`);
  target('ms to filter the entries', filtering, targets.inspector.msToFilter);
  await page.close();
}

/** The compiler's choices differ from page to page by more than the hooks cost, so this takes the median of pages. */
async function measureAbsent() {
  const scripts = [
    await bundlePage('bare', 'production', [withoutHooks]),
    await bundlePage('app', 'production'),
  ];
  const pages = [];
  for (let count = 0; count < 9; count++) {
    const page = await openPage(...scripts);
    const rounds = { bare: [], app: [] };
    for (let round = 0; round < 15; round++)
      for (const name in rounds) rounds[name].push(await page.evaluate(`${name}.timeRuns(20_000)`));
    const mounted = await page.evaluate('app.mount().then(() => app.timeRuns(20_000))');
    pages.push({ bare: quantile(rounds.bare, 0.25), absent: quantile(rounds.app, 0.25), mounted });
    await page.close();
  }

  const medianOf = (read) => quantile(pages.map(read), 0.5);
  table('A run', {
    'in an engine with no hooks': medianOf(({ bare }) => bare),
    'with the inspector absent': medianOf(({ absent }) => absent),
    'with it mounted': medianOf(({ mounted }) => mounted),
  });
  target(
    'times the cost with no hooks, when absent',
    medianOf(({ absent, bare }) => absent / bare),
    targets.inspector.absentBesideNoHooks,
  );
}

try {
  await measureOpen();
  await measureAbsent();
} finally {
  await browser.close();
}

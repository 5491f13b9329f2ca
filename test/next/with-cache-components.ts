// A second copy of the app, with `cacheComponents` as its README says, and the docs' recipes under a layout of their own.
import {
  appendFileSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from '../../scripts/tools.js';

const CONFIG = `
  import config from '../next.config';

  // The first copy has the packages, and its build checks the types.
  export default {
    ...config,
    cacheComponents: true,
    partialPrefetching: true,
    typescript: { ignoreBuildErrors: true },
    turbopack: { root: ROOT },
  };
`;

/** For each file of recipes/, a text that picks its sample from the docs. */
const SAMPLES = {
  'store-provider.tsx': 'function StoreProvider',
  'page.tsx': 'function Page',
  'author.tsx': 'const Author',
  'keyed-by-user.tsx': 'function KeyedByUser',
};

/** Turns a copy of the app that lies inside `installed` into the second one. */
export function switchOnCacheComponents(folder: string, installed: string) {
  writeFileSync(join(folder, 'next.config.ts'), CONFIG.replace('ROOT', JSON.stringify(installed)));
  appendFileSync(join(folder, 'app/layout.tsx'), '\nexport const instant = false;\n');

  // That line switches checks off, which the recipes must pass. So the blog's layout is no longer above every route.
  const routes = readdirSync(join(folder, 'app')).filter((name) => name !== 'icon.svg');
  mkdirSync(join(folder, 'app/(blog)'));
  for (const name of routes) renameSync(join(folder, 'app', name), join(folder, 'app/(blog)', name));

  cpSync(fromRoot('test/next/recipes'), folder, { recursive: true });
  const samples = readFileSync(fromRoot('docs/server-rendering.md'), 'utf8').match(
    /(?<=^```tsx\n).*?(?=^```)/gms,
  )!;
  for (const [name, text] of Object.entries(SAMPLES))
    writeFileSync(
      join(folder, 'recipes', name),
      samples.find((code) => code.includes(text))!,
    );
}

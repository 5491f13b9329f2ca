// Makes dist/production from dist/esm: the same modules, less their checks and whatever only those used.
import { isAbsolute } from 'node:path';
import { rolldown } from 'rolldown';
import { entries, fromRoot } from '../tools.js';
import { dropChecks } from './drop-checks.js';

export async function buildProduction() {
  const bundle = await rolldown({
    input: entries.map(({ target }) => fromRoot(target.import.default)),
    external: (id) => !id.startsWith('.') && !isAbsolute(id),
    platform: 'neutral',
    tsconfig: false,
    transform: { target: 'es2020' },
    experimental: { attachDebugInfo: 'none' },
    optimization: { inlineConst: false },
    // A directive could be lost among merged modules, but these stay apart. Timings tell only of a busy machine.
    checks: { moduleLevelDirective: false, bundlerTimings: false },
    plugins: [{ name: 'drop-checks', transform: dropChecks }],
  });
  for (const format of ['esm', 'cjs']) {
    await bundle.write({
      dir: fromRoot(`dist/production/${format}`),
      format,
      preserveModules: true,
      preserveModulesRoot: fromRoot('dist/esm'),
      exports: 'named',
      esModule: true,
      strict: format === 'cjs',
      minify: false,
      comments: { annotation: true, jsdoc: false },
    });
  }
  await bundle.close();
}

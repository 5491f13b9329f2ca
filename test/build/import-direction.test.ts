// Runs the two import checks of `npm run lint` on small made-up source trees.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fromRoot } from '../../scripts/tools.js';

function lint(files, script, ...options) {
  const cwd = mkdtempSync(join(tmpdir(), 'imports-'));
  try {
    copyFileSync(fromRoot('.oxlintrc.json'), join(cwd, '.oxlintrc.json'));
    for (const [name, text] of Object.entries<string>(files)) {
      const path = join(cwd, 'src', name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
    const command = [fromRoot(script), ...options];
    const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd, encoding: 'utf8' });
    return { status, output: stdout + stderr };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

const checkDirection = (files) => lint(files, 'scripts/check-imports.js');
const checkCycles = (files) => lint(files, 'node_modules/oxlint/bin/oxlint', 'src');

describe('the direction of imports', () => {
  it('allows an import that points down, a listed package, and a type from higher up in the same folder', () => {
    const result = checkDirection({
      'react/a.ts': "import 'react'; import '../query/owner/a.js';",
      'query/owner/a.ts': "import '../limits.js'; import type { A } from '../pages/a.js';",
      'run/a.ts': "import './b.js'; import '../values/a.js';",
    });
    assert.deepEqual(result, { status: 0, output: '' });
  });

  const refuses = (what, file, text, reason) =>
    it(`refuses ${what}`, () => {
      const { status, output } = checkDirection({ [file]: text });
      assert.equal(status, 1);
      assert.ok(output.startsWith(`src/${file} `) && output.includes(reason), output);
    });

  refuses('an import that points up', 'run/a.ts', "import '../thunks/a.js';", 'thunks/ is above run/');
  refuses('a re-export that points up', 'run/a.ts', "export * from '../thunks/a.js';", 'is above');
  refuses('a dynamic import that points up', 'run/a.ts', "void import('../thunks/a.js');", 'is above');
  refuses('a type from a higher folder', 'run/a.ts', "import type { A } from '../state/a.js';", 'is above');
  refuses(
    'an inline type from a higher folder',
    'run/a.ts',
    "type A = import('../state/a.js').A;",
    'is above',
  );
  refuses(
    'a value from a higher subfolder',
    'query/owner/a.ts',
    "import { a } from '../pages/a.js';",
    'is above',
  );
  refuses('a lower folder that is not listed', 'state/a.ts', "import '../run/a.js';", 'may not use run/');
  refuses('the outbox from a hook', 'react/a.ts', "import '../outbox/a.js';", 'may not use outbox/');
  refuses('a lower folder that is excepted', 'react/a.ts', "import '../compat/a.js';", 'may not use compat/');
  refuses('a package that is not listed', 'query/a.ts', "import 'react';", 'may not use this package');
  refuses('a folder that is not listed', 'extras/a.ts', '', 'in no listed part');

  it('refuses a cycle of values, and allows one that a type closes', () => {
    const a = "import { b } from './b.js'; export type A = number; export const a = (): A => b();";
    const ofValues = checkCycles({
      'run/a.ts': a,
      'run/b.ts': "import { a } from './a.js'; export const b = (): number => a();",
    });
    assert.equal(ofValues.status, 1);
    assert.match(ofValues.output, /no-cycle/);

    const ofTypes = checkCycles({
      'run/a.ts': a,
      'run/b.ts': "import type { A } from './a.js'; export const b = (): A => 1;",
    });
    assert.equal(ofTypes.status, 0, ofTypes.output);
  });
});

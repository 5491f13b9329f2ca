// Declarations that were emitted against a release name its helper types. The list has the names that each release added.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fromRoot } from '../../scripts/tools.js';

describe('the entry ./types', () => {
  it('has every name that it has had in a release', () => {
    const ts = createRequire(createRequire(import.meta.url).resolve('tsd'))('@tsd/typescript');
    const entry = fromRoot('src/types/index.ts');
    const program = ts.createProgram([entry], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
    const checker = program.getTypeChecker();
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
    const names = new Set(symbols.map(({ name }) => name));

    const released = JSON.parse(readFileSync(fromRoot('test/build/released-types.json'), 'utf8'));
    assert.deepEqual(
      Object.values(released)
        .flat()
        .filter((name) => !names.has(name)),
      [],
    );
  });
});

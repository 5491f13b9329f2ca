// Asks the language service what an editor would show for a file that imports the package's source.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { fromRoot } from '../../scripts/tools.js';

// TypeScript 7 has no stable compiler API, so this borrows the compiler that tsd brings.
const ts = createRequire(import.meta.resolve('tsd'))('@tsd/typescript');

/** Marks the place of the cursor in a piece of code. */
const CURSOR = '‸';

/** The file is never written. Its name only says where its imports resolve from. */
const FILE = fromRoot('test/open-in-editor.ts').replaceAll('\\', '/');

/** Opens a file that begins with `prelude`. Each question replaces the rest of that file with its own code. */
export function openEditor(prelude) {
  const { config } = ts.readConfigFile(fromRoot('tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, fromRoot(''));
  let text = prelude;
  let version = 0;

  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCompilationSettings: () => ({ ...options, types: [], noUnusedLocals: false }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getProjectVersion: () => String(version),
    getScriptFileNames: () => [FILE],
    getScriptVersion: (name) => String(name === FILE ? version : 0),
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === FILE ? text : ts.sys.readFile(name)),
  });

  // A type that failed to resolve would be `any`, of which the editor has nothing to say.
  const errors = service.getSemanticDiagnostics(FILE);
  assert.deepEqual(
    errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
    [],
  );

  /** Puts the code in the file, and returns the position of its cursor. */
  function type(code) {
    assert.ok(code.includes(CURSOR), `No cursor in ${code}`);
    text = prelude + code.replace(CURSOR, '');
    version += 1;
    return prelude.length + code.indexOf(CURSOR);
  }

  return {
    /** The names that the editor offers at the cursor, in alphabetical order. */
    completions(code) {
      const { entries = [] } = service.getCompletionsAtPosition(FILE, type(code), {}) ?? {};
      return entries.map(({ name }) => name).toSorted();
    },
    /** The doc comment that the editor shows for the name at the cursor. */
    hover: (code) => ts.displayPartsToString(service.getQuickInfoAtPosition(FILE, type(code))?.documentation),
    close: () => service.dispose(),
  };
}

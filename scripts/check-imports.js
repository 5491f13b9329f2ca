// Refuses an import in src/ that points the wrong way. Run it from the project's root. Cycles are left to oxlint.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { parseSync } from 'rolldown/utils';

// The parts of src/, from top to bottom. A file belongs to the longest `path` that its own path starts with. It may
// import from its own part, from the parts below it, and from its `packages`.
// `only` and `except` narrow the parts below. Neither `values/` nor `checks/` needs naming in `only`.
const PARTS = [
  { path: 'index.ts' },
  { path: 'types/' },
  { path: 'inspector/', only: ['query/', 'run/'], packages: ['react', 'react-redux'] },
  { path: 'react/', except: ['outbox/', 'compat/'], packages: ['react', 'react-redux'] },
  { path: 'outbox/', only: ['policies/', 'actions/', 'run/'] },
  { path: 'query/', except: ['compat/'] },
  { path: 'query/create/', except: ['compat/'] },
  { path: 'query/pages/', except: ['compat/'] },
  { path: 'query/readers/', except: ['compat/'] },
  { path: 'query/hydration/', except: ['compat/'] },
  { path: 'query/writes/', except: ['compat/'] },
  { path: 'query/cache/', except: ['compat/'] },
  { path: 'query/owner/', except: ['compat/'] },
  { path: 'query/definition/', except: ['compat/'] },
  { path: 'query/state/', except: ['compat/'] },
  { path: 'query/limits.ts', only: [] },
  { path: 'compat/', packages: ['redux', 'typescript-fsa'] },
  { path: 'thunks/', packages: ['redux-thunk', 'typescript-fsa'] },
  { path: 'state/', only: ['actions/', 'match/'] },
  { path: 'listen/', except: ['policies/'], packages: ['redux', 'redux-thunk', 'typescript-fsa'] },
  { path: 'policies/', only: ['run/'], packages: ['redux-thunk', 'typescript-fsa'] },
  { path: 'actions/', only: ['match/'], packages: ['typescript-fsa', 'ts-pattern'] },
  { path: 'run/', only: [] },
  { path: 'match/', packages: ['ts-pattern', 'ts-pattern/types'] },
  { path: 'match/proof/', packages: ['ts-pattern'] },
  { path: 'values/' },
  { path: 'checks/' },
];

const partOf = (file) =>
  PARTS.filter(({ path }) => file.startsWith(path)).sort((a, b) => b.path.length - a.path.length)[0];
const topFolderOf = (file) => file.split('/')[0];

/** Says what is wrong with one import of a file, or gives nothing if the import is allowed. */
function faultOf(file, { specifier, isTypeOnly }) {
  const from = partOf(file);
  if (!specifier.startsWith('.'))
    return from.packages?.includes(specifier) ? undefined : `${from.path} may not use this package`;

  const target = posix.join(posix.dirname(file), specifier).replace(/\.js$/, '.ts');
  const to = partOf(target);
  if (!to) return 'it is in no listed part of src/';
  if (to === from || (isTypeOnly && topFolderOf(file) === topFolderOf(target))) return undefined;
  if (PARTS.indexOf(to) < PARTS.indexOf(from)) return `${to.path} is above ${from.path}`;

  const isIn = (paths) => paths.some((path) => target.startsWith(path));
  const isAllowed = from.only ? isIn([...from.only, 'values/', 'checks/']) : !isIn(from.except ?? []);
  return isAllowed ? undefined : `${from.path} may not use ${to.path}`;
}

/** Finds every import, re-export and `import(…)`. `import { type A }` is not type-only: it still loads the module. */
function importsIn(node) {
  if (typeof node !== 'object' || node === null) return [];
  const specifier = node.source?.value;
  if (typeof specifier !== 'string') return Object.values(node).flatMap(importsIn);
  const isTypeOnly = (node.importKind ?? node.exportKind) === 'type' || node.type === 'TSImportType';
  return [{ specifier, isTypeOnly }];
}

function faultsIn(file) {
  if (!partOf(file)) return [`src/${file} is in no listed part of src/.`];
  return importsIn(parseSync(file, readFileSync(`src/${file}`, 'utf8')).program).flatMap((found) => {
    const fault = faultOf(file, found);
    return fault ? [`src/${file} imports '${found.specifier}', but ${fault}.`] : [];
  });
}

const faults = readdirSync('src', { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => /\.tsx?$/.test(file))
  .flatMap(faultsIn);
if (faults.length > 0) {
  console.error([...faults, 'scripts/check-imports.js lists what each part may import.'].join('\n'));
  process.exitCode = 1;
}

// The tutorial and the pages that build on it, as the one project that their files make. It imports the built package.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'rolldown';
import { fromRoot } from '../../scripts/tools.js';
import { filesOf, PROJECT_PAGES, read } from './pages.js';

export const files = filesOf(PROJECT_PAGES);

/**
 * Writes the project for a suite. `load(name)` imports a module of it, which shares its imports with the others.
 * `open(name, methods)` first gives the backend those methods.
 */
export function withProject() {
  const project = {
    folder: '',
    write: (name, text) => writeFileSync(join(project.folder, name), text),
    load: (name) => import(pathToFileURL(join(project.folder, `out/${name}.js`)).href),
    async open(name, methods = {}) {
      Object.assign((await project.load('backend')).backend, methods);
      return project.load(name);
    },
  };
  before(async () => {
    mkdirSync(fromRoot('.scratch'), { recursive: true });
    project.folder = mkdtempSync(fromRoot('.scratch/project-'));
    mkdirSync(join(project.folder, 'src'));
    const all = { ...files, 'src/backend.ts': read('test/docs/backend.ts') };
    for (const [name, text] of Object.entries(all)) project.write(name, text);
    await build({
      cwd: project.folder,
      input: Object.keys(all).flatMap((name) => (name.startsWith('src/') ? `./${name}` : [])),
      external: /^[^./]/,
      output: { dir: 'out' },
    });
  });
  after(() => rmSync(project.folder, { recursive: true }));
  return project;
}

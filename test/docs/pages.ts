import { readdirSync, readFileSync } from 'node:fs';
import { fromRoot } from '../../scripts/tools.js';

const pagesIn = (folder: string) =>
  readdirSync(fromRoot(folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${folder}/${name}`);

export const pages = ['README.md', ...pagesIn('docs'), ...pagesIn('docs/how-to')];

export const read = (path) => readFileSync(fromRoot(path), 'utf8');

/** The pages whose samples are the files of one project, and not modules of their own. */
export const PROJECT_PAGES = ['docs/tutorial.md', ...pagesIn('docs/how-to'), 'docs/other-caches.md'];

/** The files that some pages show, by name. A file is a sample under a line that holds only its name. */
export const filesOf = (somePages: string[]): Record<string, string> =>
  Object.fromEntries(
    somePages.flatMap((page) =>
      [...read(page).matchAll(/^`([\w./-]+)`\n\n```\w+\n(.*?)^```/gms)].map(([, name, code]) => [name, code]),
    ),
  );

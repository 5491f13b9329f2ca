import { readdirSync, readFileSync } from 'node:fs';
import { fromRoot } from '../../scripts/tools.js';

export const pages = ['README.md', ...readdirSync(fromRoot('docs')).map((name) => `docs/${name}`)].filter(
  (name) => name.endsWith('.md'),
);

export const read = (path) => readFileSync(fromRoot(path), 'utf8');

/** The pages whose samples are the files of one project, and not modules of their own. */
export const PROJECT_PAGES = ['docs/tutorial.md', 'docs/how-to.md', 'docs/other-caches.md'];

/** The files that some pages show, by name. A file is a sample under a line that holds only its name. */
export const filesOf = (somePages: string[]): Record<string, string> =>
  Object.fromEntries(
    somePages.flatMap((page) =>
      [...read(page).matchAll(/^`([\w./-]+)`\n\n```\w+\n(.*?)^```/gms)].map(([, name, code]) => [name, code]),
    ),
  );

// Follows the links of Markdown pages, in the checkout or in an unpacked tarball.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** A page's text without its samples. */
export const prose = (text) => text.replace(/^```.*?^```/gms, '');

/** The first group of each match. */
export const found = (text, pattern) => [...text.matchAll(pattern)].map(([, part]) => part);

const proseOf = (path) => prose(readFileSync(path, 'utf8'));

const anchorsOf = (path) =>
  found(proseOf(path), /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

function isBroken(path, link) {
  const [file, anchor] = link.split('#');
  const target = file ? join(dirname(path), decodeURIComponent(file)) : path;
  return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
}

/** The links of these pages that lead to no file or heading. The pages' names are relative to `root`. */
export const brokenLinks = (root, pages) =>
  pages.flatMap((page) =>
    found(proseOf(join(root, page)), /\]\((?!https?:)([^)]+)\)/g)
      .filter((link) => isBroken(join(root, page), link))
      .map((link) => `${page}: ${link}`),
  );

import assert from 'node:assert/strict';
import { fromRoot } from '../../scripts/tools.js';
import { brokenLinks, found, prose } from './links.js';
import { pages, read } from './pages.js';

describe('the docs', () => {
  for (const [entry, page] of [
    ['src/index.ts', 'docs/api.md'],
    ['src/query/index.ts', 'docs/api.md'],
    ['src/react/index.ts', 'docs/api.md'],
    ['src/outbox/index.ts', 'docs/api.md'],
    ['src/compat/index.ts', 'docs/older-apis.md'],
  ]) {
    it(`name every export of ${entry} in ${page}`, () => {
      const exported = found(found(read(entry), /\{([^}]*)\}/g).join(), /(?:type )?(\w+)(?: as default)?/g);
      const named = found(found(prose(read(page)), /`([^`]*)`/g).join(), /(\w+)/g);
      assert.ok(exported.length > 0);
      assert.deepEqual(
        exported.filter((name) => !named.includes(name)),
        [],
      );
    });
  }

  it('link only to files and headings that exist', () => {
    assert.deepEqual(brokenLinks(fromRoot(''), pages), []);
  });

  it("are each in the README's table", () => {
    assert.deepEqual(
      pages.filter((page) => page !== 'README.md' && !read('README.md').includes(`(${page})`)),
      [],
    );
  });
});

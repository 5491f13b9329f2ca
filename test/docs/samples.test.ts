import assert from 'node:assert/strict';
import { compile } from '../support/compile.js';
import { filesOf, pages, PROJECT_PAGES, read } from './pages.js';

/** Each sample is a module of its own, named after its page and line. readme.test.ts has the README's. */
const samples = pages
  .filter((page) => page !== 'README.md' && !PROJECT_PAGES.includes(page))
  .flatMap((page) =>
    [...read(page).matchAll(/^```(\w*)\n(.*?)^```/gms)].map(({ 1: language, 2: code, index, input }) => ({
      name: `${page.replace(/\W/g, '-')}-${input.slice(0, index).split('\n').length}.${language}`,
      language,
      code,
    })),
  );

/** Next.js is not installed here. test/next builds these samples with it. */
const NEXT = `declare module 'next/server' { export function connection(): Promise<void> }`;

/** The modules that samples import. */
const imported = { 'app.ts': read('test/docs/app.ts'), 'todos.ts': filesOf(['docs/outbox.md'])['todos.ts'] };

describe('the samples in the docs', () => {
  it('are each marked as TypeScript, JavaScript, shell or text', () => {
    const unknown = samples.filter(({ language }) => !['ts', 'tsx', 'js', 'sh', 'text'].includes(language));
    assert.deepEqual(unknown, []);
  });

  // JavaScript marks code for an older library, which is not installed, so only its syntax is checked.
  const sources = samples.filter(({ language }) => ['ts', 'tsx', 'js'].includes(language));
  // An augmentation would reach every sample that is compiled with it.
  const augments = ({ code }) => code.includes('declare module');

  for (const [title, group] of [
    ['compile', sources.filter((sample) => !augments(sample))],
    ['compile where they augment a type', sources.filter(augments)],
  ]) {
    it(title, async () => {
      assert.ok(group.length > 0);
      const files = Object.fromEntries(group.map(({ name, code }) => [name, `${code}\nexport {};\n`]));
      assert.equal(await compile({ ...files, ...imported, 'next.d.ts': NEXT }, { allowJs: true }), '');
    });
  }
});

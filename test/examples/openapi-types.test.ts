import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { fromRoot } from '../../scripts/tools.js';
import { compile } from '../support/compile.js';

const example: Record<string, string> = Object.fromEntries(
  readdirSync(fromRoot('examples/openapi'))
    .filter((name) => name.endsWith('.ts'))
    .map((name) => [name, readFileSync(fromRoot(`examples/openapi/${name}`), 'utf8')]),
);

const compileWith = (files) => compile({ ...example, ...files }, { types: ['node'] });

const EXPECTATIONS = `
import { matchOutcome } from 'typescript-fsa-routines';
import { operation } from './operation.js';
import { borrowBook, listBooks, returnBook } from './routines.js';
import { createStore } from './store.js';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): { is<Expected>(proof: Same<Actual, Expected>): void };

const { dispatch } = createStore('');
const params = { path: { id: 1 } };
type Book = { id: number; title: string; onLoan: boolean };

typeOf(await dispatch(listBooks())).is<Book[]>(true);
typeOf(await dispatch(returnBook({ params }))).is<undefined>(true);
matchOutcome(await dispatch(borrowBook({ params, body: { days: 7 } })).outcome(), {
  done: ({ result }) => typeOf(result).is<Book>(true),
  noSuchBook: ({ error }) => typeOf([error.status, error.body] as const).is<readonly [404, undefined]>(true),
  onLoan: ({ error }) => typeOf(error.body).is<{ backInDays: number }>(true),
  badLength: ({ error }) => typeOf(error.body).is<{ maxDays: number }>(true),
  unexpected: ({ error }) => typeOf([error.status, error.body] as const).is<readonly [number, unknown]>(true),
  network: ({ error }) => typeOf(error).is<{ kind: 'network'; message: string }>(true),
  failed: ({ error }) => typeOf(error.message).is<string>(true),
  aborted: () => {},
});

// @ts-expect-error: the body is missing.
borrowBook({ params });
// @ts-expect-error: the id is a number.
returnBook({ params: { path: { id: '1' } } });
// @ts-expect-error: the document lacks this path.
operation('Wrong', 'get', '/authors', {});
// @ts-expect-error: the path lacks this method.
operation('Wrong', 'put', '/books', {});
// @ts-expect-error: the operation lacks this status.
operation('Wrong', 'delete', '/books/{id}/loan', { 404: 'noSuchBook', 409: 'onLoan' });
`;

describe('the types of the OpenAPI example', () => {
  it('follow the document exactly, and refuse what it lacks', async () => {
    assert.equal(await compileWith({ 'expectations.ts': EXPECTATIONS }), '');
  });

  it('refuse a routine that forgets a status, and name the status', async () => {
    const printed = await compileWith({
      'routines.ts': example['routines.ts']!.replace("409: 'onLoan',", ''),
    });
    assert.match(printed, /routines\.ts.*error[^]*Property '409' is missing/);
  });

  it('refuse a reducer that forgets a failure, and name the failure', async () => {
    const names = ['onLoan', 'unexpected', 'network'];
    const without = (name) => example['store.ts']!.replace(new RegExp(`^  ${name}:.*\n`, 'm'), '');
    const printed = await compileWith(
      Object.fromEntries(names.map((name) => [`no-${name}.ts`, without(name)])),
    );
    const errors = printed.split(/^(?=no-)/m);
    for (const name of names) {
      const own = errors.filter((error) => error.startsWith(`no-${name}.ts`));
      assert.match(own.join(''), new RegExp(`'${name}' is missing`), printed);
    }
  });
});

// tsd pins that these do not compile. This pins that the compiler then says something short and useful.
import assert from 'node:assert/strict';
import { compile } from '../support/compile.js';

const PRELUDE = `
  import * as lib from 'typescript-fsa-routines';
  const createAsync = lib.asyncFactory(lib.actionCreatorFactory());
  const list = createAsync('List', (page: number) => [{ page, at: '' }]);
  const login = createAsync('Login', (name: string) => name).failures({ refused: { status: 401 }, locked: { status: 423 } });
  declare const outcome: Awaited<ReturnType<ReturnType<ReturnType<typeof login>>['outcome']>>;
  const state = lib.asyncReducer(login)(undefined, { type: '' });
  const withDate = (row: { page: number; at: string }) => ({ ...row, at: new Date(row.at) });
`;

const slips = {
  deadPattern: [
    `list.mapError(() => ({ status: 401 })).failures({ refused: { status: '401' }, gone: { status: 404 } })(1)`,
    /RoutineWithDeadFailure<"refused", /,
  ],
  laterMap: [
    `list.failures({ refused: { status: 401 } }).mapError(() => ({ status: '401' })).with(lib.latest()).switch`,
    /RoutineWithDeadFailure<"refused", /,
  ],
  deadInFactory: [
    `createAsync.mapError(() => ({ status: 401 })).failures({ refused: { status: '401' } })('A', () => 1)()`,
    /RoutineWithDeadFailure<"refused", /,
  ],
  deadInNamed: [
    `lib.createRoutine('A').failures({ refused: { message: 401 } }).stages`,
    /NamedRoutineWithDeadFailure<"refused", /,
  ],
  deadInBound: [
    `lib.bindThunkAction(lib.createRoutine('A').failures({ refused: { message: 401 } }), () => 1)()`,
    /BoundRoutineWithDeadFailure<"refused", /,
  ],
  merge: [
    `lib.asyncReducer(list, { merge: (_data, { result }) => result.map(withDate) })`,
    /needs a type on its first parameter/,
  ],
  keyedMerge: [
    `lib.keyedReducer(list, { key: (page) => page, merge: (_data, { result }) => result.map(withDate) })`,
    /needs a type on its first parameter/,
  ],
} as const;

const forgotten = {
  call: `login.switch({ started: 1, done: 2, refused: 3, failed: 4 })`,
  functions: `login.switch({ started: (name) => name, done: '', refused: ({ error }) => error.message, failed: '' })`,
  withDefault: `login.switch({ started: 1, done: 2, refused: 3, failed: 4, DEFAULT: 0 })`,
  reducer: `login.switch.reducer(0, { started: (count) => count, done: 2, refused: 3, failed: 4 })`,
  typed: `lib.Switch.withTypes<1 | 2>().Dict({ refused: 1, locked: 2 })({ refused: (one) => one })`,
  dictionary: `lib.Switch.Dict({ ...login.stages })({ started: 1, done: 2, refused: 3, failed: 4 })`,
  outcome: `lib.matchOutcome(outcome, { done: ({ result }) => result, refused: 1, failed: 2, aborted: 3 })`,
  state: `lib.matchState(state, { idle: 0, pending: 0, done: ({ data }) => data, refused: 1, failed: 2 })`,
};

const STRAY =
  /^Object literal may only specify known properties, but 'lokced' .* Did you mean to write 'locked'/;

const causes = {
  misspeltCase: [`login.switch({ started: 1, done: 2, refused: 3, lokced: 4, failed: 5 })`, STRAY],
  misspeltState: [
    `lib.matchState(state, { idle: 0, pending: 0, done: () => 1, refused: 1, lokced: '', failed: 2 })`,
    STRAY,
  ],
  oneTooMany: [
    `lib.matchOutcome(outcome, { done: 0, refused: 1, locked: 1, lokced: '', failed: 2, aborted: 3 })`,
    STRAY,
  ],
  params: [`list('7')`, /^Argument of type 'string' is not assignable to parameter of type 'number'\.$/],
  paramsAndOptions: [
    `list('7', {})`,
    /^Argument of type 'string' is not assignable to parameter of type 'number'\.$/,
  ],
  status: [
    `lib.matchState(state, { idle: 0, done: 0, refused: 1, locked: 1, failed: 2 })`,
    /^Property 'pending' is missing/,
  ],
} as const;

const FAILURES = '{ locked: { status: 423; }; refused: { status: 401; }; }';

const hovers = {
  failureSwitch: ['login.switch', `SwitchWithFailures<string, string, Error, ${FAILURES}>`],
  plainSwitch: ['list.switch', 'StageSwitch<number, { page: number; at: string; }[], Error>'],
  namedSwitch: [
    `lib.createRoutine('A').switch`,
    'NamedSwitch<"A", unknown, unknown, Error, StandardConvention, {}>',
  ],
  thunk: [`createAsync('Count', () => 1)()`, 'StoreThunk<Run<number, Error>, DefaultRootState, unknown>'],
} as const;

describe('the compile error', () => {
  let reports;
  before(async () => {
    const files = [
      ...Object.entries(slips).map(([name, [code]]) => [name, code]),
      ...Object.entries(forgotten),
      ...Object.entries(causes).map(([name, [code]]) => [name, code]),
      ...Object.entries(hovers).map(([name, [code]]) => [name, `const shown: number = ${code}`]),
      ['hover', 'const shown: number = login'],
    ].map(([name, code]) => [`${name}.ts`, PRELUDE + code]);
    reports = (await compile(Object.fromEntries(files))).split(/^(?=\w+\.ts)/m);
  });
  const reportOf = (name) => reports.find((report) => report.startsWith(`${name}.ts`)) ?? 'no error';
  const messagesOf = (name) =>
    reports
      .filter((report) => report.startsWith(`${name}.ts`))
      .map((report) => report.replace(/^.*?error TS\d+: /, ''))
      .join('')
      .trim();

  for (const [name, [code, message]] of Object.entries(slips)) {
    it(`is short, and names the fix, for ${code}`, () => {
      assert.match(reportOf(name), message);
      assert.ok(reportOf(name).length < 500, reportOf(name));
    });
  }

  for (const [name, code] of Object.entries(forgotten)) {
    it(`is one short line that begins with the forgotten failure in ${code}`, () => {
      assert.match(messagesOf(name), /^Property 'locked' is missing in type .* 'MissingCase<"locked">'\.$/);
      assert.ok(messagesOf(name).length < 250, messagesOf(name));
    });
  }

  for (const [name, [code, message]] of Object.entries(causes)) {
    it(`is one line that begins with the cause in ${code}`, () => {
      assert.match(messagesOf(name), message);
      assert.doesNotMatch(messagesOf(name), /\n/);
    });
  }

  for (const [name, [code, type]] of Object.entries(hovers)) {
    it(`shows ${code} as one named type`, () => {
      assert.equal(/^Type '(.*)' is not assignable/.exec(messagesOf(name))?.[1], type);
    });
  }

  // An error prints a type as a hover does.
  it('shows a routine with failures as a short named type', () => {
    const [, type] = /Type '(.*)' is not assignable/.exec(reportOf('hover'))!;
    assert.equal(
      type,
      'Routine<string, string, Error, DefaultRootState, unknown, string, { locked: { status: 423; }; refused: { status: 401; }; }>',
    );
  });
});

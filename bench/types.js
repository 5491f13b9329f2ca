// The compiler's work for an app of 300 routines, each with a reducer and a dispatch, beside Redux Toolkit's; and
// for one reducer of many routines, beside a flat dictionary of their stages.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { fromRoot, tsc } from '../scripts/tools.js';
import { target } from './measure.js';
import { targets } from './targets.js';

const COMMON = `
  import type { ThunkDispatch } from 'redux-thunk';
  import type { UnknownAction } from 'redux';
  interface State { online: boolean }
  interface Slice<Data> { busy: boolean; data?: Data | undefined; error?: string | undefined }
  declare const dispatch: ThunkDispatch<State, unknown, UnknownAction>;
  declare function request<Data>(params: unknown, signal: AbortSignal): Promise<Data>;`;

const types = (n) => `
  interface Params${n} { id${n}: number }
  interface Data${n} { name${n}: string }
  declare const initial${n}: Slice<Data${n}>;
  export const result${n}: () => Promise<Data${n}> = `;

const OUR_HEAD = `
  import { actionCreatorFactory } from 'typescript-fsa';
  import { asyncFactory, Switch } from '../../dist/esm/index.js';
  const createAsync = asyncFactory<State>(actionCreatorFactory());`;

const apps = {
  ours: {
    head: OUR_HEAD,
    routine: (n) => `${types(n)} () => dispatch(load${n}({ id${n}: 1 }));
      const load${n} = createAsync('Load${n}', (params: Params${n}, _dispatch, _getState, _extra, { signal }) =>
        request<Data${n}>(params, signal));
      export const reducer${n} = load${n}.switch.reducer(initial${n}, {
        started: (state) => ({ ...state, busy: true }),
        done: (state, { result }) => ({ ...state, busy: false, data: result }),
        failed: (state, { error }) => ({ ...state, busy: false, error: error.message }),
      });`,
  },
  'Redux Toolkit': {
    head: `
      import { createAsyncThunk, createReducer } from '@reduxjs/toolkit';
      const createAsync = createAsyncThunk.withTypes<{ state: State }>();`,
    routine: (n) => `${types(n)} () => dispatch(load${n}({ id${n}: 1 })).unwrap();
      const load${n} = createAsync('Load${n}', (params: Params${n}, { signal }) => request<Data${n}>(params, signal));
      export const reducer${n} = createReducer(initial${n}, (builder) => builder
        .addCase(load${n}.pending, (state) => ({ ...state, busy: true }))
        .addCase(load${n}.fulfilled, (state, { payload }) => ({ ...state, busy: false, data: payload }))
        .addCase(load${n}.rejected, (state, { error }) => ({ ...state, busy: false, error: error.message })));`,
  },
};

const each = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join('');

const STARTED = `(state) => ({ ...state, busy: true })`;
const FAILED = `(state, { error }) => ({ ...state, busy: false, error: error.message })`;
const done = (n) => `(state, { result }) => ({ ...state, busy: false, data: result.name${n} })`;

/** Three ways to write the same reducer. */
const slices = {
  'a flat dictionary': {
    entry: (n) =>
      `started${n}: load${n}.async.started, done${n}: load${n}.async.done, failed${n}: load${n}.async.failed,`,
    cases: (n) => `started${n}: ${STARTED}, done${n}: ${done(n)}, failed${n}: ${FAILED},`,
  },
  'nested cases': {
    entry: (n) => `load${n},`,
    cases: (n) => `load${n}: { started: ${STARTED}, done: ${done(n)}, failed: ${FAILED} },`,
  },
  'shared cases': {
    entry: (n) => `load${n},`,
    cases: (n) => `load${n}: { done: ${done(n)} },`,
    shared: `{ started: ${STARTED}, failed: ${FAILED} }`,
  },
};

const plainRoutine = (n) => `
  interface Params${n} { id${n}: number }
  interface Data${n} { name${n}: string }
  const load${n} = createAsync('Load${n}', (params: Params${n}, _dispatch, _getState, _extra, { signal }) =>
    request<Data${n}>(params, signal));`;

const sliceOf = (size, { entry, cases, shared = '' }) => `${OUR_HEAD}${each(size, plainRoutine)}
  declare const initial: Slice<string>;
  export const reducer = Switch.Dict({ ${each(size, entry)} }).reducer(initial, { ${each(size, cases)} }, ${shared});`;

/** Compiles an app, and prints and returns the number of its type instantiations. */
function instantiations(name, app) {
  const folder = fromRoot('.scratch/bench-types');
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/app.ts`, COMMON + app);
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --singleThreaded';
  const report = tsc([...flags.split(' '), '--extendedDiagnostics', `${folder}/app.ts`]);
  rmSync(folder, { recursive: true });
  const count = Number(/Instantiations:\s+(\d+)/.exec(report)[1]);
  console.log(`  ${name.padEnd(40)} ${String(count).padStart(8)}`);
  return count;
}

console.log('\nType instantiations for 300 routines with reducers');
const [own, toolkit] = Object.entries(apps).map(([name, { head, routine }]) =>
  instantiations(name, head + each(300, routine)),
);
target("times Redux Toolkit's", own / toolkit, targets.types.instantiationsBesideToolkit);
target('instantiations', own, targets.types.instantiationsFor300Routines);

for (const size of [20, 200]) {
  console.log(`\nType instantiations for ${size} routines and one reducer`);
  const [flat, nested, shared] = Object.entries(slices).map(([name, slice]) =>
    instantiations(name, sliceOf(size, slice)),
  );
  target("times a flat dictionary's, with nested cases", nested / flat, targets.types.nestedBesideFlat);
  target("times a flat dictionary's, with shared cases", shared / flat, targets.types.nestedBesideFlat);
}

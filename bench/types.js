// The compiler's work for an app of 300 routines, each with a reducer and a dispatch, beside Redux Toolkit's.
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

const apps = {
  ours: {
    head: `
      import { actionCreatorFactory } from 'typescript-fsa';
      import { asyncFactory } from '../../dist/esm/index.js';
      const createAsync = asyncFactory<State>(actionCreatorFactory());`,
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

function instantiations({ head, routine }) {
  const folder = fromRoot('.scratch/bench-types');
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    `${folder}/app.ts`,
    COMMON + head + Array.from({ length: 300 }, (_, n) => routine(n)).join(''),
  );
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --singleThreaded';
  const report = tsc([...flags.split(' '), '--extendedDiagnostics', `${folder}/app.ts`]);
  rmSync(folder, { recursive: true });
  return Number(/Instantiations:\s+(\d+)/.exec(report)[1]);
}

console.log('\nType instantiations for 300 routines with reducers');
const [own, toolkit] = Object.entries(apps).map(([name, app]) => {
  const count = instantiations(app);
  console.log(`  ${name.padEnd(40)} ${String(count).padStart(8)}`);
  return count;
});
target("times Redux Toolkit's", own / toolkit, targets.types.instantiationsBesideToolkit);

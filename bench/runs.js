// The cost of a run, with and without policies, beside other libraries. The compiler's choices differ from one
// process to the next, so each figure is the median of several processes.
import './production.js';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { buffers } from 'redux-saga';
import { actionChannel, call, take, takeEvery, takeLatest } from 'redux-saga/effects';
import { latest, queue } from '../dist/esm/index.js';
import { race, table, target } from './measure.js';
import { fsaReduxThunk, handWritten, inBursts, ours, saga, toolkit, work } from './rivals.js';
import { targets } from './targets.js';

const PROCESSES = 7;

function* every(type, job) {
  yield takeEvery(type, job);
}
function* newest(type, job) {
  yield takeLatest(type, job);
}
function* inOrder(type, job) {
  const channel = yield actionChannel(type, buffers.expanding());
  for (;;) yield call(job, yield take(channel));
}

const readSignal = async (id, { signal }) => (signal.aborted ? 0 : id + 1);

const besideSaga = (title, policies, watch, burst, results, goal = targets.runs.withPolicyBesideSaga) => ({
  title,
  rivals: () => ({
    ours: inBursts(ours(work, ...policies), burst, results),
    'redux-saga': inBursts(saga(watch), burst, results),
  }),
  goals: { 'redux-saga': goal },
});

/**
 * `goals` has the multiple of each rival's time that ours may take. The lightest rivals meet first and by
 * themselves: whoever runs after redux-saga pays for collecting its garbage, which can double a small time.
 */
const contests = [
  {
    title: 'A run with no policy, beside plain thunks',
    rivals: () => ({
      ours: inBursts(ours(work)),
      'hand-written thunk': inBursts(handWritten()),
      'typescript-fsa-redux-thunk': inBursts(fsaReduxThunk()),
    }),
    goals: {
      'hand-written thunk': targets.runs.besideHandWritten,
      'typescript-fsa-redux-thunk': targets.runs.besideFsaReduxThunk,
    },
  },
  {
    title: 'A run with no policy, beside Redux Toolkit',
    rivals: () => ({ ours: inBursts(ours(work)), createAsyncThunk: inBursts(toolkit(work)) }),
    goals: { createAsyncThunk: targets.runs.besideCreateAsyncThunk },
  },
  {
    title: 'A worker that reads its signal',
    rivals: () => ({
      ours: inBursts(ours((id, _dispatch, _getState, _extra, context) => readSignal(id, context))),
      createAsyncThunk: inBursts(toolkit(readSignal)),
    }),
    goals: { createAsyncThunk: targets.runs.withSignalBesideCreateAsyncThunk },
  },
  besideSaga('A run with no policy, beside takeEvery', [], every, 1, 1, targets.runs.besideTakeEvery),
  besideSaga('latest, one call at a time', [latest()], newest, 1, 1),
  besideSaga('latest, in bursts of 10 of which 9 are superseded', [latest()], newest, 10, 1),
  besideSaga('queue, one call at a time', [queue()], inOrder, 1, 1),
  besideSaga('queue, in bursts of 100', [queue()], inOrder, 100, 100),
];

async function measureOnce() {
  const results = [];
  for (const contest of contests) {
    const rivals = contest.rivals();
    // By count, since on a busy machine a warm-up by the clock ends before the code has been optimised.
    for (const drive of Object.values(rivals)) for (let batch = 0; batch < 20; batch++) await drive(1_000);
    results.push(await race(rivals, { count: 1_000, rounds: 3, warmUp: 0 }));
  }
  console.log(JSON.stringify(results));
}

function report() {
  const args = [
    ...process.execArgv,
    '--no-concurrent-recompilation',
    fileURLToPath(import.meta.url),
    '--once',
  ];
  const processes = Array.from({ length: PROCESSES }, () => JSON.parse(execFileSync(process.execPath, args)));

  for (const [index, { title, goals }] of contests.entries()) {
    const samples = processes.map((results) => results[index]);
    const medianOf = (read) => samples.map(read).sort((a, b) => a - b)[PROCESSES >> 1];
    const names = Object.keys(samples[0]);
    table(title, Object.fromEntries(names.map((name) => [name, medianOf((times) => times[name])])));
    for (const name in goals)
      target(
        `times the cost of ${name}`,
        medianOf((times) => times.ours / times[name]),
        goals[name],
      );
  }
}

if (process.argv.includes('--once')) await measureOnce();
else report();

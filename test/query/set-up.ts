// A store with one query of lists, a write that appends to them, and a server that a test answers by hand.
import FakeTimers from '@sinonjs/fake-timers';
import { combineReducers } from 'redux';
import { actionCreatorFactory } from 'typescript-fsa';
import { asyncFactory, listenerMiddleware, type RoutineWorker } from 'typescript-fsa-routines';
import { createQuery, optimistic } from 'typescript-fsa-routines/query';
import { createApp, manualWorker } from '../support/app.js';
import { flush, takeLogged } from '../support/watch.js';

export const PREFIX = 'typescript-fsa-routines/query/';
export const NOW = 1_000_000;

// A factory refuses a type that it has made before, so each call has its own.
export const create = <Payload = void>(type) => actionCreatorFactory()<Payload>(type);
export const factory = () => asyncFactory(actionCreatorFactory());
/** Params and result are inferred from the worker. A worker that does not annotate its params takes any. */
export const createAsync = <Params = any, Result = unknown>(
  type: string,
  worker: RoutineWorker<Params, Result, unknown>,
) => factory()(type, worker);

export let clock;

/** Fakes timers and the date for each test of the suite in which it is called. */
export function fakeTime() {
  beforeEach(() => {
    clock = FakeTimers.install({ now: NOW, toFake: ['setTimeout', 'clearTimeout', 'Date'] });
  });
  afterEach(() => clock.uninstall());
}

export const throughJson = (value) => JSON.parse(JSON.stringify(value));

/** Claims what has been logged, as each line's text and the message of its error. */
export const takeReports = () => takeLogged().map(([text, error]) => [text, error.message]);

export const entriesIn = (table) => (table.branches ? table.branches.flatMap(entriesIn) : table);

export const appending = { entry: ({ id }) => id, apply: (list, { item }) => [...list, item] };

/**
 * @param read Derives the query's routine.
 * @param refine Derives the query, as with `staleOn`.
 */
export function setUp({
  options = undefined as any,
  read = (routine) => routine,
  refine = (query) => query,
  state = undefined as any,
  extra = undefined as any,
} = {}) {
  const reader = manualWorker();
  const writer = manualWorker();
  const fetchList = read(createAsync('Fetch', reader));
  const save = createAsync('Save', writer);
  const lists = refine(createQuery('lists', fetchList, options));
  const reducer = combineReducers({ lists: lists.reducer });
  const app = createApp({ reducer: reducer as never, middleware: [listenerMiddleware], state, extra });
  const select = (id: unknown = 1) => lists.select(app.getState(), id);
  const change = (overrides = {}) => optimistic(lists, { ...appending, ...overrides } as never);
  const settle = (calls, how) => (index, value?) => (calls.at(index)[how](value), flush());

  return {
    ...app,
    reducer,
    lists,
    fetchList,
    save,
    select,
    change,
    reads: reader.calls,
    writes: writer.calls,
    answer: settle(reader.calls, 'resolve'),
    refuse: settle(reader.calls, 'reject'),
    commit: settle(writer.calls, 'resolve'),
    reject: settle(writer.calls, 'reject'),
    /** Whether each request so far has been aborted. */
    aborts: () => reader.calls.map(({ context }) => context.signal.aborted),
    events: () => app.types().map((type) => type.replace(PREFIX, '')),
    keys: () =>
      entriesIn((app.getState() as any).lists.table)
        .map(({ entryKey }) => entryKey)
        .sort(),
    load: (id: unknown = 1, runOptions?) => handled(app.dispatch(lists.load(id, runOptions))),
    watch: (id: unknown = 1, watchOptions?) => lists.watch(app.store, id, watchOptions),
    invalidate: (...id) => app.dispatch(lists.invalidate(...id)),
    set: (id, data) => app.dispatch(lists.set(id, data)),
    /** Gives a function that calls the write under these policies. */
    writing(...policies) {
      const routine = save.with(...policies);
      return (item, id: unknown = 1) => handled(app.dispatch(routine({ id, item })));
    },
    /** Gives a list that grows by each different thing that an entry shows from now on, as its items joined. */
    film(id = 1) {
      const frames: unknown[] = [select(id).data?.join('')];
      app.subscribe(() => {
        const frame = select(id).data?.join('');
        if (frame !== frames.at(-1)) frames.push(frame);
      });
      return frames;
    },
  };
}

/** The same, with entry 1 holding `['a']`, and no action logged yet. */
export function setUpLoaded(options?) {
  const app = setUp(options);
  app.set(1, ['a']);
  app.actions.length = 0;
  return app;
}

function handled(run) {
  void run.outcome();
  return run;
}

import assert from 'node:assert/strict';
import { openEditor } from '../support/editor.js';

const PRELUDE = `
  import type { ActionReducerMapBuilder } from '@reduxjs/toolkit';
  import { reducerWithInitialState } from 'typescript-fsa-reducers';
  import * as lib from 'typescript-fsa-routines';
  const { addCases, matchOutcome, matchState, Switch } = lib;
  const create = lib.actionCreatorFactory();
  const createAsync = lib.asyncFactory(create);

  const remove = createAsync('Remove', (id: number) => id);
  const add = createAsync('Add', (name: string) => name).failures({ soldOut: { status: 409 } });
  const logout = create('Logout');
  const named = lib.createRoutine('USER').withTypes<number, string>();
  const bound = lib.bindThunkAction(named.failures({ gone: { status: 410 } }), (id) => String(id));

  const flat = Switch.Dict({ added: add.async.done, logout });
  const shapes = Switch.withTypes<{ kind: 'circle' } | { kind: 'square' } | { kind: 'line' }>();
  const corners = shapes.Dict({ circle: { kind: 'circle' }, square: { kind: 'square' } });
  const cart = Switch.Dict({ add, remove, logout });
  const builder = reducerWithInitialState(0);
  declare const slice: ActionReducerMapBuilder<number>;

  const removing = lib.asyncReducer(remove)(undefined, { type: '' });
  const adding = lib.asyncReducer(add)(undefined, { type: '' });
  declare const removed: Awaited<ReturnType<ReturnType<ReturnType<typeof remove>>['outcome']>>;
  declare const added: Awaited<ReturnType<ReturnType<ReturnType<typeof add>>['outcome']>>;
`;

const STAGES = ['started', 'done', 'failed', 'aborted'];
const NAMED_STAGES = ['TRIGGER', 'REQUEST', 'SUCCESS', 'FAILURE', 'aborted'];
const STATUSES = ['idle', 'pending', 'done', 'failed'];
const ENDINGS = ['done', 'failed', 'aborted'];

/** Each way to give a matcher its cases, which stand at the `…`, with the names that belong there. */
const usesOf = (matcher, names) => [
  [`${matcher}(…)`, [...names, 'DEFAULT']],
  [`${matcher}<number>(…)`, [...names, 'DEFAULT']],
  [`${matcher}.partial(…)`, [...names, 'DEFAULT']],
  [`${matcher}.reducer(0, …)`, names],
  [`${matcher}.reducer<number>(0, …)`, names],
  [`builder.withHandling(${matcher}.cases(…))`, names],
  [`addCases(slice, ${matcher}, …)`, names],
];

/** Each use of a dictionary of routines, with the cursor among one routine's own cases and among the shared cases. */
const innerUses = usesOf('cart', []).flatMap(([code]) => {
  const own = [code.replace('…', '{ add: … }'), [...STAGES, 'soldOut']];
  // A written type argument rules out shared cases.
  if (code.includes('<number>')) return [own];
  return [
    own,
    [
      code.replace('…', '{ add: { done: (_) => 0 }, remove: { done: 0 }, logout: 0 }, …'),
      [...STAGES, 'soldOut'],
    ],
  ];
});

const places = [
  ['remove.switch(…)', [...STAGES, 'DEFAULT']],
  ['remove.switch.reducer(0, …)', STAGES],
  ...usesOf('add.switch', [...STAGES, 'soldOut']),
  ['named.switch(…)', [...NAMED_STAGES, 'DEFAULT']],
  ['bound.switch.reducer(0, …)', [...NAMED_STAGES, 'gone']],
  ['flat(…)', ['added', 'logout', 'DEFAULT']],
  ...usesOf('corners', ['circle', 'square']),
  ...usesOf('cart', ['logout', 'add', 'remove']),
  ...innerUses,
  ['cart.reducer(0, { add: { done: (_) => 0 }, remove: …, logout: 0 }, { started: (_) => 0 })', STAGES],
  ['matchState(removing, …)', STATUSES],
  ['matchState(adding, …)', [...STATUSES, 'soldOut']],
  ['matchOutcome(removed, …)', ENDINGS],
  ['matchOutcome(added, …)', [...ENDINGS, 'soldOut']],
  ['add.with(lib.effects({ onSettled: (outcome) => matchOutcome(outcome, …) }))', [...ENDINGS, 'soldOut']],
];

describe('the names that an editor offers', () => {
  let editor;
  before(() => {
    editor = openEditor(PRELUDE);
  });
  after(() => editor.close());

  for (const [code, names] of places) {
    it(`are those that have no case yet in ${code}`, () => {
      const offered = (cases) => editor.completions(code.replace('…', `{ ${cases} }`));
      const [first, ...others] = names;
      const last = names.at(-1);

      assert.deepEqual(offered('‸'), names.toSorted(), 'with no case');
      assert.deepEqual(offered(`${first}: (_) => 0, ‸`), others.toSorted(), 'after one case');
      assert.deepEqual(offered(`${first}: 0, ${last.slice(0, 2)}‸`), others.toSorted(), 'within a name');
    });
  }
});

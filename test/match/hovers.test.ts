import assert from 'node:assert/strict';
import { openEditor } from '../support/editor.js';

const PRELUDE = `
  import * as lib from 'typescript-fsa-routines';
  const { addCases, matchOutcome, matchState, Switch } = lib;
  const createAsync = lib.asyncFactory(lib.actionCreatorFactory());

  const remove = createAsync('Remove', (id: number) => id);
  const add = createAsync('Add', (name: string) => name).failures({ soldOut: { status: 409 } });
  const named = lib.createRoutine('USER').withTypes<number, string>();
  const bound = lib.bindThunkAction(named, (id) => String(id));
  const cart = Switch.Dict({ add, remove });
  declare const slice: { addCase: unknown; addDefaultCase(reducer: (state: number) => number): unknown };
  const digits = Switch.withTypes<1 | 2>().Dict({ one: 1, two: 2 });

  const state = lib.asyncReducer(remove)(undefined, { type: '' });
  declare const outcome: lib.Outcome<number>;
`;

const MATCHER = /^Makes a function that gives the result of the case that matches a value\./;
const REDUCER = /^Makes a reducer with a case for every /;

// A call that is finished and one that is still being written may resolve to different overloads.
const hovers = [
  [`create‸Async('Count', () => 1)`, /^Makes a routine: a thunk creator /],
  [`create‸Async()`, /^Makes a routine: a thunk creator /],
  [`rem‸ove(1)`, /^Makes a thunk that starts a run\./],
  [`remove.act‸ion(1, {})`, /^Makes a thunk that starts a run with these options\./],
  [`add.sw‸itch`, /^Matches its actions, /],
  [`remove.sw‸itch({ started: 1, done: 2, failed: 3 })`, MATCHER],
  [`remove.sw‸itch<number>({ started: 1, done: 2, failed: 3, DEFAULT: 0 })`, MATCHER],
  [`add.sw‸itch({ started: 1 })`, MATCHER],
  [`named.sw‸itch({})`, MATCHER],
  [`dig‸its({ one: 1, two: 2 })`, MATCHER],
  [`dig‸its({ one: 1 })`, MATCHER],
  [`remove.switch.red‸ucer(0, {})`, REDUCER],
  [`add.switch.red‸ucer(0, { started: 1 })`, REDUCER],
  [`add.switch.red‸ucer(0, { started: 1, done: 2, soldOut: 3, failed: 4 })`, REDUCER],
  [`ca‸rt({})`, /^Makes a function of an action, /],
  [`cart.red‸ucer(0, { add: {} })`, REDUCER],
  [
    `cart.red‸ucer<number>(0, { add: { started: 1, done: 1, soldOut: 1, failed: 1 }, remove: { started: 1, done: 1, failed: 1 } })`,
    REDUCER,
  ],
  [`cart.cas‸es({ add: {} })`, /^Adds a case for every stage /],
  [`add‸Cases(slice, cart, {})`, /^Adds a case for everything /],
  [`add.async.sta‸rted`, /before its worker is called\. Its payload is the params\.$/],
  [`add.async.do‸ne`, /succeeds\. Its payload is `\{ params, result \}`\.$/],
  [`add.async.do‸ne({ params: '', result: '' })`, /succeeds\. Its payload is `\{ params, result \}`\.$/],
  [`add.stages.fai‸led`, /throws or it is aborted\. Its payload is `\{ params, error \}`\.$/],
  [`bound.async.do‸ne`, /succeeds\. Its payload is the result\.$/],
  [`match‸State(state, { idle: 0 })`, /^Gives the result of the case for a state's status /],
  [`match‸Outcome(outcome, { done: 0 })`, /^Gives the result of the case for how a run ended\./],
] as const;

describe('the comment that an editor shows', () => {
  let editor;
  before(() => {
    editor = openEditor(PRELUDE);
  });
  after(() => editor.close());

  for (const [code, comment] of hovers) {
    it(`says what the name at the cursor is for in ${code}`, () => {
      assert.match(editor.hover(code), comment);
    });
  }
});

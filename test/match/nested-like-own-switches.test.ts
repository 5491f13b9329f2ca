import assert from 'node:assert/strict';
import { createReducer } from '@reduxjs/toolkit';
import fc from 'fast-check';
import { actionCreatorFactory } from 'typescript-fsa';
import { reducerWithInitialState } from 'typescript-fsa-reducers';
import { addCases, asyncFactory, bindThunkAction, createRoutine, Switch } from 'typescript-fsa-routines';
import { isProduction, never } from '../support/app.js';

const FAILURES = { gone: { status: 404 }, taken: { status: 409 }, retry: { retry: true } };
const STAGES = ['started', 'done', 'failed', 'TRIGGER', 'REQUEST', 'SUCCESS', 'FAILURE', 'aborted'];
const NAMES = [...STAGES, ...Object.keys(FAILURES)];

const routineSpec = fc.record({
  form: fc.constantFrom('routine', 'switch', 'stages', 'bound'),
  failures: fc.shuffledSubarray(Object.keys(FAILURES)),
  own: fc.subarray(NAMES),
});
const actionSpec = fc.record({
  routine: fc.nat(),
  role: fc.constantFrom('started', 'done', 'failed', 'failed', 'failed'),
  error: fc.record({ status: fc.constantFrom(404, 409, 500), retry: fc.boolean() }),
  aborted: fc.constantFrom(false, false, true),
});
const scenario = fc.record({
  specs: fc.array(routineSpec, { minLength: 1, maxLength: 5 }),
  unshared: fc.subarray(NAMES, { maxLength: 3 }),
  actionSpecs: fc.array(actionSpec, { minLength: 8 }),
});

/** Cases that give their own label with their arguments, which is a different result for each case and payload. */
const labelled = (label, names) =>
  Object.fromEntries(
    names.map((name) => [name, (...args) => ({ label: `${label}.${name}`, args: args.slice(-2) })]),
  );

function makeRoutine({ form, failures, own }, index, sharedNames) {
  const name = `r${index}`;
  const plain =
    form === 'bound'
      ? bindThunkAction(createRoutine(name), never)
      : asyncFactory(actionCreatorFactory())(name, never);
  const routine = plain.failures(Object.fromEntries(failures.map((failure) => [failure, FAILURES[failure]])));
  const stages = [...Object.keys(routine.stages), 'aborted'];
  const only = (names) => names.filter((stage) => stages.includes(stage));
  const ownCases = labelled(name, only(own));
  const allCases = { ...labelled('shared', only(sharedNames)), ...ownCases };
  const missing = stages.filter((stage) => stage !== 'aborted' && !allCases[stage]);
  return { name, routine, entry: routine[form] ?? routine, stages, ownCases, allCases, missing, form };
}

function makeAction({ routine, form }, { role, error, aborted }) {
  const wrapped = role === 'started' ? 1 : { params: 1, result: 2, error };
  return routine.async[role](form === 'bound' ? error : wrapped, aborted ? { aborted } : undefined);
}

describe("a dictionary of random routines, beside each routine's own switch", () => {
  it('refuses the same cases, and otherwise gives each action to the same case in every form', () => {
    const seen = new Set();
    const compare = ({ specs, unshared, actionSpecs }) => {
      const sharedNames = NAMES.filter((name) => !unshared.includes(name));
      const routines = specs.map((spec, index) => makeRoutine(spec, index, sharedNames));
      const byName = (field) => Object.fromEntries(routines.map((made) => [made.name, made[field]]));
      const isStage = (name) => routines.some(({ stages }) => stages.includes(name));
      const dictionary = Switch.Dict(byName('entry'));
      const [own, shared] = [byName('ownCases'), labelled('shared', sharedNames.filter(isStage))];

      const partial = dictionary.partial({ ...own, DEFAULT: 'none' }, shared);
      const incomplete = routines.find(({ missing }) => missing.length > 0);
      if (incomplete && !isProduction)
        assert.throws(
          () => dictionary(own, shared),
          new RegExp(`for ${incomplete.name}.${incomplete.missing[0]},`),
        );
      const reducers = incomplete
        ? []
        : [
            (_state, action) => dictionary(own, shared)(action),
            dictionary.reducer({}, own, shared),
            reducerWithInitialState({}).withHandling(dictionary.cases(own, shared)),
            createReducer({}, (builder) => addCases(builder, dictionary, own, shared)),
          ];

      for (const spec of actionSpecs) {
        const made = routines[spec.routine % routines.length];
        const action = makeAction(made, spec);
        const expected = made.routine.switch.partial({ ...made.allCases, DEFAULT: 'none' })(action);
        assert.equal(dictionary.has(action), true);
        assert.deepEqual(partial(action), expected);
        for (const reducer of reducers) assert.deepEqual(reducer({}, action), expected);
        seen.add(incomplete ? 'refused' : expected.label.replace(/^r\d/, 'own'));
      }
    };
    fc.assert(fc.property(scenario, compare), { seed: 1, numRuns: 200 });
    for (const kind of [
      'refused',
      'own.gone',
      'shared.gone',
      'own.aborted',
      'shared.aborted',
      'shared.FAILURE',
    ])
      assert.ok(seen.has(kind), `no scenario reached ${kind}`);
  });
});

// Mistakes in the cases of a dictionary, and what the first line of the compiler's one error must say.
// case-errors.test.ts checks them on the source, and test/compatibility with the oldest and the newest compiler.
import assert from 'node:assert/strict';

const FIXTURES = `
  import { actionCreatorFactory, asyncFactory, Switch } from 'typescript-fsa-routines';
  const create = actionCreatorFactory();
  const createAsync = asyncFactory(create);
  const add = createAsync('Add', (name: string) => name).failures({ soldOut: { status: 409 } });
  const remove = createAsync('Remove', (id: number) => id);
  export const cart = Switch.Dict({ add, remove, logout: create('Logout') });
  // This failure has the name of a method that every function has.
  export const phone = Switch.Dict({ dial: remove.failures({ call: { status: 503 } }) });
  export const flat = add.switch;
  // The compatibility projects have no Redux Toolkit. This has the shape of its builder.
  export declare const slice: {
    addCase(type: string, reducer: (state: number, action: { type: string }) => number | void): unknown;
    addDefaultCase(reducer: (state: number, action: { type: string }) => number | void): unknown;
  };
  export declare const builder: {
    (state: number | undefined, action: { type: string }): number;
    caseWithAction: unknown;
    withHandling<Next>(update: (given: typeof builder) => Next): Next;
  };`;

const HEAD = `
  import { addCases } from 'typescript-fsa-routines';
  import { builder, cart, flat, phone, slice } from './fixtures.js';
`;

/** Each use of a dictionary that demands every case. Its arguments stand at the `…`. */
const uses = [
  'cart(…)',
  'cart.reducer(0, …)',
  'builder.withHandling(cart.cases(…))',
  'addCases(slice, cart, …)',
];

/** A case is a value, or a function whose argument the compiler must type. It infers from the two at different times. */
const styles = ['1', '(_first) => 1'];

const SHARED = '{ started: #, failed: # }';
const COMPLETE = '{ add: { done: #, soldOut: # }, remove: { done: # }, logout: # }';

/** The arguments, with a `#` for each case, and what the error says. */
const mistakes = [
  [
    `{ add: { done: # }, remove: { done: # } }, ${SHARED}`,
    /NoCaseFor<("add\.soldOut" \| "logout"|"logout" \| "add\.soldOut")>/,
  ],
  [`${COMPLETE}, { strated: #, fialed: # }`, /NotACase<"(strated|fialed)" \| "(strated|fialed)">/],
  [
    `{ add: { done: #, soldOut: # }, remove: { done: # }, logout: undefined }, ${SHARED}`,
    /NoCaseFor<"logout">/,
  ],
  [`{ add: { done: # }, remove: { done: # }, logout: # }, ${SHARED}`, /NoCaseFor<"add\.soldOut">/],
  [`{ add: { done: #, soldOut: # }, remove: { done: # } }, ${SHARED}`, /NoCaseFor<"logout">/],
  [`{ add: { done: #, soldOut: # }, remove: { dnoe: # }, logout: # }, ${SHARED}`, /NotACase<"remove\.dnoe">/],
  [`${COMPLETE}, { started: #, fialed: # }`, /NotACase<"fialed">/],
  [
    `{ add: { done: #, soldOut: undefined }, remove: { done: # }, logout: # }, ${SHARED}`,
    /NoCaseFor<"add\.soldOut">/,
  ],
  [`{ add: { done: #, soldOut: # }, remove: #, logout: # }, ${SHARED}`, /NeedsACaseForEachStage<"remove">/],
];

const written = (args, style) => args.replaceAll('#', style);

/** Lines of code, each with what its error says. A correct line has no error. */
export const caseErrors = styles.flatMap((style) => [
  ...uses.flatMap((use) => [
    { code: use.replace('…', written(`${COMPLETE}, ${SHARED}`, style)) },
    ...mistakes.map(([args, says]) => ({ code: use.replace('…', written(args, style)), says })),
  ]),
  {
    code: written(`cart.reducer<number>(0, ${COMPLETE}, ${SHARED})`, style),
    says: /and annotate initial instead/,
  },
  { code: written(`cart<number>(${COMPLETE}, ${SHARED})`, style), says: /and annotate the result instead/ },
  {
    code: written(`builder.withHandling(cart.cases<number>(${COMPLETE}, ${SHARED}))`, style),
    says: /and annotate the initial state instead/,
  },
  {
    code: written(`cart.partial({ remove: { dnoe: # }, DEFAULT: # })`, style),
    says: /NotACase<"remove\.dnoe">/,
  },
  { code: written(`cart.partial({ DEFAULT: # }, { fialed: # })`, style), says: /NotACase<"fialed">/ },
  { code: written(`cart.reducer(0, ${COMPLETE}, {} as any)`, style) },
  { code: written(`phone.reducer(0, { dial: { call: #, done: # } }, ${SHARED})`, style) },
  { code: written(`cart.partial({ remove: { done: # } })`, style), says: /NoCaseFor<"DEFAULT">/ },
  {
    code: written(`cart.partial({ remove: #, DEFAULT: # })`, style),
    says: /NeedsACaseForEachStage<"remove">/,
  },
  { code: written(`cart.partial({ remove: { done: # }, logout: undefined, DEFAULT: # }, ${SHARED})`, style) },
  { code: written(`cart.partial<number>({ remove: { done: # }, DEFAULT: # }, ${SHARED})`, style) },
  { code: written(`flat({ started: #, done: #, failed: # })`, style), says: /MissingCase<"soldOut">/ },
  {
    code: written(`flat.reducer(0, { started: #, done: #, failed: # })`, style),
    says: /MissingCase<"soldOut">/,
  },
  {
    code: written(`addCases(slice, flat, { started: #, done: #, failed: # })`, style),
    says: /NoCaseFor<"soldOut">/,
  },
]);

export const caseErrorFiles = {
  'fixtures.ts': FIXTURES,
  'cases.ts': HEAD + caseErrors.map(({ code }) => `${code};\n`).join(''),
};

/** Sorts what the compiler printed: the first line of each error of each row, and the errors that belong to no row. */
export function readErrors(output) {
  const firstRow = HEAD.split('\n').length;
  const byRow = caseErrors.map(() => []);
  const others = [];
  for (const line of output.split('\n').filter((text) => /error TS\d+/.test(text))) {
    const [, row, message] = /^cases\.ts\((\d+),\d+\): error TS\d+: (.*)/.exec(line) ?? [];
    (byRow[row - firstRow] ?? others).push(message ?? line);
  }
  return { byRow, others };
}

/** Asserts that a row has just the error that it should have. */
export function assertRow({ code, says }, messages) {
  const report = [code, ...messages].join('\n');
  assert.equal(messages.length, says ? 1 : 0, report);
  if (says) assert.match(messages[0], says, report);
}

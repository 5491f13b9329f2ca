const redux = require('redux');
const { thunk } = require('redux-thunk');
const main = require('typescript-fsa-routines');
const compat = require('typescript-fsa-routines/compat');
const outbox = require('typescript-fsa-routines/outbox');
const query = require('typescript-fsa-routines/query');

void import('./probe.js')
  .then(({ probe }) => probe({ redux, thunk, main, query, outbox, compat }))
  .then(({ line }) => console.log(line));

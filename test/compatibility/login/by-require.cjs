const assert = require('node:assert/strict');
const routines = require('typescript-fsa-routines');
const { promiseMiddleware } = require('typescript-fsa-routines/compat');
const outbox = require('typescript-fsa-routines/outbox');
const query = require('typescript-fsa-routines/query');
const loadTwice = require('./load-twice.cjs');
const logIn = require('./log-in.cjs');
const sendLater = require('./send-later.cjs');

assert.match(require.resolve('typescript-fsa-routines'), /\/dist\/cjs\//);
assert.equal(routines.default, routines.asyncFactory);
void logIn(routines, promiseMiddleware())
  .then(() => loadTwice(routines, query))
  .then(() => sendLater(routines, outbox));

import assert from 'node:assert/strict';
import * as routines from 'typescript-fsa-routines';
import { promiseMiddleware } from 'typescript-fsa-routines/compat';
import * as outbox from 'typescript-fsa-routines/outbox';
import * as query from 'typescript-fsa-routines/query';
import loadTwice from './load-twice.cjs';
import logIn from './log-in.cjs';
import sendLater from './send-later.cjs';

assert.match(import.meta.resolve('typescript-fsa-routines'), /\/dist\/esm\//);
assert.equal(routines.default, routines.asyncFactory);
await logIn(routines, promiseMiddleware());
await loadTwice(routines, query);
await sendLater(routines, outbox);

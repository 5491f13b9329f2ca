import * as redux from 'redux';
import { thunk } from 'redux-thunk';
import * as main from 'typescript-fsa-routines';
import * as compat from 'typescript-fsa-routines/compat';
import * as outbox from 'typescript-fsa-routines/outbox';
import * as query from 'typescript-fsa-routines/query';
import { probe } from './probe.js';

export const { store, users, line } = await probe({ redux, thunk, main, query, outbox, compat });
console.log(line);

import { combineReducers } from 'redux';
import { list, saves } from './list.js';
import { unsent } from './outbox.js';
import { results, text } from './search.js';
import { user } from './session.js';
import { network, policiesOn } from './settings.js';

export const reducer = combineReducers({
  network,
  policiesOn,
  user,
  text,
  results,
  list: list.reducer,
  saves,
  unsent,
});

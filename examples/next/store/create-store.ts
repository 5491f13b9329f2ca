import { combineSlices, configureStore } from '@reduxjs/toolkit';
import type { Reads } from '@/contract';
import { comments } from './comments';
import { feeds, posts } from './posts';
import { session } from './session';

// It is made once: that calls `Math.random()`, which `cacheComponents` refuses in a page that it prerenders.
const reducer = combineSlices(session, feeds, posts, comments);

export const createStore = (reads: Reads) =>
  configureStore({
    reducer,
    middleware: (defaults) => defaults({ thunk: { extraArgument: reads } }),
  });

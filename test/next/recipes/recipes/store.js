import { combineSlices, configureStore } from '@reduxjs/toolkit';
import { actionCreatorFactory, asyncFactory } from 'typescript-fsa-routines';
import { createQuery } from 'typescript-fsa-routines/query';

const createAsync = asyncFactory(actionCreatorFactory('recipes'));
const side = typeof window === 'undefined' ? 'server' : 'browser';

export const users = createQuery(
  'users',
  createAsync('User', async (id) => `User ${id}, loaded by the ${side}`),
  // The cached page is as old as the build.
  { freshFor: Infinity },
);

export const me = createQuery(
  'me',
  createAsync('Me', async () => null),
);

const reducer = combineSlices(users, me);

export const makeStore = () => configureStore({ reducer });

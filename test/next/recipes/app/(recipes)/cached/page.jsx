// This page is rendered at build time, when a Client Component may not read the clock.
import { dehydrate } from 'typescript-fsa-routines/query';
import { Hydrate } from 'typescript-fsa-routines/react';
import { makeStore, Profile, users } from '@/recipes/app';

async function cachedSnapshot() {
  'use cache';
  const store = makeStore();
  await store.dispatch(users.load(3));
  return store.dispatch(dehydrate());
}

export default async function Page() {
  return (
    <Hydrate snapshot={await cachedSnapshot()}>
      <Profile id={3} />
    </Hydrate>
  );
}

import { connection } from 'next/server';
import { reads } from '@/server/reads';
import { createStore } from './create-store';

/** Makes a store for one Server Component. It waits for the request, so no load is made at build time. */
export async function createServerStore() {
  await connection();
  return createStore(reads);
}

// Counts the reloads that a queue of writes costs in this library. Reloads go on during idempotent writes, so each of
// those could start one when it ends.
import assert from 'node:assert/strict';
import { configureStore } from '@reduxjs/toolkit';
import { actionCreatorFactory, asyncFactory, queue } from '../../../dist/esm/index.js';
import { createQuery, optimistic } from '../../../dist/esm/query/index.js';
import { installClock, runFor } from '../waits/clock.js';
import { Server } from '../waits/server.js';

const REST = 10_000;

const setRevision = (posts, revision) => posts.map((post) => ({ ...post, revision }));

export async function reloadsForQueue(writes, idempotent) {
  const clock = installClock();
  const server = new Server();
  const createAsync = asyncFactory(actionCreatorFactory());
  const fetchList = createAsync('List', (_params, _dispatch, _getState, _extra, { signal }) =>
    server.readPage(0, signal).then(({ posts }) => posts),
  );
  const list = createQuery('list', fetchList);
  const save = createAsync('Save', (revision) => server.write((posts) => setRevision(posts, revision))).with(
    optimistic(list, { apply: setRevision, idempotent }),
    queue(),
  );
  const store = configureStore({ reducer: { list: list.reducer } });
  const close = list.watch(store);
  await runFor(clock, REST);

  for (let revision = 1; revision <= writes; revision++) void store.dispatch(save(revision)).outcome();
  await runFor(clock, REST);
  assert.equal(list.select(store.getState()).data[0].revision, writes);
  close();
  clock.uninstall();
  return server.reads - 1;
}

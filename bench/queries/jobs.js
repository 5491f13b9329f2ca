// The jobs of a cache, on any library of caches.js. Each has a `drive`, which does `count` operations, and a `close`.
import assert from 'node:assert/strict';

const range = (from, length) => Array.from({ length }, (_, index) => from + index);

/** Each answer has a new version, so a reload always changes the data. */
function createServer() {
  const server = { requests: 0, request: async (id) => ({ id, version: ++server.requests }) };
  return server;
}

/** Loads each entry in turn, while it is fresh. */
export async function hit(library, size) {
  const server = createServer();
  const cache = library(server.request);
  await cache.fill(range(0, size));
  let turn = 0;
  async function drive(count) {
    let answer;
    for (let left = count; left > 0; left--) answer = await cache.load(++turn % size);
    assert.equal((answer.data ?? answer).id, turn % size);
    assert.equal(server.requests, size);
  }
  return { drive, close: cache.close };
}

/** Loads a new entry and drops the oldest. The `watched` entries are there as well, and stay. */
export async function miss(library, size, watched = 0) {
  const server = createServer();
  const cache = library(server.request, size);
  for (const id of range(-watched, watched)) await cache.watch(id);
  await cache.fill(range(0, size));
  let next = size;
  async function drive(count) {
    for (let left = count; left > 0; left--) await cache.turnOver(next++);
    assert.equal(server.requests, watched + next);
  }
  function close() {
    const held = range(next - 2 * size, 2 * size).filter((id) => id >= 0 && cache.read(id)?.id === id);
    assert.ok(held.length >= 0.8 * size && held.length <= size, `${held.length} entries, not ${size}`);
    assert.ok(range(-watched, watched).every(cache.read));
    cache.close();
  }
  return { drive, close };
}

/** Invalidates each of the `watched` entries in turn, and waits for its new data. */
export async function invalidation(library, size, watched = 10) {
  const server = createServer();
  const cache = library(server.request);
  await cache.fill(range(0, size));
  for (const id of range(0, watched)) await cache.watch(id);
  let turn = 0;
  async function drive(count) {
    for (let left = count; left > 0; left--) await cache.invalidate(++turn % watched);
    assert.equal(cache.read(turn % watched).version, size + turn);
  }
  return { drive, close: cache.close };
}

// Plays a one-minute write on a polled list, on a fake clock. Meanwhile the server's data changes, and the list is invalidated.
import assert from 'node:assert/strict';
import { after, installClock, runFor } from '../waits/clock.js';
import { EDITS, PAGE_SIZE, Server } from '../waits/server.js';

const WRITE_TIME = 60_000;
/** Half-way between two polls. */
const INVALIDATED_AFTER = 33_000;
const REST = 2_000;

/**
 * Gives the polls that were made during the write, the ms from the invalidation until the new data shows, and whether the
 * write's change ever left the screen.
 */
export async function play(createApp) {
  const clock = installClock();
  const server = new Server();
  let readsUntilReply;
  const app = createApp(server, async () => {
    await after(WRITE_TIME);
    server.commit(EDITS.like);
    readsUntilReply = server.reads;
  });
  await runFor(clock, REST);
  assert.deepEqual([app.shown().posts, server.reads], [server.posts.slice(0, PAGE_SIZE), 1]);

  const invalidatedAt = clock.now + INVALIDATED_AFTER;
  let wait = Infinity;
  let hidesWrite = false;
  function look() {
    const [{ liked, revision }] = app.shown().posts;
    hidesWrite ||= !liked;
    if (wait === Infinity && revision > 0) wait = clock.now - invalidatedAt;
  }

  app.write();
  await runFor(clock, INVALIDATED_AFTER, { afterTimer: look });
  const readsBefore = server.reads;
  server.commit(EDITS.revise);
  app.invalidate();
  // A request that starts at once is the invalidation's own, and no poll.
  await runFor(clock, 1, { afterTimer: look });
  const invalidationReads = server.reads - readsBefore;
  await runFor(clock, WRITE_TIME - INVALIDATED_AFTER + REST, { afterTimer: look });

  assert.deepEqual(app.shown().posts, server.posts.slice(0, PAGE_SIZE));
  app.close();
  await runFor(clock, 0);
  clock.uninstall();
  return { polls: readsUntilReply - 1 - invalidationReads, wait, hidesWrite };
}

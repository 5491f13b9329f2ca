// Plays one situation on one app, on a fake clock, and looks at the screen after each timer.
import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { installClock, runFor } from './clock.js';
import { EDITS, PAGE_SIZE, PAGE_TIME, Server } from './server.js';

/** Before and after the server reads its data. */
const OFFSETS = [PAGE_TIME / 4, (3 * PAGE_TIME) / 4];
/** How long the app has to come to rest, after the last move. */
const REST = 10_000;

/** What the posts on show lack, or have twice, beside the posts that should be there. */
function lossesIn(shown, right, count) {
  const differs = (field) =>
    shown.some((post) => post[field] !== right.find(({ id }) => id === post.id)?.[field]);
  const found = {
    'the page': shown.length < count,
    'the undo': shown.some(({ id }, at) => id !== right[at].id),
    'the like': differs('liked'),
    'the count of pushes': differs('followers'),
    'the reload': differs('revision'),
  };
  return Object.keys(found).filter((loss) => found[loss]);
}

async function playOnce({ pages, moves }, createApp, offset) {
  const clock = installClock();
  const server = new Server();
  const app = createApp(server);
  const wantedId = (pages + 1) * PAGE_SIZE - 1;
  let scrolledAt;
  let wait = Infinity;

  const hooks = {
    beforeTimer: app.runEffects,
    afterTimer() {
      if (wait === Infinity && app.shown().some(({ id }) => id === wantedId)) wait = clock.now - scrolledAt;
    },
  };

  const actions = {
    ...app,
    scroll() {
      scrolledAt = clock.now;
      app.scroll();
    },
    push() {
      server.commit(EDITS.follow);
      app.push();
    },
    leave() {
      app.setFocused(false);
      server.commit(EDITS.revise);
    },
    return: () => app.setFocused(true),
  };

  for (let page = 0; page < pages; page++) {
    if (page > 0) app.scroll();
    await runFor(clock, 2 * PAGE_TIME, hooks);
  }
  assert.deepEqual([app.shown().length, server.reads], [pages * PAGE_SIZE, pages]);

  const script = moves(offset);
  for (const [time, move] of script) setTimeout(() => actions[move](), time);
  await runFor(clock, script.at(-1)[0] + REST, hooks);
  const losses = lossesIn(app.shown(), server.posts, wantedId + 1);
  app.close();
  await nextTurn();
  clock.uninstall();
  return { wait, requests: server.reads - pages, losses };
}

/** Gives the ms from the scroll until its page shows, the pages asked for, and what is lost for good: each at its worst. */
export async function play(situation, createApp) {
  const results = [];
  for (const offset of OFFSETS) results.push(await playOnce(situation, createApp, offset));
  return {
    wait: Math.max(...results.map(({ wait }) => wait)),
    requests: Math.max(...results.map(({ requests }) => requests)),
    losses: [...new Set(results.flatMap(({ losses }) => losses))],
  };
}

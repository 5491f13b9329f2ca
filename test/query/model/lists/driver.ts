// Plays a scenario whose own steps say when the server replies.
import { IDS, POLL_EVERY } from './scenarios.js';
import { createWorld } from './world.js';

export async function play({ steps, loaded, reloadingTo, hasFailed, isWatched, ...options }) {
  const { take, loadPages, finish } = createWorld({
    ...options,
    pageCount: 5,
    pollEvery: POLL_EVERY,
    undoTime: 20,
  });
  for (const id of IDS) await loadPages(id, id === 0 && reloadingTo ? 3 : loaded[id]);
  if (reloadingTo) {
    await take({ type: 'edit elsewhere', to: 0, tells: 'invalidate', length: reloadingTo });
    await take({ type: 'load', id: 0 });
    await take({ type: 'answer read', pick: 0 });
  }
  if (hasFailed) {
    await take({ type: 'more', id: 0 });
    await take({ type: 'fail read', pick: 0 });
  }
  if (isWatched) await take({ type: 'watch', id: 0, polls: false });
  for (const { step, reactions } of steps) await take(step, reactions);
  return finish(IDS);
}

// Polls and `setActive`, where each tick of the clock is as long as the interval.
import assert from 'node:assert/strict';
import { during, holds, isOn, isWatched, isWrittenUnsafely, of, quietSteps } from '../history.js';
import { forEachId, readsOf, requestsOf, viewAt } from './views.js';

const isActive = ({ activations }, time) => activations.findLast(({ at }) => at < time)?.isActive ?? true;
const pollers = ({ watchers }, id, time) => of(watchers, id).filter((one) => one.polls && isOn(one, time));

export const pollChecks = {
  'a poll waits while the page is inactive, and is made once it is due and the page is active': forEachId(
    (history, id) => {
      for (const step of quietSteps(history)) {
        const { type, at, endedAt } = step;
        if (type !== 'tick' && type !== 'setActive') continue;
        if (!isActive(history, endedAt)) {
          assert.deepEqual(during(readsOf(history, id), step), []);
          continue;
        }
        const view = viewAt(history, id, at);
        if (!view || !isWatched(history, id, at) || isWrittenUnsafely(history, id, endedAt)) continue;
        const lastTick = history.steps.findLast((other) => other.type === 'tick' && other.at <= at);
        // The poll is due if nothing else has happened since a tick began.
        const isDue =
          lastTick &&
          pollers(history, id, at).some((poller) => poller.at < lastTick.at) &&
          history.steps
            .slice(lastTick.index, step.index)
            .every((other) => !other.reacted[0] && ['tick', 'setActive'].includes(other.type));
        const isOld = step.before[id].status === 'failed' || step.now - view.landed.now >= history.freshFor;
        if (isDue || (type === 'setActive' && isOld)) holds(requestsOf(history, id, endedAt)[0], `at ${at}`);
      }
    },
  ),
};

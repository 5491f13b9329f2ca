// When an entry may be dropped, and when it must be.
import { beganAt, holds, isWatched, isWritten, of, stepAt } from '../history.js';
import { IDS } from './scenarios.js';
import {
  anyBetween,
  clearings,
  firstPageOf,
  forEachId,
  frameAt,
  isNextPage,
  setsOf,
  views,
} from './views.js';

/** The uses of an entry that began before this time, each with its end. An edit of a `matching` is none. */
function usesOf(history, id, time) {
  const { loads, watchers, writes, pushes } = history;
  const edits = [...writes, ...pushes].filter(({ to }) => to === id);
  return [...of(loads, id), ...of(watchers, id), ...setsOf(history, id), ...edits]
    .filter(({ at }) => at < time)
    .map(({ at, endedAt, settledAt }) => settledAt ?? endedAt ?? at);
}

/** Each frame in which an answer or a `set` may have landed, with when that was asked for. */
function landings(history) {
  return IDS.flatMap((id) =>
    views(history, id).flatMap(({ at, pages, previous }) => {
      const last = history.sources[pages.at(-1).source];
      if (last.index === previous?.pages.at(-1).source) return [];
      return { id, at, asked: isNextPage(history, last) ? last : firstPageOf(history, last) };
    }),
  );
}

/** The frames in which an entry's data left with no reset or removal. */
export const expiries = (history, id) =>
  history.frames.filter(({ at, shown }, index) => {
    const previous = history.frames[index - 1];
    return (
      !shown[id].data && previous?.shown[id].data && !anyBetween(clearings(history, id), previous.at, at)
    );
  });

export const expiryChecks = {
  'Q1 data expires only by an answer or a set that was asked for when it had been unused for keepFor':
    forEachId((history, id) => {
      for (const { at } of expiries(history, id)) {
        const landing = landings(history).find((one) => one.at === at);
        holds(landing && !isWatched(history, id, at), `at ${at}`);
        holds(
          !of(history.writes, id).some((write) => write.returnedAt < at && at < write.endedAt),
          `at ${at}`,
        );
        const usedAt = history.clock[Math.max(...usesOf(history, id, at))];
        holds(landing.asked.now - usedAt >= history.keepFor, `at ${at}`);
      }
    }),

  'an answer or a set drops each entry that had been unused for keepFor when it was asked for': (history) => {
    for (const { at, asked: last } of landings(history)) {
      const { reacted, endedAt } = stepAt(history, at);
      // A next page that was read twice may count as asked for at its first read.
      const asked = last.number > 0 ? history.sources.find(({ after }) => after === last.after) : last;
      if (reacted[0]) continue;
      for (const id of IDS.filter((each) => frameAt(history, endedAt).shown[each].data)) {
        const usedAt = Math.max(...usesOf(history, id, endedAt));
        const isUnused =
          usedAt < beganAt(history, asked) && asked.now - history.clock[usedAt] >= history.keepFor;
        holds(!isUnused || isWritten(history, id, at), `${id} at ${at}`);
      }
    }
  },
};

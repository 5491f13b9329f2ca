// When an entry must be requested, when it must not be, and what a caller gets.
import assert from 'node:assert/strict';
import {
  beganAt,
  between,
  during,
  holds,
  isUnsafe,
  isWatched,
  isWritten,
  mayBeLive,
  of,
  quietSteps,
  stepAt,
} from '../history.js';
import {
  anyBetween,
  clearings,
  firstPageOf,
  forEachId,
  isNextPage,
  isOrphan,
  isSpoiledTwice,
  mayBeSpared,
  mayBeInvalidatedByWrite,
  mayOutlastWrite,
  metUnsafePush,
  readsOf,
  requestsOf,
  sentUnsafely,
  toldBefore,
  hasUnheardInvalidation,
  unheardRemovals,
  unsafePushes,
  viewAt,
  views,
} from './views.js';

/** Whether anything has made a view stale or old by this time. A success with `reload: false` does not. */
function isOutOfDate(history, id, { source, landed, pages }, { at, now }) {
  const from = stepAt(history, source.at).at;
  return (
    now - landed.now >= history.freshFor ||
    anyBetween(of(history.invalidations, id), from, at) ||
    mayBeInvalidatedByWrite(history, id, from, at) ||
    anyBetween(unsafePushes(history, id), from, landed.at) ||
    pages.some((page) => isSpoiledTwice(history, history.sources[page.source]))
  );
}

/** Whether a poll may have fallen due since the last reload landed. A `set` need not start its count again. */
function mayBePolled(history, id, { at, now }) {
  const { landed } = views(history, id).findLast((view) => view.at < at && view.source.isRead) ?? {};
  return of(history.watchers, id).some(
    (watcher) =>
      watcher.polls &&
      watcher.at < at &&
      watcher.endedAt > (landed?.at ?? 0) &&
      now - Math.max(watcher.now, landed?.now ?? 0) >= history.pollEvery,
  );
}

/** Whether `setActive` went from false to true in this span. */
const becameActive = ({ activations }, from, to) =>
  activations.some(
    ({ isActive, at }, place) =>
      isActive && activations[place - 1]?.isActive === false && between(at, from, to),
  );

export const requestChecks = {
  'Q1 an entry has one request, only while it is wanted, and is pending exactly then': forEachId(
    (history, id) => {
      for (const { endedAt, shown } of history.steps) {
        const { length } = requestsOf(history, id, endedAt);
        const callers = of(history.loads, id).filter(
          (load) => mayBeLive(load, endedAt) && !anyBetween(unheardRemovals(history, id), load.at, endedAt),
        );
        assert.equal(length, shown[id].status === 'pending' ? 1 : 0);
        if (length) holds(callers[0] || isWatched(history, id, endedAt), `unwanted at ${endedAt}`);
        else
          for (const { isMore } of callers)
            holds(isMore && isWritten(history, id, endedAt), `idle at ${endedAt}`);
      }
    },
  ),

  'Q1 a fresh entry is not requested again, also after a push or a write with reload: false': forEachId(
    (history, id) => {
      const firstPages = readsOf(history, id).filter(({ number }) => number === 0);
      for (const read of firstPages) {
        const view = viewAt(history, id, read.at);
        if (!view || isOutOfDate(history, id, view, read)) continue;
        const hasFailed = anyBetween(
          history.frames.filter(({ shown }) => shown[id].status === 'failed'),
          view.landed.at,
          read.at,
        );
        holds(hasFailed || mayBePolled(history, id, read), `read at ${read.at}`);
      }
    },
  ),

  'Q1 a caller is aborted only by itself, abortAll, a reset or a removal': (history) => {
    for (const { id, outcome, isGivenUp, at, settledAt } of history.loads) {
      const stops = [...history.abortAlls, ...of(history.removals, id)];
      const from = stepAt(history, at).at;
      if (outcome.status === 'aborted') holds(isGivenUp || anyBetween(stops, from, settledAt));
    }
  },

  'Q2 a load gives all that the store had been told of, unless a write is pending or an unsafe one is sent': (
    history,
  ) => {
    for (const { id, at, settledAt, outcome, isMore } of history.loads) {
      if (outcome.status !== 'done' || isMore) continue;
      if (isWritten(history, id, at) || sentUnsafely(history, id, at, settledAt)[0]) continue;
      for (const mark of toldBefore(history, id, at))
        for (const { marks } of outcome.result.pages)
          holds(marks.includes(mark), `${mark} for the load at ${at}`);
    }
  },

  'Q2 neither a push, a write nor a next page makes data fresher': forEachId((history, id) => {
    for (const step of of(quietSteps(history), id)) {
      const view = step.type === 'load' && viewAt(history, id, step.at);
      if (view && step.now - view.landed.now >= history.freshFor && !isWritten(history, id, step.at))
        holds(requestsOf(history, id, step.endedAt)[0], `the load at ${step.at}`);
    }
  }),

  'Q6 nothing is loaded between a reset and the next call that asks': forEachId((history, id) => {
    const { loads, watchers, invalidations, removals, sources } = history;
    const asks = of([loads, watchers, invalidations, removals, sources].flat(), id);
    for (const reset of history.resets) {
      const [first] = asks.filter(({ at }) => at > reset.at).sort((one, other) => one.at - other.at);
      holds(!first?.isRead);
    }
  }),

  'Q6 a failed reload starts no request, unless an invalidation was unheard, it was left to finish or the page came back':
    forEachId((history, id) => {
      for (const step of quietSteps(history)) {
        const [failed] = requestsOf(history, id, step.at);
        if (failed?.how !== 'reject' || failed.repliedAt > step.endedAt || isNextPage(history, failed))
          continue;
        if (!during(readsOf(history, id), step)[0] || mayBeSpared(history, id, step.at)) continue;
        const from = beganAt(history, firstPageOf(history, failed));
        if (becameActive(history, from, step.at) || mayOutlastWrite(history, failed, step.at)) continue;
        holds(hasUnheardInvalidation(history, failed, step.at), `at ${step.at}`);
      }
    }),

  'Q4 no reload starts while an unsafe write is in flight': forEachId((history, id) => {
    for (const read of readsOf(history, id)) {
      const from = beganAt(history, read);
      if (read.number > 0 || !viewAt(history, id, read.at) || !viewAt(history, id, from)) continue;
      const { since } = viewAt(history, id, read.at);
      const pending = of(history.writes, id).filter(
        (write) =>
          isUnsafe(write, from) && write.endedAt > read.at && !anyBetween(history.resets, write.at, since),
      );
      holds(!pending[0], `read at ${read.at}`);
    }
  }),

  'every answer that is still wanted is shown, or leads to the next read': forEachId((history, id) => {
    const shown = new Set(views(history, id).flatMap(({ pages }) => pages.map(({ source }) => source)));
    for (const read of readsOf(history, id).filter((each) => !isOrphan(history, each))) {
      const { index, how, abortedAt, repliedAt } = read;
      if (how !== 'resolve' || abortedAt || shown.has(index)) continue;
      const step = stepAt(history, repliedAt);
      if (step.reacted[0] || hasUnheardInvalidation(history, read, repliedAt)) continue;
      const [next] = during(readsOf(history, id), step);
      // A spoiled next page is read again. A reload goes on, or rests while a next page is read.
      if (isNextPage(history, read)) holds(metUnsafePush(history, read), `source ${index}`);
      else holds(next && (next.after === index || isNextPage(history, next)), `source ${index}`);
    }
  }),

  'nothing is logged, but that unsafe pushes have kept restarting a reload': (history) => {
    for (const [line] of history.logged) assert.match(line, /pushes have restarted a reload/);
    const isSpared = ({ ids, at, idempotent }) =>
      !idempotent && ids.some((id) => mayBeSpared(history, id, at));
    if (history.logged[0]) holds(history.logged.length === 1 && history.pushes.some(isSpared));
  },

  'a removal leaves nothing of an entry': forEachId((history, id) => {
    for (const { at } of clearings(history, id))
      assert.deepEqual(history.frames.find((frame) => frame.at > at).shown[id].status, 'idle');
  }),

  "at rest a load gives the server's data, and no run or timer is left": (history) => {
    for (const { id, outcome } of history.loads.filter(({ at }) => at > history.rest.at))
      for (const { marks } of outcome.result.pages)
        assert.deepEqual(new Set(marks), new Set(history.server[id]));
    holds([...history.loads, ...history.writes].every(({ outcome }) => outcome));
    assert.equal(history.timers, 0);
  },
};

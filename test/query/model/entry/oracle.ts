// What the guarantees allow, judged from the calls, the replies and `select`. It reads no action of a query.
import assert from 'node:assert/strict';
import { throughJson } from '../../set-up.js';
import {
  beganAt,
  between,
  holds,
  inFlight,
  isOn,
  isUnsafe,
  isWatched,
  isWrittenUnsafely,
  mayBeLive,
  of,
  quietSteps,
  stepAt,
  writingSince,
} from '../history.js';
import { IDS } from './scenarios.js';

const lastReset = ({ resets }, time) => resets.findLast((at) => at < time) ?? 0;

/** The times at which an entry was put in doubt: by an invalidation, or by the end of a write. */
const doubts = ({ invalidations, writes }, id) => [
  ...invalidations.filter(({ ids }) => ids.includes(id)).map(({ at }) => at),
  ...of(writes, id)
    .filter(({ startedAt }) => startedAt)
    .map(({ endedAt }) => endedAt),
];

/** Each time that an entry showed data: its source, since when that has shown, and since when any has. */
export function views(history, id) {
  let last;
  return history.frames.flatMap(({ at, shown }) => {
    const { data } = shown[id];
    const source = data && history.sources[data.source];
    const isLanding = source !== last?.source;
    last = data && {
      at,
      data,
      source,
      isLanding,
      landedAt: isLanding ? at : last.landedAt,
      since: last?.since ?? at,
    };
    return last ?? [];
  });
}

/** What a write may add to a view in each of its phases: not yet shown, pending and ended. */
function formsOf(history, write, { at, landedAt, since }) {
  if (at < write.at) return [[''], [], []];
  if (write.at < lastReset(history, at) || write.startedAt < since) return [[], [], ['']];
  const isKept = write.outcome.status === 'done' && write.endedAt > landedAt;
  return [
    at < write.returnedAt ? [''] : [],
    at < write.settledAt ? [`w${write.index}?`] : [],
    at > write.endedAt ? [isKept ? `w${write.index}` : ''] : [],
  ];
}

/** Whether a read that began in this span has failed or was aborted, so that the entry is not fresh. */
const hasMishap = ({ sources }, id, from, to) =>
  of(sources, id).some(({ at, how, abortedAt }) => between(at, from, to) && (how === 'reject' || abortedAt));

/** Whether the last pending write ended in this step, after a reload during the writes. That reload was an extra. */
function endsWritesAfterReload(history, id, step) {
  const writes = of(history.writes, id).filter(({ at }) => at > lastReset(history, step.at));
  const last = writes.find(({ settledAt }) => isOn(step, settledAt));
  if (!last || writes.some((write) => mayBeLive(write, step.endedAt))) return false;
  const from = writingSince(history, id, last);
  return of(history.sources, id).some(({ isRead, at }) => isRead && between(at, from, step.at));
}

const forEachId = (check) => (history) => IDS.forEach((id) => check(history, id));

export const checks = {
  'Q1 an entry has one request, only while it is wanted, and is pending exactly then': forEachId(
    (history, id) => {
      for (const { endedAt, shown } of history.steps) {
        const { length } = inFlight(history, id, endedAt);
        const isAwaited = of(history.loads, id).some((load) => mayBeLive(load, endedAt));
        assert.equal(length, shown[id].status === 'pending' ? 1 : 0);
        holds(length ? isAwaited || isWatched(history, id, endedAt) : !isAwaited);
      }
    },
  ),

  'Q1 data leaves only by a reset, or by expiry while nobody uses it': forEachId((history, id) => {
    history.frames.forEach(({ at, shown }, index) => {
      const previous = history.frames[index - 1];
      if (shown[id].data || !previous?.shown[id].data || lastReset(history, at) > previous.at) return;
      assert.equal(history.keepFor, 0);
      holds(!isWatched(history, id, at));
      holds(!of(history.writes, id).some((write) => write.returnedAt < at && isOn(write, at)));
    });
  }),

  'Q1 a load is aborted only by its caller, abortAll or a reset': (history) => {
    const stops = [...history.abortAlls, ...history.resets].map((time) => stepAt(history, time));
    for (const { outcome, isGivenUp, settledAt } of history.loads)
      if (outcome.status === 'aborted') holds(isGivenUp || stops.includes(stepAt(history, settledAt)));
  },

  'Q1 every set, and every answer that is still wanted, is shown': forEachId((history, id) => {
    const shown = new Set(views(history, id).map(({ source }) => source));
    for (const source of of(history.sources, id)) {
      const isWanted =
        source.how === 'resolve' && !source.abortedAt && !stepAt(history, source.repliedAt).reacted.length;
      if (isWanted || !source.isRead) holds(shown.has(source), `source ${source.index}`);
    }
  }),

  'Q2 a load never gives data from before a doubt that preceded it, unless a write is pending or is sent': (
    history,
  ) => {
    for (const { id, at, settledAt, outcome } of history.loads) {
      if (outcome.status !== 'done') continue;
      if (
        of(history.writes, id).some(
          (write) => mayBeLive(write, at) || between(write.startedAt, at, settledAt),
        )
      )
        continue;
      const source = history.sources[outcome.result.source];
      holds(!doubts(history, id).some((time) => between(time, source.at, at)));
    }
  },

  'Q2 an invalidation reloads a watched entry at once, short of an unsafe write or ten replacements':
    forEachId((history, id) => {
      for (const { at, ids } of history.invalidations) {
        const step = stepAt(history, at);
        if (!ids.includes(id) || step.reacted.length > 0) continue;
        if (!isWatched(history, id, at) || isWrittenUnsafely(history, id, at)) continue;
        const [read] = inFlight(history, id, step.endedAt);
        const earlier = of(history.sources, id).filter((other) => other.abortedAt && other.at < read.at);
        // A request that is replaced in reaction to its own start never reaches the server, and is not counted here.
        const uncounted = history.steps.flatMap(({ reacted }) => reacted).length;
        holds(read.at > at || earlier.length + uncounted >= 10);
      }
    }),

  'Q3 after every action, an entry shows its source and then each change once, in the order of the calls':
    forEachId((history, id) => {
      const phases = new Map();
      for (const view of views(history, id)) {
        const { items } = view.data;
        const added = items.slice(view.source.data.items.length);
        const expected = of(history.writes, id).flatMap((write) => {
          const form = added.find((item) => item.replace('?', '') === `w${write.index}`) ?? '';
          const phase = formsOf(history, write, view).findIndex(
            (forms, index) => index >= (phases.get(write) ?? 0) && forms.includes(form),
          );
          holds(phase >= 0, `write ${write.index} shows as '${form}' at ${view.at}`);
          phases.set(write, phase);
          return form || [];
        });
        assert.deepEqual(items, [...view.source.data.items, ...expected]);
      }
    }),

  'Q4 an answer never replaces data while, or after, a write that was sent overlaps its request': forEachId(
    (history, id) => {
      for (const { isLanding, source, at, since } of views(history, id)) {
        if (!isLanding || !source.isRead || since === at) continue;
        holds(!of(history.writes, id).some((write) => isUnsafe(write, at) && write.endedAt > source.at));
      }
    },
  ),

  'Q4 a write that has not been sent aborts no request, and if it never is, only repeats an extra reload':
    forEachId((history, id) => {
      for (const { type, at, endedAt, before } of quietSteps(history)) {
        if (type !== 'write' && type !== 'abort write') continue;
        const sent = of(history.writes, id).filter(({ startedAt }) => startedAt);
        if (
          sent.some((write) => between(write.startedAt, at, endedAt) || between(write.endedAt, at, endedAt))
        )
          continue;
        const [read] = inFlight(history, id, at);
        if (inFlight(history, id, endedAt)[0] === read) continue;
        if (endsWritesAfterReload(history, id, { at, endedAt })) continue;
        // The write may have held back a poll or a reload, and its call may bring an invalidation to notice.
        const source = read ?? history.sources[before[id].data?.source];
        const from = source ? beganAt(history, source) : 0;
        const mayBeOwed =
          hasMishap(history, id, from, at) || of(history.watchers, id).some(({ polls }) => polls);
        holds(
          doubts(history, id).some((time) => between(time, from, at)) || (!read && mayBeOwed),
          `at ${at}`,
        );
      }
    }),

  'Q5 data is never from before a reset, or older than data that has been shown': forEachId((history, id) => {
    let newest = 0;
    for (const { at, source } of views(history, id)) {
      holds(source.at > lastReset(history, at) && source.at >= newest);
      newest = source.at;
    }
  }),

  'Q6 a reset, an abort or a failure starts no request unless the entry is in doubt': forEachId(
    (history, id) => {
      for (const { type, at, endedAt } of quietSteps(history)) {
        if (!['resetAll', 'abortAll', 'abort load', 'unwatch', 'fail read', 'answer read'].includes(type))
          continue;
        if (!of(history.sources, id).some((read) => between(read.at, at, endedAt))) continue;
        assert.notEqual(type, 'resetAll');
        const from = beganAt(history, inFlight(history, id, at)[0] ?? { at });
        const times = [...doubts(history, id), ...of(history.writes, id).map(({ settledAt }) => settledAt)];
        holds(times.some((time) => between(time, from, endedAt)));
      }
    },
  ),

  'Q6 nothing is loaded between a reset and the next call that asks': (history) => {
    const asks = [...history.loads, ...history.watchers, ...history.invalidations, ...history.sources];
    for (const reset of history.resets) {
      const [first] = asks.filter(({ at }) => at > reset).sort((one, other) => one.at - other.at);
      holds(!first?.isRead);
    }
  },

  'Q7 replaying the actions through JSON gives every state again': ({ actions, frames, root }) => {
    let { state } = frames[0];
    throughJson(actions).forEach((action, index) => {
      state = root(state, action);
      assert.deepEqual(state, frames[index + 1].state);
    });
  },

  "at rest a watched entry equals the server's, unless its last request failed, was aborted or was reset":
    forEachId((history, id) => {
      const { at, shown } = history.rest;
      if (isWatched(history, id, at) && !isExcused(history, id))
        assert.deepEqual([shown[id].status, shown[id].data.items], ['done', history.server[id]]);
    }),

  "at rest a load gives the server's data, and no run or timer is left": (history) => {
    assert.deepEqual(
      history.lastLoads.map(({ outcome }) => outcome.result.items),
      history.server,
    );
    holds([...history.loads, ...history.writes].every(({ outcome }) => outcome));
    assert.equal(history.timers, 0);
  },
};

/** Q6 forbids a reload after these mishaps, until something asks. */
export function isExcused(history, id) {
  const last = of(history.sources, id).findLast(({ at }) => at < history.rest.at);
  const stops = [...history.resets, ...history.abortAlls];
  return last?.how === 'reject' || stops.some((time) => time > (last?.at ?? 0));
}

// What Q10 allows, judged from the snapshots, what readers commit, what `select` gives and what the server is asked.
import assert from 'node:assert/strict';
import { during, holds, inFlight, isWritten, of, stepAt, wanted } from '../../../query/model/history.js';
import {
  deliveriesOf,
  isClearlyNewer,
  isLately,
  isNew,
  isProtected,
  isRepeated,
  isSurelyNewer,
  lastReset,
  mayMislead,
  mayRememberNotice,
  mustKeep,
  recentNotice,
  seemsReset,
  seenBy,
  userAt,
} from './newer.js';
import { FRESH_FOR, IDS } from './scenarios.js';

const forEachId = (check) => (history) => IDS.forEach((id) => check(history, id));

/** Whether the store has met a snapshot of an earlier user that it cannot tell from one of this user's. */
const isMisled = (history, time) =>
  history.deliveries.some(
    (delivery) =>
      delivery.at > lastReset(history, time)?.at &&
      delivery.at < time &&
      delivery.snapshot.at < lastReset(history, time).at &&
      !isRepeated(history, delivery) &&
      !seemsReset(history, delivery),
  );

/** Every version that the store has held, or that a reader has committed, in order. */
function sightsOf(history, id) {
  const held = history.frames.map(({ at, now, shown }) => ({ at, now, data: shown[id].data, isHeld: true }));
  const commits = of(history.commits, id);
  // A reader outside a `<Hydrate>` renders before the store takes the snapshot, and so repeats what it showed.
  const isRepetition = ({ reader, state, at }) =>
    commits.findLast((other) => other.reader === reader && other.at < at)?.state.data === state.data;
  const committed = commits
    .filter((commit) => !isRepetition(commit))
    .map(({ at, now, state }) => ({ at, now, data: state.data }));
  return [...held, ...committed].sort((one, other) => one.at - other.at);
}

/** The versions that the store has learnt of by a write, an invalidation, a push or a removal. */
const newsOf = (history, id) => [
  ...of(history.edits, id).filter(({ tells }) => tells !== 'nothing'),
  ...of(history.writes, id)
    .filter(
      (write) =>
        write.outcome.status === 'done' && userAt(history, write.at) === userAt(history, write.settledAt),
    )
    .map(({ version, settledAt }) => ({
      version,
      at: settledAt,
      now: stepAt(history, settledAt).now,
      tells: 'write',
    })),
];

/** The steps that show a reader beneath just one snapshot of its entry, while nothing else is going on with it. */
export const arrivals = (history) =>
  history.steps.flatMap((step) => {
    const [delivery, other] = during(history.deliveries, step);
    const { id, kind, at, before } = step;
    if (!delivery?.snapshot.ids.includes(id) || other || kind === 'none') return [];
    if (inFlight(history, id, at)[0] || isWritten(history, id, at)) return [];
    const { snapshot } = delivery;
    const isNewer = isSurelyNewer(history, delivery, id);
    return {
      step,
      delivery,
      held: before[id].data,
      sent: snapshot.data[id],
      isNew: isNew(history, delivery),
      keeps: mustKeep(history, delivery, id),
      replaces: isNewer && !mayRememberNotice(history, id, step),
      /** The recent change that a clearly newer snapshot meets. */
      notice: isNewer && recentNotice(history, id, step),
      isYoung: snapshot.skew === 0 && step.now - snapshot.now < FRESH_FOR,
      requests: during(of(history.sources, id), step).length,
    };
  });

/** The steps that show a plain reader beneath one new snapshot that differs from data with pending writes over it. */
export const arrivalsDuringWrites = (history) =>
  history.steps.flatMap((step) => {
    const [delivery, other] = during(history.deliveries, step);
    const { id, kind, at, before } = step;
    if (!delivery?.snapshot.ids.includes(id) || other || kind !== 'plain' || !isNew(history, delivery))
      return [];
    const held = before[id].data;
    if (!held?.isSaving || held.version === delivery.snapshot.data[id].version) return [];
    if (inFlight(history, id, at)[0] || before[id].status !== 'done') return [];
    const writes = of(history.writes, id).filter(
      (write) => write.at < at && write.settledAt > at && userAt(history, write.at) === userAt(history, at),
    );
    return writes[0] ? { step, areSafe: writes.every(({ idempotent }) => idempotent) } : [];
  });

const isUntouched = (history, id, time) => {
  const since = lastReset(history, time);
  // Before its first snapshot, the store may see several invalidations at once, and cannot tell what they were for.
  const unseen = history.edits.filter(
    ({ tells, at }) =>
      /invalidate|remove/.test(tells) && (since?.at ?? 0) < at && at < history.deliveries[0].at,
  );
  const wasAllInvalidated = unseen.length > 1 || (since && stepAt(history, since.at).stays);
  // A root reducer aborts nothing, so a write may end after it.
  const hasWritten = of(history.writes, id).some(
    (write) => write.at < time && write.settledAt > (since?.at ?? 0),
  );
  return (
    !wasAllInvalidated &&
    !hasWritten &&
    !newsOf(history, id).some(({ at }) => (since?.at ?? 0) < at && at < time)
  );
};

export const checks = {
  'no error is thrown or logged, and nothing is dispatched in render': ({ steps }) =>
    assert.deepEqual(
      steps.flatMap(({ errors }) => errors),
      [],
    ),

  'after each step every reader shows its entry as the store has it': ({ steps }) => {
    for (const { screen, shown, endedAt } of steps) {
      for (const { kind, id, state } of screen) {
        assert.deepEqual(state.data, shown[id].data, `at ${endedAt}`);
        if (kind === 'plain') assert.equal(state.status, shown[id].status, `at ${endedAt}`);
      }
    }
  },

  'a version goes back only if a new snapshot fills an entry that has gone, or if its time may mislead':
    forEachId((history, id) => {
      let [newest, goneAt, user] = [0, 0, 0];
      for (const { at, data, isHeld } of sightsOf(history, id)) {
        if (user !== userAt(history, at)) [newest, user] = [0, userAt(history, at)];
        if (!data) goneAt = isHeld ? at : goneAt;
        if (!data || data.user !== user) continue;
        const step = stepAt(history, at);
        const news = during(deliveriesOf(history, id), step).filter((one) => !isRepeated(history, one));
        const wasGone = !step.before[id].data || goneAt > step.at;
        holds(
          data.version >= newest || news.some((one) => wasGone || mayMislead(history, one)),
          `${id} goes from ${newest} to ${data.version} at ${at}`,
        );
        newest = data.version;
      }
    }),

  'a snapshot never replaces data with a pending or recent write, whatever the clocks': forEachId(
    (history, id) => {
      for (const { at, data } of sightsOf(history, id)) {
        const step = stepAt(history, at);
        const held = data && step.before[id].data;
        if (held && during(history.deliveries, step)[0] && isProtected(history, id, step))
          assert.equal(data.version, held.version, `${id} at ${at}`);
      }
    },
  ),

  'a snapshot does not take back a recent write or removal in an entry with no data, unless its time may mislead':
    forEachId((history, id) => {
      for (const { at, data } of sightsOf(history, id)) {
        if (!data) continue;
        const step = stepAt(history, at);
        const delivered = during(deliveriesOf(history, id), step);
        if (step.before[id].data || !delivered[0]) continue;
        for (const act of recentActs(history, id, step))
          holds(
            data.version >= act.version || delivered.some((one) => mayMislead(history, one)),
            `${id} at ${at}`,
          );
      }
    }),

  'after a recent write or removal, an entry with no data takes only a clearly newer snapshot, and loads': (
    history,
  ) => {
    for (const { step, delivery, held, sent, isNew, requests } of arrivals(history)) {
      const acts = recentActs(history, step.id, step);
      if (held || !acts[0] || !isNew) continue;
      const shown = step.shown[step.id].data;
      if (acts.some(({ now }) => isClearlyNewer(history, delivery, now) === false))
        assert.equal(shown, undefined);
      else if (isClearlyNewer(history, delivery, lastAttempt(history, step))) assert.deepEqual(shown, sent);
      // A suspended reader gets the error of the load before, and does not load.
      if (step.before[step.id].status === 'idle') assert.equal(requests, 1, `at ${step.at}`);
    }
  },

  'nothing from before a reset returns, if the store has taken it or its time tells': forEachId(
    (history, id) => {
      for (const { at, data } of sightsOf(history, id))
        if (data && !isMisled(history, at)) assert.equal(data.user, userAt(history, at), `${id} at ${at}`);
    },
  ),

  'a snapshot fills an entry that has no data in the first render, with no second request': (history) => {
    for (const { step, held, sent, isNew, isYoung, requests } of arrivals(history)) {
      if (held || !isNew || !isUntouched(history, step.id, step.at)) continue;
      assert.deepEqual(step.shown[step.id].data, sent);
      for (const { state } of during(of(history.commits, step.id), step).slice(0, 1))
        if (step.screen.length === 1) assert.deepEqual(state.data, sent);
      if (isYoung) assert.equal(requests, 0, `at ${step.at}`);
    }
  },

  'a clearly newer snapshot that meets no recent change replaces data in the first render, with no request': (
    history,
  ) => {
    for (const { step, held, sent, replaces, isYoung, requests } of arrivals(history)) {
      if (!held || !replaces) continue;
      assert.deepEqual(step.shown[step.id].data, sent);
      for (const { state } of during(of(history.commits, step.id), step).slice(0, 1))
        if (step.screen.length === 1) assert.deepEqual(state.data, sent);
      if (isYoung) assert.equal(requests, 0, `at ${step.at}`);
    }
  },

  'one that meets a recent change is reloaded if it differs, and shows only if the store has not reloaded since':
    (history) => {
      for (const { step, held, sent, notice, isYoung, requests } of arrivals(history)) {
        if (!held || !notice) continue;
        if (held.version === sent.version && held.user === sent.user) {
          if (isYoung && isFreshlyLoaded(history, step) && hasReloadedSince(history, step, notice))
            assert.equal(requests, 0, `at ${step.at}`);
          continue;
        }
        assert.equal(requests, 1, `at ${step.at}`);
        const expected = hasReloadedSince(history, step, notice) ? held : sent;
        assert.deepEqual(step.shown[step.id].data, expected, `at ${step.at}`);
      }
    },

  "otherwise the store's data stays on show, and one reload settles it only if the snapshot differs": (
    history,
  ) => {
    for (const { step, held, sent, isNew, keeps, requests } of arrivals(history)) {
      if (!held) continue;
      holds(requests <= 1, `at ${step.at}`);
      if (!keeps) continue;
      assert.deepEqual(step.shown[step.id].data, held);
      const differs = held.version !== sent.version || held.user !== sent.user;
      if (isNew && differs) assert.equal(requests, 1, `at ${step.at}`);
      if (!differs && isFreshlyLoaded(history, step) && isUntouched(history, step.id, step.at))
        assert.equal(requests, 0, `at ${step.at}`);
    }
  },

  'that reload starts at once under idempotent writes, waits for any other, and the first render says which':
    (history) => {
      for (const { step, areSafe } of arrivalsDuringWrites(history)) {
        assert.equal(during(of(history.sources, step.id), step).length, areSafe ? 1 : 0, `at ${step.at}`);
        for (const { state } of during(of(history.commits, step.id), step).slice(0, 1))
          if (step.screen.length === 1)
            assert.equal(state.status, areSafe ? 'pending' : 'done', `at ${step.at}`);
      }
    },

  'a snapshot that the store has taken before gives nothing fresh': (history) => {
    for (const { step, delivery, held, requests } of arrivals(history))
      if (!held && isRepeated(history, delivery) && step.before[step.id].status === 'idle')
        assert.equal(requests, 1, `at ${step.at}`);
  },

  'data is fresh for one freshFor at most, whatever the clocks, and a snapshot that is not taken adds nothing':
    forEachId((history, id) => {
      for (const step of of(history.steps, id)) {
        if (step.type !== 'load' || isWritten(history, id, step.at)) continue;
        const confirmations = [
          ...of(history.edits, id).filter(({ tells }) => tells === 'set'),
          ...deliveriesOf(history, id).filter(
            (one) => !stepAt(history, one.at).before[id].data || !mustKeep(history, one, id),
          ),
          ...of(history.sources, id)
            .filter(({ repliedAt }) => repliedAt)
            .map(({ repliedAt }) => stepAt(history, repliedAt)),
        ];
        if (!confirmations.some(({ at, now }) => at < step.at && step.now - now < FRESH_FOR))
          holds(inFlight(history, id, step.endedAt)[0], `at ${step.at}`);
      }
    }),

  'whenever nothing is in flight, a reader shows the newest version that the store has lately heard of': (
    history,
  ) => {
    for (const { id, step, news } of promises(history))
      for (const { version, at } of news)
        holds(step.shown[id].data.version >= version, `${id} at ${step.endedAt} lacks the news of ${at}`);
  },

  'requests come to an end': ({ sources }) => assert.deepEqual(wanted(sources), []),
};

/** Whether the last thing that happened to a step's entry was a request's answer, within `freshFor`. */
function isFreshlyLoaded(history, { id, at: time, now }) {
  const read = of(history.sources, id).findLast(({ at }) => at < time);
  const isSince = ({ at }) => read.at < at && at < time;
  if (read?.how !== 'resolve' || read.abortedAt || deliveriesOf(history, id).some(isSince)) return false;
  return now - stepAt(history, read.repliedAt).now < FRESH_FOR;
}

/** Whether a request for a step's entry has begun after a notice, and has been answered. */
export const hasReloadedSince = (history, { id, at: time }, notice) =>
  of(history.sources, id).some(
    ({ at, how, abortedAt, repliedAt }) =>
      at > notice.at && how === 'resolve' && !abortedAt && repliedAt < time,
  );

/** The writes and removals of this user that a step is to remember. */
export const recentActs = (history, id, step) =>
  newsOf(history, id).filter(
    ({ tells, at, now }) =>
      (tells === 'write' || (tells === 'remove' && stepAt(history, at).before[id].data)) &&
      at < step.at &&
      isLately(history, now, step) &&
      userAt(history, at) === userAt(history, step.at),
  );

/** The last time at which the store may have seen a write or a removal of a step's entry, of any user. */
const lastAttempt = (history, { id, at: time }) =>
  Math.max(
    ...[...of(history.writes, id).map(({ settledAt }) => settledAt), ...history.resets.map(({ at }) => at)]
      .filter((at) => at < time)
      .map((at) => stepAt(history, at).now),
    ...of(history.edits, id)
      .filter(({ tells, at }) => tells === 'remove' && at < time)
      .map(({ at }) => seenBy(history, at)),
  );

/** Each time that a reader shows an entry as done, with nothing in flight, and the versions that it must then have. */
export const promises = (history) =>
  history.steps.flatMap((step) =>
    IDS.flatMap((id) => {
      const { endedAt, screen, shown } = step;
      if (!of(screen, id)[0] || shown[id].status !== 'done' || isWritten(history, id, endedAt)) return [];
      const empty = history.frames.findLast((frame) => frame.at < endedAt && !frame.shown[id].data);
      const filled = stepAt(history, history.frames[empty.index + 1].at);
      const since = lastReset(history, endedAt)?.at ?? 0;
      const delivered = deliveriesOf(history, id)
        .filter(
          (one) =>
            one.at > filled.at &&
            one.snapshot.at > since &&
            !isRepeated(history, one) &&
            !seemsReset(history, one),
        )
        .map(({ at, snapshot }) => ({ at, version: snapshot.data[id].version }));
      const told = newsOf(history, id).filter(({ at, now }) => at > since && isLately(history, now, filled));
      // A snapshot whose time misleads may replace newer data, until the next load, unless it meets a recent change.
      const misledAt = deliveriesOf(history, id).findLast(
        (one) =>
          filled.endedAt < one.at &&
          one.at < endedAt &&
          mayMislead(history, one) &&
          !mustKeep(history, one, id) &&
          !recentNotice(history, id, stepAt(history, one.at)),
      )?.at;
      return { id, step, news: [...told, ...delivered].filter(({ at }) => at < endedAt && !(at < misledAt)) };
    }),
  );

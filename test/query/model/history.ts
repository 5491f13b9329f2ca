// What a driver writes down, and the questions that every oracle asks of it. Each event has a time of its own.
import assert from 'node:assert/strict';
import { clock } from '../set-up.js';

export const choose = (list, pick) => list[pick % list.length];

/** The runs that have not ended. */
export const live = (runs) => runs.filter(({ run, outcome }) => run && !outcome);

/** The calls that the server has yet to reply to, and that are still wanted. */
export const wanted = (calls) => calls.filter((call) => call.resolve && !call.repliedAt && !call.abortedAt);

/** Mostly a call that is still wanted, and sometimes one whose reply is late. */
export const among = (calls, pick) =>
  choose(pick === 5 ? calls.filter((call) => call.resolve && !call.repliedAt) : wanted(calls), pick);

/**
 * Starts a history with these lists, beside its `steps`. A record's `at` is its turn, and its `now` is the clock's.
 * The history's `clock` has the time of every turn.
 */
export function createHistory(fields, lists: string) {
  const history: any = { ...fields, steps: [], clock: [clock.now] };
  for (const list of lists.split(' ')) history[list] = [];
  const stamp = () => history.clock.push(clock.now) - 1;
  function add(list, record: any = {}) {
    list.push(Object.assign(record, { at: stamp(), now: clock.now, index: list.length }));
    return record;
  }

  return {
    history,
    stamp,
    add,
    /** Notes a call of the server, which a later step replies to. */
    ask: (list, fields, signal) =>
      new Promise((resolve, reject) => {
        const call = add(list, { ...fields, resolve, reject });
        signal.addEventListener('abort', () => (call.abortedAt = stamp()));
      }),
    reply(call, how, value) {
      call?.[how](value);
      if (call) Object.assign(call, { repliedAt: stamp(), how });
    },
    /** Notes a run that `begin` starts, and later its outcome. */
    start(list, fields, begin) {
      const record = add(list, fields);
      record.run = begin(record);
      record.returnedAt = stamp();
      record.run.outcome().then((outcome) => {
        Object.assign(record, { outcome, settledAt: stamp() });
        // A write that never started has no ending action. It ended at some time in this step.
        record.endedAt ??= Math.max(history.steps.at(-1).at, record.at);
      });
      return record;
    },
  };
}

// With no message, `assert.ok` parses this file to quote the expression, which is slow and finds the wrong one.
export const holds = (condition, message = 'does not hold') => assert.ok(condition, message);

/** The last record before this time, of a list that is in order. */
export function lastBefore(list, time) {
  let low = 0;
  for (let high = list.length; low < high;) {
    const middle = (low + high) >> 1;
    if (list[middle].at < time) low = middle + 1;
    else high = middle;
  }
  return list[low - 1];
}

/** Makes a question about a finished history, and one id or record, that is worked out only once. */
export function remembered(work) {
  const histories = new WeakMap();
  return (history, subject?) => {
    const answers = histories.get(history) ?? histories.set(history, new Map()).get(history);
    if (!answers.has(subject)) answers.set(subject, work(history, subject));
    return answers.get(subject);
  };
}

/** The records that concern an entry, alone or among others. */
export const of = (list, id) => list.filter((record) => record.id === id || record.ids?.includes(id));
export const between = (time, from, to) => from < time && time < to;
export const during = (list, { at, endedAt }) => list.filter((record) => between(record.at, at, endedAt));
export const stepAt = ({ steps }, time) => lastBefore(steps, time + 1);
export const isOn = (record, time) => record.at < time && !(record.endedAt < time);

/** Whether a run may have been live. One that ends with no action is known to have ended only afterwards. */
export const mayBeLive = (run, time) => run.at < time && !(run.settledAt < time);

export const inFlight = ({ sources }, id, time) =>
  of(sources, id).filter(
    (read) => read.isRead && read.at < time && !(read.abortedAt < time) && !(read.repliedAt < time),
  );
export const isWatched = ({ watchers }, id, time) => of(watchers, id).some((watcher) => isOn(watcher, time));
export const isWritten = ({ writes }, id, time) => of(writes, id).some((write) => mayBeLive(write, time));
export const quietSteps = ({ steps }) => steps.filter(({ reacted }) => reacted.length === 0);

/** Whether a write has been sent by this time, and is one that an answer may or may not hold. */
export const isUnsafe = ({ idempotent, startedAt }, time) => !idempotent && startedAt < time;

/** Whether a write that is not idempotent may be in flight. Only such a write holds every reload back. */
export const isWrittenUnsafely = ({ writes }, id, time) =>
  of(writes, id).some((write) => mayBeLive(write, time) && isUnsafe(write, time));

/** Since when an entry may have had pending writes without a gap, up to the call of this one. */
export function writingSince(history, id, write) {
  const earlier = of(history.writes, id).find((other) => mayBeLive(other, write.at));
  return earlier ? writingSince(history, id, earlier) : write.at;
}

/** The earliest time at which a read's request may have begun. A reaction may come before the call of its worker. */
export function beganAt(history, { at }) {
  const step = stepAt(history, at);
  return step.reacted[0] ? step.at : at;
}

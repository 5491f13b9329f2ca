// Which is newer, as docs/server-rendering.md has it, told from outside the store. A history does not always tell when the
// store saw a change, so `isSurelyNewer` and `mustKeep` may both be false.
import { between, of, stepAt } from '../../../query/model/history.js';

const [CLEARLY, AHEAD, MINUTE] = [5_000, 2_000, 60_000];

export const lastReset = ({ resets }, time) => resets.findLast(({ at }) => at < time);
export const userAt = ({ resets }, time) => resets.filter(({ at }) => at < time).length;
export const deliveriesOf = ({ deliveries }, id) =>
  deliveries.filter(({ snapshot }) => snapshot.ids.includes(id));
export const isLately = ({ keepFor }, then, { now }) => now - then < Math.max(keepFor, MINUTE);

/** A snapshot's time, by its maker's clock. */
const timeOf = ({ snapshot }) => snapshot.now + snapshot.skew;

export const isRepeated = ({ deliveries }, { snapshot, at }) =>
  deliveries.some((other) => other.snapshot === snapshot && other.at < at);

/** Whether a snapshot's own time is before a `resetAll()` that has been dispatched by now. */
export const seemsReset = ({ resets }, delivery) =>
  resets.some(({ by, at, now }) => by === 'resetAll' && at < delivery.at && timeOf(delivery) < now);

/** Whether a snapshot is this user's, seems so, and comes for the first time. */
export const isNew = (history, delivery) =>
  !isRepeated(history, delivery) &&
  !seemsReset(history, delivery) &&
  delivery.snapshot.at > (lastReset(history, delivery.at)?.at ?? 0);

const showsClockAhead = (arrivals, time) =>
  arrivals.some((one) => one.at <= time && timeOf(one) > one.now + AHEAD);

/** Gives `undefined` if it depends on a snapshot that a render may have shown to the store, and that never committed. */
export function isClearlyNewer(history, delivery, time) {
  if (isRepeated(history, delivery) || showsClockAhead(history.deliveries, delivery.at)) return false;
  if (timeOf(delivery) <= time + CLEARLY) return false;
  return showsClockAhead(history.handovers, delivery.at) ? undefined : true;
}

/** Whether the server read from a cache, or its clock is far ahead and nothing has shown that. */
export const mayMislead = (history, delivery) =>
  (delivery.snapshot.lags || delivery.snapshot.skew > CLEARLY) &&
  isClearlyNewer(history, delivery, -Infinity) !== false;

/** The latest time at which the store saw an action. Until its first snapshot, it looks only at queries that are in use. */
export const seenBy = (history, at) => Math.max(stepAt(history, at).now, history.deliveries[0].now);

const recentWrites = (history, id, step) =>
  of(history.writes, id).filter(
    ({ at, settledAt }) =>
      at < step.at && (settledAt > step.at || isLately(history, stepAt(history, settledAt).now, step)),
  );

/** Whether a write of this user to an entry is pending, or has ended lately. */
export const isProtected = (history, id, step) =>
  recentWrites(history, id, step).some(({ at }) => userAt(history, at) === userAt(history, step.at));

/** The changes that an entry has surely had before a step: all that `select` shows, and what the app has told it. */
const changesOf = ({ frames, edits, steps }, id, step) =>
  [
    ...frames.filter(({ shown, index }) => index > 0 && shown[id] !== frames[index - 1].shown[id]),
    ...of(edits, id).filter(({ tells }) => tells !== 'nothing'),
    ...steps.filter(({ type, stays }) => type === 'log out' && stays),
  ].filter(({ at }) => at < step.at);

/** The times at which the app has told the store that an entry has changed, other than by a write. */
const noticesOf = (history, id, step) =>
  [
    ...of(history.edits, id).filter(({ tells }) => tells !== 'nothing'),
    ...history.steps.filter(({ type, stays }) => type === 'log out' && stays),
  ].filter(({ at }) => at < step.at);

/** The last notice that this user's store surely remembers. */
export const recentNotice = (history, id, step) =>
  noticesOf(history, id, step)
    .filter(
      ({ at, now, tells }) =>
        tells && isLately(history, now, step) && userAt(history, at) === userAt(history, step.at),
    )
    .at(-1);

/**
 * Whether the store may remember a notice. It dates one by when it saw it, and takes two invalidations that it saw at
 * once for an invalidation of every entry.
 */
export const mayRememberNotice = (history, id, step) =>
  [
    ...noticesOf(history, id, step),
    ...history.edits.filter(({ at, tells }) => tells !== 'nothing' && at < history.deliveries[0].at),
  ].some(({ at }) => isLately(history, seenBy(history, at), step));

/** Whether the rules say that an entry with data keeps it. */
export function mustKeep(history, delivery, id) {
  const step = stepAt(history, delivery.at);
  return (
    seemsReset(history, delivery) ||
    isProtected(history, id, step) ||
    changesOf(history, id, step).some(({ now }) => isClearlyNewer(history, delivery, now) === false)
  );
}

/** Whether a snapshot is clearly newer than every change of an entry, and no write protects that entry. */
export function isSurelyNewer(history, delivery, id) {
  const step = stepAt(history, delivery.at);
  // Each of these may have changed the entry in a way that `select` does not show.
  const others = [
    ...deliveriesOf(history, id).map(({ at }) => at),
    ...of(history.sources, id).map(({ at }) => at),
  ].filter((at) => between(at, 0, step.at));
  const times = [
    ...changesOf(history, id, step).map(({ at, now, shown }) => (shown ? now : seenBy(history, at))),
    ...others.map((at) => stepAt(history, at).now),
  ];
  return (
    isNew(history, delivery) &&
    !recentWrites(history, id, step)[0] &&
    isClearlyNewer(history, delivery, Math.max(...times)) === true
  );
}

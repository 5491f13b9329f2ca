// The hard cases. A search that reaches none of one proves nothing about it.
import { during, inFlight, isWritten, of, stepAt } from '../../../query/model/history.js';
import { isClearlyNewer, isProtected, isRepeated, mayMislead } from './newer.js';
import { arrivals, arrivalsDuringWrites, promises, recentActs } from './oracle.js';

const anyArrival = (occurs) => (history) => arrivals(history).some((arrival) => occurs(arrival, history));
const anyDelivery = (occurs) => (history) =>
  history.deliveries.some((delivery) => delivery.snapshot.ids.some((id) => occurs(delivery, id, history)));
const isLateFor = (list, { snapshot, at }) => list.some((one) => snapshot.at < one.at && one.at < at);

export const situations = {
  'a snapshot fills an entry': anyArrival(({ held, isNew, requests }) => !held && isNew && !requests),
  'a snapshot is older than the store': anyArrival(
    ({ held, sent, isNew }) => isNew && sent.version < held?.version,
  ),
  'a snapshot is newer than the store': anyArrival(
    ({ held, sent, isNew }) => isNew && sent.version > held?.version,
  ),
  'a clearly newer snapshot replaces older data': anyArrival(
    ({ held, sent, replaces, requests }) => replaces && sent.version > held?.version && !requests,
  ),
  'a prefetched or cached page replaces data': anyArrival(
    ({ held, replaces, delivery }) => held && replaces && delivery.now - delivery.snapshot.now > 4_000,
  ),
  'a clearly newer snapshot meets a recent change': anyArrival(
    ({ held, sent, notice }) => held && notice && sent.version !== held.version,
  ),
  'a clock that is behind hides a newer snapshot': anyArrival(
    ({ held, sent, keeps, delivery }) => keeps && sent.version > held?.version && delivery.snapshot.skew < 0,
  ),
  'only a write protects data from a snapshot whose time misleads': anyArrival(
    ({ held, delivery, step }, history) =>
      held && mayMislead(history, delivery) && isProtected(history, step.id, step),
  ),
  'a snapshot that is clearly newer than a recent write finds no data': anyArrival(
    ({ held, delivery, step }, history) => {
      const acts = recentActs(history, step.id, step);
      return !held && acts[0] && acts.every(({ now }) => isClearlyNewer(history, delivery, now));
    },
  ),
  'Back brings a page from before a write': anyDelivery((delivery, id, history) => {
    const step = stepAt(history, delivery.at);
    const isBehind = delivery.snapshot.data[id].version < step.before[id].data?.version;
    return step.type === 'go back' && isBehind && isProtected(history, id, step);
  }),
  'a snapshot equals the store': anyArrival(
    ({ held, sent, isNew, requests }) => isNew && sent.version === held?.version && !requests,
  ),
  'an older snapshot has a clock that is ahead': anyArrival(
    ({ held, sent, delivery }) => sent.version < held?.version && delivery.snapshot.skew > 0,
  ),
  'a snapshot comes again after its entry has gone': anyArrival(
    ({ held, delivery }, history) => !held && isRepeated(history, delivery),
  ),
  'a snapshot from before a write finds no data': anyArrival(
    ({ held, sent, step }, { writes }) =>
      !held &&
      of(writes, step.id).some(({ version, settledAt }) => settledAt < step.at && version > sent.version),
  ),
  'a snapshot from before an invalidation finds no data': anyArrival(
    ({ held, delivery, step }, { edits }) =>
      !held &&
      isLateFor(
        of(edits, step.id).filter(({ tells }) => tells === 'invalidate'),
        delivery,
      ),
  ),
  'a snapshot meets a request': anyDelivery(({ at }, id, history) => inFlight(history, id, at)[0]),
  'a snapshot meets a pending write': anyDelivery(({ at }, id, history) => isWritten(history, id, at)),
  'a snapshot differs from data under idempotent writes': (history) =>
    arrivalsDuringWrites(history).some(({ areSafe }) => areSafe),
  'a snapshot differs from data under a write that is not idempotent': (history) =>
    arrivalsDuringWrites(history).some(({ areSafe }) => !areSafe),
  'a snapshot from before a reset comes for the first time': anyDelivery(
    (delivery, _id, history) => isLateFor(history.resets, delivery) && !isRepeated(history, delivery),
  ),
  'a snapshot from a clock that is ahead comes again after a reset': anyDelivery(
    (delivery, _id, history) =>
      isLateFor(history.resets, delivery) && isRepeated(history, delivery) && delivery.snapshot.skew > 0,
  ),
  'nested snapshots differ': ({ steps, deliveries }) =>
    steps.some(
      (step) => new Set(during(deliveries, step).map(({ snapshot }) => snapshot.data[0].version)).size > 1,
    ),
  'a reader must show a version that came after its first': (history) =>
    promises(history).some(({ news }) => news.some(({ version }) => version > 1)),
};

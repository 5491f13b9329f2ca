// The hard cases. A search that reaches none of one proves nothing about it.
import { reacts } from '../reactions.js';
import { isExcused, views } from './oracle.js';
import { IDS, WRITES } from './scenarios.js';

const pairs = (occurs) => (history) =>
  history.writes.some((first) =>
    history.writes.some(
      (second) =>
        first.id === second.id &&
        first.at < second.at &&
        second.at < first.settledAt &&
        wasShown(history, first) &&
        wasShown(history, second) &&
        occurs(first, second),
    ),
  );
const wasShown = ({ frames }, { id, index }) =>
  frames.some(({ shown }) => shown[id].data?.items.includes(`w${index}?`));
const anyView = (occurs) => (history) =>
  IDS.some((id) => views(history, id).some((view) => occurs(view, history, id)));

export const situations = {
  'a write fails beneath a pending one': pairs(
    (first, second) => first.outcome.status === 'failed' && first.endedAt < second.endedAt,
  ),
  'a later write succeeds first': pairs(
    (first, second) => second.outcome.status === 'done' && second.endedAt < first.endedAt,
  ),
  ...Object.fromEntries(
    WRITES.map((name) => [
      `two ${name} writes show at once or in turn`,
      pairs((first, second) => first.under === name && second.under === name),
    ]),
  ),
  'a waiting write is superseded': (history) =>
    history.writes.some((write) => !write.startedAt && write.outcome.reason === 'superseded'),
  'an answer lands beneath a write that has not been sent': anyView(
    ({ isLanding, source, data, at, since }) =>
      isLanding && source.isRead && at > since && data.items.at(-1)?.endsWith('?'),
  ),
  'a lost reply hides a commit': (history) =>
    history.writes.some((write) => write.committedAt && write.outcome.status === 'failed'),
  'the first data already holds a pending write': anyView(({ at, since, data }, { writes }) =>
    writes.some((write) => at === since && write.endedAt > at && data.items.includes(`w${write.index}`)),
  ),
  'data is set beneath a pending change': anyView(
    ({ isLanding, source, data }) => isLanding && !source.isRead && data.items.at(-1)?.endsWith('?'),
  ),
  'a write aborts a read, whose answer comes all the same': ({ sources, writes }) =>
    sources.some(
      (read) =>
        read.how === 'resolve' &&
        writes.some((write) => write.at < read.abortedAt && read.abortedAt < write.returnedAt),
    ),
  'an answer lands stale on a watched entry': anyView(
    ({ isLanding, source, at }, { invalidations, watchers }, id) =>
      isLanding &&
      watchers.some((watcher) => watcher.id === id && watcher.at < source.at && watcher.endedAt > at) &&
      invalidations.some((one) => one.ids.includes(id) && source.at < one.at && one.at < source.repliedAt),
  ),
  'a poll makes a request': ({ steps, sources }) =>
    steps.some((step) => step.type === 'tick' && sources.some(({ at }) => step.at < at && at < step.endedAt)),
  'a reset meets a pending change': (history) =>
    history.writes.some(
      (write) =>
        wasShown(history, write) && history.resets.some((at) => write.at < at && at < write.settledAt),
    ),
  'a watched entry that was written to must equal the server at rest': (history) =>
    history.watchers.some(
      ({ id, endedAt }) =>
        endedAt > history.rest.at &&
        !isExcused(history, id) &&
        history.server[id].some((item) => item.startsWith('w')),
    ),
  "a set reacts to a write's done": reacts('set', 'Save_DONE'),
  "a reset reacts to a write's done": reacts('resetAll', 'Save_DONE'),
  "a reset reacts to a read's done": reacts('resetAll', 'Fetch_DONE'),
  "a write reacts to a read's done": reacts('write', 'Fetch_DONE'),
  "a load reacts to a read's failed": reacts('load', 'Fetch_FAILED'),
  'an invalidation or a set reacts to a request': reacts('edit elsewhere', 'requested'),
  'a write reacts to a change': reacts('write', 'changed'),
};

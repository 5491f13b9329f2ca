// The hard cases. A search that reaches none of one proves nothing about it.
import { between, during, inFlight, isWatched, isWritten, of, quietSteps } from '../history.js';
import { reacts } from '../reactions.js';
import { isExcused } from './data-checks.js';
import { expiries } from './expiry-checks.js';
import { secondTries } from './page-checks.js';
import { IDS } from './scenarios.js';
import { isNextPage, readsOf, viewAt, views } from './views.js';

const anyId = (occurs) => (history) => IDS.some((id) => occurs(history, id));
const anyView = (occurs) =>
  anyId((history, id) => views(history, id).some((view) => occurs(view, history, id)));
const isPending = ({ pages }, write) => pages[0].marks.includes(`${write.mark}?`);

/** One of these records meets a request: for a first load, a later page of a reload, or a next page. */
const meets = (list, kind, isChosen = (_record) => true) =>
  anyId((history, id) =>
    of(history[list], id).some((record) => {
      const [read] = inFlight(history, id, record.at);
      const view = viewAt(history, id, record.at);
      if (!read || !isChosen(record)) return false;
      if (!view) return kind === 'first load';
      return read.number > 0 && kind === (read.after === view.pages.at(-1).source ? 'next page' : 'reload');
    }),
  );
const calls: Record<string, [string, ((record) => boolean)?]> = {
  'a write with reload: false': ['writes', ({ reload }) => !reload],
  'an idempotent push': ['pushes', ({ idempotent }) => idempotent],
  'a push that is not idempotent': ['pushes', ({ idempotent }) => !idempotent],
  'an invalidation': ['invalidations'],
  'a removal': ['removals'],
  'a call for more': ['loads', ({ isMore }) => isMore],
};

export const situations = {
  ...Object.fromEntries(
    Object.entries(calls).flatMap(([name, [list, isChosen]]) =>
      ['first load', 'reload', 'next page'].map((kind) => [
        `${name} meets a ${kind}`,
        meets(list, kind, isChosen),
      ]),
    ),
  ),
  ...Object.fromEntries(
    ['news', 'all'].flatMap((to) => [
      [
        `a write to ${to} shows in two entries`,
        ({ writes, frames }) =>
          writes.some(
            (write) =>
              write.to === to &&
              frames.some(
                ({ shown }) => shown.filter(({ data }) => data && isPending(data, write)).length > 1,
              ),
          ),
      ],
      [
        `a write to ${to} shows in an entry that appears meanwhile`,
        anyView((view, { writes }) =>
          writes.some((write) => write.to === to && write.startedAt < view.since && isPending(view, write)),
        ),
      ],
    ]),
  ),
  'a push lands beneath a pending change': anyView(({ pages: [{ marks }] }, { pushes, writes }) =>
    pushes.some(
      (push) =>
        marks.includes(push.mark) && writes.some((one) => one.at < push.at && marks.includes(`${one.mark}?`)),
    ),
  ),
  'a write succeeds on top of a pending one': anyView(({ pages }) =>
    /\?,w\d+(,|$)/.test(pages[0].marks.join()),
  ),
  'a removal meets a pending change': anyId((history, id) =>
    of(history.removals, id).some(({ at }) => viewAt(history, id, at)?.pages[0].marks.join().includes('?')),
  ),
  'a watched entry is not reloaded after a write': anyId((history, id) =>
    of(history.writes, id).some(
      ({ outcome, settledAt }) =>
        outcome.status === 'done' &&
        isWatched(history, id, settledAt) &&
        !isWritten(history, id, settledAt + 1) &&
        viewAt(history, id, settledAt) &&
        !inFlight(history, id, settledAt)[0],
    ),
  ),
  'a next page waits for a write, and comes': anyId((history, id) =>
    of(history.loads, id).some(
      ({ isMore, at, outcome }) => isMore && isWritten(history, id, at) && outcome.result?.pages.length > 1,
    ),
  ),
  'a reload starts during a write': anyId((history, id) =>
    readsOf(history, id).some(
      ({ at, number }) => number === 0 && viewAt(history, id, at)?.pages[0].marks.join().includes('?'),
    ),
  ),
  'a reload replaces the next page of a list that nobody watches': anyId((history, id) =>
    readsOf(history, id).some(
      (read) =>
        read.abortedAt &&
        isNextPage(history, read) &&
        !isWatched(history, id, read.abortedAt) &&
        of(during(history.invalidations, { at: read.at, endedAt: read.abortedAt }), id)[0],
    ),
  ),
  'an idempotent write is confirmed during a first load, and laid over its answer': anyView(
    ({ at, since, source, pages }, { writes }) =>
      writes.some(
        ({ mark }) => at === since && pages[0].marks.includes(mark) && !source.page.marks.includes(mark),
      ),
  ),
  'an entry expires although a push or a write to a selection has just reached it': anyId((history, id) =>
    expiries(history, id).some(({ at, now }) =>
      of([...history.pushes, ...history.writes], id).some(
        (edit) => edit.at < at && now - edit.now < history.keepFor,
      ),
    ),
  ),
  'a reload shows three pages': anyView(({ at, landed, pages }) => at === landed.at && pages.length >= 3),
  'a reload finds fewer pages': anyView(
    ({ pages, previous, source }) => source.isRead && pages.length < previous?.pages.length,
  ),
  'more follows a failed reload': anyId((history, id) =>
    secondTries(history, id).some((one) => !one.wasNextPage),
  ),
  'more follows a failed more': anyId((history, id) =>
    secondTries(history, id).some((one) => one.wasNextPage),
  ),
  'a page that becomes active loads an entry': (history) =>
    quietSteps(history).some((step) => step.type === 'setActive' && during(history.sources, step)[0]),
  'a poll makes a request': anyId((history, id) =>
    quietSteps(history).some((step) => step.type === 'tick' && during(readsOf(history, id), step)[0]),
  ),
  'a reset meets a call for more': ({ loads, resets }) =>
    loads.some((load) => load.isMore && resets.some(({ at }) => between(at, load.at, load.settledAt))),
  "several pages that were written to must equal the server's at rest": anyId(
    (history, id) =>
      isWatched(history, id, history.rest.at) &&
      !isExcused(history, id) &&
      history.rest.shown[id].data.pages[1]?.marks.some((mark) => mark.startsWith('w')),
  ),
  "a push reacts to a page's done": reacts('push', 'Fetch_DONE'),
  "a push reacts to a write's done": reacts('push', 'Save_DONE'),
  "more reacts to a page's done": reacts('more', 'Fetch_DONE'),
  "a write reacts to a page's done": reacts('write', 'Fetch_DONE'),
  'more reacts to an answer': reacts('more', 'answered'),
  'an invalidation or a removal reacts to a change': reacts('edit elsewhere', 'changed'),
};

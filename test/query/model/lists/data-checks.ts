// What an entry may show, after every action.
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { throughJson } from '../../set-up.js';
import { holds, isOn, isUnsafe, isWatched, of, stepAt } from '../history.js';
import {
  anyBetween,
  clearings,
  forEachId,
  frameAt,
  isSpoiledTwice,
  mayBeSpared,
  requestsOf,
  hasUnheardInvalidation,
  viewAt,
  views,
} from './views.js';

const forEachView = (check) =>
  forEachId((history, id) => views(history, id).forEach((view) => check(view, history, id)));
const isPending = (mark) => mark.endsWith('?');
const holdsWrite = ({ marks }, { mark }) => marks.includes(mark) || marks.includes(`${mark}?`);

/** Whether a page was asked for before an edit was confirmed, and has landed with no replay. */
const missesEdit = (history, source, time) => source.at < time && isSpoiledTwice(history, source);

/** Whether a write's change must show in a view, must not, or may. */
function dutyOf(history, id, write, { at, since }) {
  if (at < write.at || anyBetween(history.resets, write.at, at)) return 'hide';
  if (write.startedAt < since && !write.idempotent) return 'hide';
  const removals = of(history.removals, id).filter((removal) => write.at < removal.at && removal.at < at);
  if (removals.some((removal) => frameAt(history, removal.at).shown[id].status !== 'idle')) return 'hide';
  if (write.settledAt < at && write.outcome.status !== 'done') return 'hide';
  if (removals[0] || at < write.returnedAt) return 'may';
  return at < write.endedAt || write.outcome.status === 'done' ? 'show' : 'may';
}

export const dataChecks = {
  'Q3 a page keeps what the server gave it, holds nothing twice, and nothing of another entry': forEachView(
    ({ pages, at }, history, id) => {
      const own = of([...history.writes, ...history.pushes], id).map(({ mark }) => mark);
      for (const { marks, source } of pages) {
        const given = history.sources[source].page.marks;
        const names = marks.map((mark) => mark.replace('?', ''));
        assert.equal(history.sources[source].id, id);
        assert.deepEqual(marks.slice(0, given.length), given);
        holds(new Set(names).size === names.length, `${marks} at ${at}`);
        holds(names.slice(given.length).every((name) => own.includes(name)));
      }
    },
  ),

  'Q3 a write shows in each of its entries from its call on, and only its own failure takes it away':
    forEachView((view, history, id) => {
      for (const write of of(history.writes, id)) {
        const duty = dutyOf(history, id, write, view);
        for (const page of view.pages) {
          const source = history.sources[page.source];
          const isGiven = holdsWrite(source.page, write);
          if (duty === 'show' && write.endedAt < view.at && missesEdit(history, source, write.endedAt))
            continue;
          const complaint = `${write.mark} should ${duty} in ${page.marks} of ${id} at ${view.at}`;
          if (duty !== 'may' && !isGiven) holds(holdsWrite(page, write) === (duty === 'show'), complaint);
          if (write.settledAt < view.at) holds(!page.marks.includes(`${write.mark}?`), complaint);
          if (view.at < write.endedAt && !isGiven) holds(!page.marks.includes(write.mark), complaint);
        }
      }
    }),

  'Q3 pending changes lie on top of the pushes, in the order of their calls': forEachView(({ pages }) => {
    for (const { marks } of pages.filter((page) => page.marks.some(isPending))) {
      const top = marks.slice(marks.findIndex(isPending));
      const order = top.map((mark) => Number(/^w(\d+)/.exec(mark)?.[1]));
      holds(
        order.every((index, place) => index > (order[place - 1] ?? -1)),
        marks.join(),
      );
    }
  }),

  'Q3 a write to a selection shows in all of its entries in one action': (history) => {
    for (const write of history.writes) {
      const step = stepAt(history, write.at);
      if (step.reacted[0]) continue;
      // The call may supersede a write, or bring an invalidation to notice that ends a request. The action that says so
      // shows the change in that entry first.
      const endsSomething = (id) =>
        of(history.writes, id).some(
          ({ outcome, settledAt }) => outcome.reason === 'superseded' && isOn(step, settledAt),
        ) || requestsOf(history, id, step.at).some((read) => hasUnheardInvalidation(history, read, step.at));
      const times = write.ids.flatMap((id) => {
        const first = views(history, id).find(({ pages }) => pages[0].marks.includes(`${write.mark}?`));
        return first?.since < write.at && !endsSomething(id) ? first.at : [];
      });
      holds(new Set(times).size <= 1);
    }
  },

  'selectConfirmed gives what is shown, less the pending changes': forEachView(({ pages, confirmed }) => {
    const settled = ({ source, marks }) => [source, marks.filter((mark) => !isPending(mark)).sort()];
    assert.deepEqual(confirmed.map(settled), pages.map(settled));
    holds(!confirmed.some(({ marks }) => marks.some(isPending)));
  }),

  'a push is in every page from then on, whatever was in flight': forEachView(
    ({ at, pages, landed }, history, id) => {
      for (const push of of(history.pushes, id)) {
        if (push.at > at) continue;
        for (const { marks, source } of pages) {
          if (marks.includes(push.mark) || missesEdit(history, history.sources[source], push.at)) continue;
          // As after an invalidation, a reload lands stale if it was there already, or follows ten restarts.
          const { repliedAt } = history.sources[landed.pages.at(-1).source];
          const landsStale =
            push.at < landed.at && (repliedAt < push.at || mayBeSpared(history, id, landed.at - 1));
          holds(!push.idempotent && landsStale, `${push.mark} in ${id} at ${at}`);
        }
      }
    },
  ),

  'Q4 no page is added or replaced by a request that an unsafe write overlaps': forEachView(
    ({ at, pages, previous }, history, id) => {
      const landing = pages.filter(({ source }, place) => source !== previous?.pages[place]?.source);
      const source = history.sources[landing[0]?.source];
      if (!previous || !source?.isRead) return;
      for (const write of of(history.writes, id))
        holds(!isUnsafe(write, at) || write.endedAt < source.at || anyBetween(history.resets, write.at, at));
    },
  ),

  'Q5 data is never from before a reset or a removal, or older than data that has been shown': forEachView(
    ({ at, source, previous }, history, id) => {
      holds(!anyBetween(clearings(history, id), source.at, at));
      holds(source.at >= (previous?.source.at ?? 0));
    },
  ),

  'Q7 replaying the actions through JSON gives every state again': ({ actions, frames, root }) => {
    let { state } = frames[0];
    throughJson(actions).forEach((action, index) => {
      state = root(state, action);
      assert.deepEqual(state, frames[index + 1].state);
    });
  },

  'Q8 select gives the same object until the entry changes': forEachId((history, id) => {
    const { frames } = history;
    frames.slice(1).forEach(({ at, shown }, index) => {
      // The end of a write gives back the very data that was beneath it.
      if (of(history.writes, id).some(({ endedAt, settledAt }) => endedAt <= at && at < settledAt)) return;
      const [was, is] = [frames[index].shown[id], shown[id]];
      if (isDeepStrictEqual(was.data, is.data)) holds(was.data === is.data, `the data of ${id} at ${at}`);
      if (isDeepStrictEqual(was, is)) holds(was === is, `the state of ${id} at ${at}`);
    });
  }),

  "at rest a watched entry equals the server's, unless its last request failed, was aborted or was reset":
    forEachId((history, id) => {
      const { at, shown } = history.rest;
      if (!isWatched(history, id, at) || isExcused(history, id)) return;
      assert.equal(shown[id].status, 'done');
      for (const { marks } of shown[id].data.pages)
        assert.deepEqual(new Set(marks), new Set(history.server[id]));
    }),
};

/** Q6 forbids a reload after these mishaps, until something asks. */
export function isExcused(history, id) {
  const { at, shown } = history.rest;
  const landedAt = viewAt(history, id, at)?.source.at ?? 0;
  return shown[id].status === 'failed' || anyBetween(history.abortAlls, landedAt, at);
}

// What readers are promised, judged from what they commit, what `select` gives and what the server is asked.
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { between, during, holds, inFlight, mayBeLive, of } from '../../../query/model/history.js';
import { IDS } from './scenarios.js';

const ownReads = ({ sources }, id) => of(sources, id).filter(({ by }) => by === 'page');
const frameAt = ({ frames }, time) => frames.findLast(({ at }) => at < time);
export const isInPast = (history, time) => !!frameAt(history, time).isInPast;
const hasKind = ({ steps }, kind) => steps.some((step) => step.kind === kind);

/** Whether a step may take an entry's data away. With each answer, another tab drops what it has not used. */
export const mayClear = ({ sources }, step, id) =>
  ['reset', 'from outside', 'back to the present'].includes(step.type) ||
  (step.tells === 'remove' && step.id === id) ||
  sources.some(
    ({ by, how, repliedAt }) =>
      by === 'tab' && how === 'resolve' && between(repliedAt, step.at, step.endedAt),
  );

/** Each commit of a reader, with its last one before. */
export function commitsOf(history) {
  const last = new Map();
  return history.commits.map((commit) => {
    const previous = last.get(commit.reader);
    last.set(commit.reader, commit);
    return { ...commit, previous };
  });
}

export const checks = {
  'no correct program gets an error, logs anything or dispatches in render': ({ steps }) =>
    assert.deepEqual(
      steps.flatMap(({ errors }) => errors),
      [],
    ),

  'a boundary gets an error only after a request has failed': ({ steps, sources }) => {
    for (const { caught, endedAt } of steps)
      if (caught) holds(sources.some(({ how, repliedAt }) => how === 'reject' && repliedAt < endedAt));
  },

  'after each step every reader shows its entry as the store has it': (history) => {
    for (const { screen, shown, endedAt } of history.steps) {
      for (const { kind, id, state } of screen) {
        const { status, data } = shown[id] ?? { status: 'idle' };
        const complaint = `${kind} of ${id} at ${endedAt}`;
        if (kind !== 'suspends') assert.equal(state.status, status, complaint);
        if (kind !== 'keeps previous' || data || status !== 'pending')
          assert.equal(state.data, data, complaint);
        if (kind === 'paged') assert.equal(state.hasMore, !!frameAt(history, endedAt).hasMore[id], complaint);
      }
    }
  },

  'no commit has the data of other params, except with keepPrevious while they load': (history) => {
    for (const { kind, id, state } of history.commits)
      if (state.data && state.data.id !== id) holds(kind === 'keeps previous' && state.status === 'pending');
  },

  'a reader never loses its data, nor with keepPrevious that of its last params, unless the entry is cleared':
    (history) => {
      for (const { kind, id, state, previous, at } of commitsOf(history)) {
        const lost = !state.data && previous?.state.data;
        if (!lost || (id !== previous.id && kind !== 'keeps previous')) continue;
        if (kind === 'keeps previous' && lost.id !== id && state.status !== 'pending') continue;
        const steps = history.steps.filter((step) => previous.at < step.endedAt && step.at < at);
        holds(
          steps.some((step) => mayClear(history, step, lost.id)),
          `${kind} of ${id} at ${at}`,
        );
      }
    },

  'an entry that is on show never expires': (history) => {
    history.steps.forEach((step, index) => {
      const before = history.steps[index - 1]?.screen ?? [];
      for (const { id, reader } of step.screen) {
        // A reader that mounts in this step has rendered the entry's data before anything could drop it.
        const wasRendered =
          before.some((one) => one.reader === reader && one.id === id) || step.type === 'mount';
        if (!wasRendered || !step.before[id]?.data || mayClear(history, step, id)) continue;
        for (const { shown, at } of during(history.frames, step)) holds(shown[id].data, `${id} at ${at}`);
      }
    });
  },

  "a mount that loads says 'pending' from its first render": (history) => {
    for (const step of history.steps) {
      if (
        step.type !== 'mount' ||
        !['plain', 'paged', 'list'].includes(step.kind) ||
        isInPast(history, step.at)
      )
        continue;
      const first = during(commitsOf(history), step).find(
        ({ kind, previous }) => kind === step.kind && !previous,
      );
      const isAlone = step.renders.every(({ id, kind }) => id !== step.id || kind === step.kind);
      if (first?.id === step.id && isAlone && during(ownReads(history, step.id), step)[0])
        assert.equal(first.state.status, 'pending');
    }
  },

  'a render that is thrown away asks for nothing, unless it suspends': (history) => {
    for (const step of history.steps.filter(({ type }) => /mount|params|try/.test(type))) {
      for (const id of IDS) {
        if (!during(ownReads(history, id), step)[0]) continue;
        // With no watcher, a mount may be the first to notice that a restored state has spoiled a `load`'s request.
        if (of(history.loads, id).some((load) => mayBeLive(load, step.at))) continue;
        const hasMounted = of(history.watchers, id).some(
          (one) => one.at < step.endedAt && !(one.endedAt < step.at),
        );
        holds(
          hasMounted || of(step.renders, id).some(({ kind }) => kind === 'suspends'),
          `${id} at ${step.at}`,
        );
      }
    }
  },

  'an entry has one request at a time, and a step makes few': (history) => {
    for (const step of history.steps) {
      for (const id of IDS) {
        holds(inFlight(history, id, step.endedAt).filter(({ by }) => by === 'page').length <= 1);
        // A parent that does not watch makes its reader abort its own request, until that is taken for a loop.
        const limit = hasKind(history, 'hidden by a selector') ? 110 : 2;
        holds(during(ownReads(history, id), step).length <= limit, `${id} at ${step.at}`);
      }
    }
  },

  'requests come to an end, whether the server answers or fails, and also in the past': (history) => {
    for (const { endedAt } of history.rests)
      assert.deepEqual(
        IDS.filter((id) => inFlight(history, id, endedAt)[0]),
        [],
        `at ${endedAt}`,
      );
  },

  'at rest no reader waits for a request that nobody makes, unless its entry was reset': (history) => {
    const { screen, text, endedAt } = history.rests[1];
    if (wasReset(history, endedAt)) return;
    holds(!text.includes('[waiting]'), text);
    for (const { kind, id, state } of screen)
      if (id !== undefined)
        holds(!['pending', 'idle'].includes(state.status) && !state.isLoadingMore, `${kind} of ${id}`);
  },

  "after an invalidation and a second try, every reader shows the server's data": (history) => {
    const { screen, text } = history.rests.at(-1);
    assert.equal(text, '');
    for (const { kind } of history.slots.filter(Boolean))
      holds(
        screen.some((one) => one.kind === (kind === 'two boundaries' ? 'suspends' : kind)),
        kind,
      );
    for (const { kind, id, state } of screen)
      if (id !== undefined) assert.equal(state.data?.version, history.server[id], `${kind} of ${id}`);
  },

  'with the last reader gone, no timer is left': ({ timers }) => assert.equal(timers, 0),
};

/**
 * Whether the state has been cleared by this time: by a reset, or by going back to how it was at first. A reset that is
 * made during time travel shows in no frame.
 */
const wasReset = ({ steps, frames }, time) =>
  steps.some(({ type, at }) => type === 'reset' && at < time) ||
  frames.slice(1).some(({ at, state }) => at < time && isDeepStrictEqual(state, frames[0].state));

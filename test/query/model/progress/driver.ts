// Plays a plan on a fake clock, against a server that replies when its time is up.
import { clock } from '../../set-up.js';
import { wanted } from '../history.js';
import { isNextPage } from '../lists/views.js';
import { createWorld } from '../lists/world.js';
import { PAGE_TIME } from './scenarios.js';

/** How long the play goes on after the last step of the plan. */
const AFTERMATH = 2_500;

/** The steps of a plan, each with its time, earliest first. */
function timetableOf(plan, time) {
  return plan
    .flatMap(([after, { step, times = 1, every = 0, scrollsAfter }]) => {
      time += after;
      const turns = Array.from({ length: times }, (_, turn) => ({ step, due: time + turn * every }));
      return scrollsAfter === undefined
        ? turns
        : [...turns, { step: { type: 'more', id: 0 }, due: time + scrollsAfter }];
    })
    .sort((one, other) => one.due - other.due);
}

export async function play({ plan, loaded, ...options }) {
  const world = createWorld({ ...options, isPaged: true, keepFor: Infinity, undoTime: 1_000 });
  const { history, take } = world;
  await world.loadPages(0, loaded);
  await take({ type: 'watch', id: 0, polls: options.pollEvery > 0 });

  const timetable = timetableOf(plan, clock.now);
  const end = (timetable.at(-1)?.due ?? clock.now) + AFTERMATH;
  // An outage fails one read: the first that it hits.
  let outage;
  const isHit = (read) => outage && (outage.hits === 'any read' || isNextPage(history, read));
  const replies = () => [
    ...wanted(history.sources).map((read, pick) => ({
      due: read.now + PAGE_TIME,
      step: { type: isHit(read) ? 'fail read' : 'answer read', pick },
    })),
    ...wanted(history.attempts).map((attempt) => ({
      due: attempt.now + attempt.write.takes,
      step: { type: attempt.write.ends, attempt },
    })),
  ];

  while (clock.now < end) {
    const events = [...replies(), ...timetable.slice(0, 1)];
    const event = events.find(({ due }) => due <= clock.now);
    if (!event) {
      await take({ type: 'wait', ms: Math.min(end, ...events.map(({ due }) => due)) - clock.now });
      continue;
    }
    if (event === timetable[0]) timetable.shift();
    if (event.step.type === 'fail read') outage = undefined;
    if (event.step.type === 'outage') outage = event.step;
    else await take(event.step);
  }
  history.playedUntil = history.steps.at(-1).endedAt;
  return world.finish([0]);
}

// Whether reads go on during a long write, in this library and in every form of the rivals.
import { target } from '../../measure.js';
import { targets } from '../../targets.js';
import { ours, RIVALS } from './apps.js';
import { play } from './play.js';
import { reloadsForQueue } from './queued.js';

export async function reportLongWrite() {
  const results = [];
  for (const [name, createApp] of Object.entries({ ours, ...RIVALS }))
    results.push({ name, ...(await play(createApp)) });

  console.log(
    `\n${'Waits: polls and an invalidation during a one-minute write'.padEnd(64)}      ms    polls`,
  );
  for (const { name, wait, polls, hidesWrite } of results) {
    const cells = [name.padEnd(62), String(wait).padStart(8), String(polls).padStart(9)];
    console.log(`  ${cells.join('')}${hidesWrite ? '  hides the write for a while' : ''}`);
  }

  const [here, ...others] = results;
  const mostPolls = Math.max(...others.map(({ polls }) => polls));
  const leastWait = Math.min(...others.map(({ wait }) => wait));
  target('writes that this library hides', Number(here.hidesWrite), { atMost: 0 });
  target('polls fewer than the rival that makes the most', mostPolls - here.polls, targets.races.missedPolls);
  target('ms more than the quickest rival', here.wait - leastWait, targets.races.msOfExtraWaitDuringWrite);

  console.log('\nTwelve queued writes');
  const goal = targets.races.reloadsForQueue;
  target('reloads, if they are idempotent', await reloadsForQueue(12, true), goal);
  target('reloads, if they are not', await reloadsForQueue(12, false), goal);
}

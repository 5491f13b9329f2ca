// What the user waits for a next page, and how many requests it costs, in this library and in every form of the rivals.
import { target } from '../../measure.js';
import { targets } from '../../targets.js';
import { ours } from './ours.js';
import { play } from './play.js';
import { rivalApp, RIVALS } from './rivals.js';
import { SITUATIONS } from './situations.js';

const least = (results, field) => Math.min(...results.map((result) => result[field]));

function printRow({ name, wait, requests, losses }, here) {
  const leads = [wait < here.wait && 'quicker', requests < here.requests && 'fewer requests'].filter(Boolean);
  const notes = [losses[0] && `loses ${losses.join(', ')}`, leads[0] && `AHEAD: ${leads.join(', ')}`];
  const cells = [name.padEnd(62), String(wait).padStart(8), String(requests).padStart(9)];
  console.log(`  ${cells.join('')}  ${notes.filter(Boolean).join('; ')}`.trimEnd());
}

export async function reportWaits() {
  for (const [title, situation] of Object.entries(SITUATIONS)) {
    const here = { name: 'ours', ...(await play(situation, ours)) };
    const others = [];
    for (const [rival, createCache] of Object.entries(RIVALS)) {
      for (const [way, giveWay] of Object.entries(situation.ways))
        others.push({ name: `${rival} ${way}`, ...(await play(situation, rivalApp(createCache, giveWay))) });
    }

    console.log(`\n${`Waits: ${title}`.padEnd(64)}      ms requests`);
    for (const result of [here, ...others]) printRow(result, here);
    const lossless = others.filter(({ losses }) => losses.length === 0);
    target('things that this library loses', here.losses.length, { atMost: 0 });
    target('ms more than the quickest rival', here.wait - least(others, 'wait'), targets.races.msOfExtraWait);
    target(
      'requests more than the thriftiest rival that loses nothing',
      here.requests - least(lossless, 'requests'),
      situation.extraRequests ?? targets.races.extraRequests,
    );
  }
}

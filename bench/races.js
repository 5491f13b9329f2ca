// Whether the user sees the right data in eighteen ordinary races, in each library, then how long a next page takes,
// and whether reads go on during a long write. The rule for the races is in races/referee.js.
import './production.js';
import { target } from './measure.js';
import * as wholeLists from './races/clients.js';
import { reportLongWrite } from './races/long-write/report.js';
import * as pagedLists from './races/paged-clients.js';
import { play } from './races/play.js';
import { PAGED_RACES, RACES } from './races/scripts.js';
import { PAGE_SIZE } from './races/server.js';
import { reportWaits } from './races/waits/report.js';

const clientsOf = ({ ours, rtkQuery, tanStackViaCache, tanStackViaUi }) => ({
  ours,
  'RTK, delayed': rtkQuery({ invalidationBehavior: 'delayed' }),
  'RTK, immediately': rtkQuery({ invalidationBehavior: 'immediately' }),
  'RTK, UI': rtkQuery({ invalidationBehavior: 'immediately', viaUi: true }),
  'TanStack, cache': tanStackViaCache,
  'TanStack, UI': tanStackViaUi,
});

const results = [];
async function playAll(scripts, apps, pageSize) {
  for (const [race, steps] of Object.entries(scripts)) {
    for (const [client, createClient] of Object.entries(clientsOf(apps)))
      results.push({ race, client, ...(await play(steps, createClient, pageSize)) });
  }
}
await playAll(RACES, wholeLists);
await playAll(PAGED_RACES, pagedLists, PAGE_SIZE);
const [races, clients] = [Object.keys({ ...RACES, ...PAGED_RACES }), Object.keys(clientsOf(wholeLists))];

const row = (title, cells) =>
  console.log(`  ${title.padEnd(43)}${cells.map((cell) => String(cell).padEnd(19)).join('')}`.trimEnd());
const verdictsIn = (race) => results.filter((result) => result.race === race).map(({ verdict }) => verdict);
const timesRight = (client) =>
  results.filter((result) => result.client === client && result.verdict === 'right').length;

console.log('\nRaces');
row('', clients);
for (const race of races) row(race, verdictsIn(race));
row(`right, of ${races.length}`, clients.map(timesRight));

console.log('\nThe first fault in each');
for (const { race, client, fault } of results) if (fault) console.log(`  ${race}; ${client}: ${fault}`);
target('races in which this library is wrong', races.length - timesRight('ours'), { atMost: 0 });

await reportWaits();
await reportLongWrite();

// Plays a scenario, and writes down what happens. Each event has a time of its own, which is what `at` and `…At` hold.
import assert from 'node:assert/strict';
import { abortAll, resetAll } from 'typescript-fsa-routines';
import { openOutbox } from 'typescript-fsa-routines/outbox';
import { choose } from '../../query/model/history.js';
import { clock, NOW } from '../../query/set-up.js';
import { flush, takeLogged, takeUnhandled } from '../../support/watch.js';
import { createBrowser } from './browser.js';
import { startApp } from './tab.js';

const USERS = ['ann', 'bob'];

/** Replaces some properties of an object, and gives a function that puts them back. */
export function replace(object, values) {
  const before = Object.keys(values).map(
    (name) => [name, Object.getOwnPropertyDescriptor(object, name)] as const,
  );
  for (const [name, value] of Object.entries(values))
    Object.defineProperty(object, name, { value, configurable: true, writable: true });
  return () => {
    for (const [name, descriptor] of before) {
      if (descriptor) Object.defineProperty(object, name, descriptor);
      else delete object[name];
    }
  };
}

export async function play(scenario) {
  let { seed } = scenario;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const restoreRandom = replace(Math, { random });
  clock.reset();
  clock.setSystemTime(NOW);
  try {
    return await drive(scenario, () => (random() < scenario.unfairness ? -1 : Math.floor(random() * 60)));
  } finally {
    restoreRandom();
  }
}

async function drive({ isAsync, hasLocks, tabsAtFirst, steps }, nextPick) {
  const history: any = { isAsync, hasLocks };
  for (const list of 'tabs openings calls sends aborts messages problems lulls drains'.split(' '))
    history[list] = [];
  const { tabs, openings, calls, sends } = history;
  let time = 0;
  const stamp = () => ++time;
  const add = (list, record) => (
    list.push(Object.assign(record, { at: stamp(), index: list.length })),
    record
  );

  /** The tab in each of three places. */
  const places: any[] = [];
  let user: string | null = 'ann';
  let isOnline = true;

  const callAt = (storageKey) => calls.find((call) => call.storageKey === storageKey);
  const browser = createBrowser({
    isAsync,
    onStored: (storageKey, text) =>
      Object.assign(calls[JSON.parse(text).params], { storageKey, savedAt: stamp() }),
    onRemoved: (storageKey) => (callAt(storageKey).removedAt = stamp()),
    onHeard: (tab, text, from) => add(history.messages, { tab, text, from }),
  });
  const liveTabs = () => tabs.filter((tab) => !tab.isDead);
  const openNow = () => openings.filter((opening) => !opening.closedAt);
  const storedCalls = () => [...browser.stored.keys()].map(callAt);

  function startTab() {
    const tab = add(tabs, {
      isDead: false,
      finishing: 0,
      acts() {
        if (!tab.isDead && tab.fuse && --tab.fuse === 0) kill(tab);
        return !tab.isDead;
      },
    });
    tab.app = startApp(
      (index, key, signal) =>
        new Promise((resolve, reject) => {
          if (!tab.acts()) return;
          const { opening } = tab;
          add(sends, { call: calls[index], key, user, tab, opening, signal, resolve, reject });
        }),
    );
    return tab;
  }

  function kill(tab) {
    tab.diedAt = stamp();
    if (tab.opening) tab.opening.closedAt ??= tab.diedAt;
    browser.kill(tab, tab.finishing);
    // Its code cannot be stopped, but nothing that it does gets out. This clears its timers.
    queueMicrotask(() => tab.app.dispatch(abortAll()));
  }

  function open(place) {
    if (user === null) return;
    if (!places[place] || places[place].isDead) places[place] = startTab();
    const tab = places[place];
    const openedFor = user;
    const restoreGlobals = replace(globalThis, {
      navigator: { locks: hasLocks ? browser.locksOf(tab) : undefined },
      BroadcastChannel: browser.channelOf(tab),
    });
    try {
      tab.close = tab.app.dispatch(
        openOutbox({
          routines: Object.values(tab.app.routines),
          user: () => user,
          storage: browser.storageOf(tab),
          // An outbox follows the network for just as long as it is open.
          online(report) {
            const opening = add(openings, { tab, user: openedFor, report, closedAt: tab.diedAt });
            tab.opening = opening;
            report(isOnline);
            return () => (opening.closedAt ??= stamp());
          },
          onCount: (count) => (tab.count = count),
          onProblem: (problem) => tab.isDead || add(history.problems, { ...problem, tab }),
        }),
      );
    } finally {
      restoreGlobals();
    }
  }

  async function runTasks(count) {
    await flush();
    while (count > 0 && browser.runTask(nextPick())) {
      count--;
      await flush();
    }
    return count;
  }

  /** Runs tasks until none is left. That is a lull, in which all tabs must agree. */
  async function settle() {
    assert.ok((await runTasks(5_000)) > 0, 'the tabs never come to rest');
    const views = openNow().map((opening) => ({
      opening,
      count: opening.tab.count,
      shown: opening.tab.app.shown(),
    }));
    add(history.lulls, { views, stored: storedCalls() });
  }

  /** Only a short wait leaves tasks undone: a tab that is silent for long is rightly taken to be frozen. */
  async function wait(ms) {
    let isOver = false;
    setTimeout(() => (isOver = true), ms);
    for (;;) {
      await (ms > 100 ? settle() : flush());
      if (isOver) return;
      clock.next();
    }
  }

  const inFlight = () => sends.filter((send) => !send.fate);

  function serve(send, fate) {
    const { call } = send;
    send.fate = fate;
    if (fate !== 'requestLost') {
      // The server acts on the first request with a key, and gives a repeat the same answer.
      const first = sends.find((other) => other.key === send.key && other.isFirstOfKey);
      send.arrivedAt ??= stamp();
      send.isFirstOfKey ??= !first;
      call.isRefused ??= fate === 'refused';
    }
    if (send.tab.isDead) return;
    // The server has acted, but takes its time over the reply.
    if (fate === 'unanswered') send.fate = undefined;
    else if (fate.endsWith('Lost')) send.reject(new TypeError('Failed to fetch'));
    else if (call.isRefused) send.reject({ status: 400 });
    else {
      if (!send.signal.aborted) send.answeredAt = stamp();
      send.resolve(call.index);
    }
  }

  function setOnline(value) {
    isOnline = value;
    for (const { report } of openNow()) report(value);
  }

  const inTab = (act) => (step) => {
    const tab = places[step.tab];
    if (tab && !tab.isDead) act(tab, step);
  };

  const take = {
    call: inTab((tab, { routine }) => {
      const { opening } = tab;
      const call = add(calls, { tab, routine, user, opening, now: Date.now() });
      call.isAccepted = !opening.closedAt && opening.user === user;
      call.run = tab.app.dispatch(tab.app.routines[routine](call.index));
      void call.run
        .outcome()
        .then((outcome) => tab.isDead || Object.assign(call, { outcome, endedAt: stamp() }));
    }),
    runTasks: ({ count }) => runTasks(count),
    settle,
    serve({ pick, fate, fuse }) {
      const send = choose(inFlight(), pick);
      if (!send) return;
      send.tab.fuse ||= fuse;
      serve(send, isOnline ? fate : 'requestLost');
    },
    kill: inTab((tab, { fuse, finishing }) => {
      Object.assign(tab, { fuse, finishing });
      if (!fuse) kill(tab);
    }),
    open: ({ tab }) => open(tab),
    close: inTab((tab, { how }) => {
      if (how === 'close') tab.close();
      else tab.app.dispatch(how === 'abortAll' ? abortAll() : resetAll());
      if (how === 'resetAll') tab.app.loadList();
    }),
    abortCall({ pick }) {
      const call = choose(
        calls.filter(({ tab, outcome }) => !tab.isDead && !outcome),
        pick,
      );
      if (!call) return;
      add(history.aborts, { call, tab: call.tab });
      call.run.abort();
    },
    abortRoutine: inTab((tab, { routine }) => {
      const shown = tab.app.shown();
      const isHere = (call) => shown.includes(call.index) || (call.tab === tab && !call.outcome);
      for (const call of calls)
        if (call.routine === routine && isHere(call)) add(history.aborts, { call, tab });
      tab.app.dispatch(tab.app.routines[routine].abort());
    }),
    flap: () => setOnline(!isOnline),
    wait: ({ ms }) => wait(ms),
    changeUser: (step) => (user = step.user),
    turnClockBack: () => clock.setSystemTime(Date.now() - 5_000),
  };

  /** Lets a good network and a good server deliver all that the open tabs will send. */
  async function drain() {
    for (let idle = 0, round = 0; idle < 2; round++) {
      assert.ok(round < 500, 'the tabs never stop sending');
      setOnline(true);
      await settle();
      const waiting = inFlight();
      for (const send of waiting) serve(send, 'answered');
      idle = waiting.length > 0 ? 0 : idle + 1;
      // The time is enough for a debounce and for `retry`, but not for taking a silent tab's lock.
      if (idle > 0) await wait(1_000);
    }
    const isOpen = openNow().some((opening) => opening.user === user);
    add(history.drains, { user, isOpen, stored: storedCalls() });
  }

  for (let place = 0; place < tabsAtFirst; place++) open(place);
  for (const step of steps) {
    await take[step.type](step);
    await flush();
  }

  // First the tabs that are left must finish by themselves. Then each user who has calls left comes back.
  for (const tab of tabs) tab.fuse = 0;
  await drain();
  for (user of USERS) {
    if (!storedCalls().some((call) => call.user === user)) continue;
    for (const tab of liveTabs()) tab.close();
    open(0);
    await drain();
  }
  for (const tab of liveTabs()) tab.close();
  await settle();
  return Object.assign(history, {
    leftStored: [...browser.stored.keys()],
    leftOpen: browser.leftOpen(),
    timers: clock.countTimers(),
    strays: [...takeLogged(), ...(await takeUnhandled())],
  });
}

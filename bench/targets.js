// The targets of the benchmarks. Each is just beyond what is measured, with room for the noise between processes, so
// that a miss means a regression. Unless its name gives a unit, a target is a ratio of two times from one process.
const atMost = (limit) => ({ atMost: limit });

export const targets = {
  runs: {
    besideHandWritten: atMost(1.7),
    besideFsaReduxThunk: atMost(1.25),
    besideCreateAsyncThunk: atMost(0.1),
    withSignalBesideCreateAsyncThunk: atMost(1),
    besideTakeEvery: atMost(0.25),
    withPolicyBesideSaga: atMost(1),
  },
  reducers: { besideCase: atMost(1.2), hundredTimesTheCases: atMost(1.5) },
  slices: { besideCase: atMost(1.2) },
  switch: { timesAsFastAsChain: { atLeast: 20 }, secondsToTypeCheck: atMost(5) },
  // Time that grew with the square of the load would give 9.
  queue: { nineTimesTheLoad: atMost(3) },
  queries: {
    hitBesideTanStack: atMost(1),
    missBesideTanStack: atMost(1.5),
    invalidationBesideTanStack: atMost(0.1),
    // Work for each watcher would give hundreds.
    thousandTimesTheWatchers: atMost(3),
  },
  rows: {
    loadBesideTanStack: atMost(0.9),
    reloadBesideTanStack: atMost(1.2),
    // Work for each row would give 50.
    unreadActionWithFiftyTimesTheRows: atMost(1.25),
  },
  useQueries: {
    loadBesideRows: atMost(1),
    reloadBesideRows: atMost(1),
    // A list that draws its rows makes an element for each in every render, whatever holds its data.
    drawnReloadBesideRows: atMost(4),
    runsKept: atMost(1),
    // A run that is kept takes over 1 kB.
    kilobytesKept: atMost(500),
  },
  polling: {
    oneEntryBesideMany: atMost(1),
    // Work for each pair of readers would give 100.
    tenTimesTheReaders: atMost(50),
  },
  // Work for each pair of readers would give 100.
  mounts: { tenTimesTheReaders: atMost(20) },
  hydration: {
    // Work for each pair of a row and a push would give 3 or more.
    afterPushesBesideNone: atMost(2),
    // A record of each snapshot would give 350 or more.
    bytesKeptForEachSnapshot: atMost(30),
  },
  lists: {
    updateBesideSetQueriesData: atMost(1),
    optimisticBesideSetQueriesData: atMost(1.3),
    // Work that grew with the square of the entries or pages would give 100.
    tenTimesTheEntries: atMost(25),
    tenTimesThePages: atMost(15),
    oneCacheBesideTen: atMost(1.75),
    // The table is two levels deeper. Work for each entry would give 100.
    writeToOneAmongHundredTimesTheEntries: atMost(2),
  },
  // Work for each waiting write would give 10 or more.
  writeQueue: { thousandTimesTheWrites: atMost(2), tenTimesTheAborts: atMost(2) },
  // Work for each pair of entries would give 100.
  invalidates: { tenTimesTheEntries: atMost(25) },
  // Work for each waiting call would give hundreds, and 100.
  outbox: { amongThousandTimesTheCalls: atMost(2), tenTimesTheCalls: atMost(20) },
  // These are exact, since the clock is fake.
  races: {
    msOfExtraWait: atMost(200),
    extraRequests: atMost(0),
    // A reload also reads the page that was shown meanwhile. A rival that waits for its reload reads that page once.
    extraRequestsDuringReload: atMost(1),
    missedPolls: atMost(0),
    msOfExtraWaitDuringWrite: atMost(0),
    reloadsForQueue: atMost(1),
  },
  // Two equal builds give up to 1.1.
  release: { besideRelease: atMost(1.2) },
  // Time in line with the size would give 10, and with its square 100.
  walk: { tenTimesTheSize: atMost(25) },
  inspector: {
    msOfUsualInputWait: atMost(50),
    msOfWorstInputWait: atMost(500),
    msToOpen: atMost(500),
    msToFilter: atMost(200),
    absentBesideNoHooks: atMost(1.1),
  },
  // These are exact for one version of the compiler.
  types: {
    instantiationsBesideToolkit: atMost(0.6),
    // What version 1.3 takes.
    instantiationsFor300Routines: atMost(96_060),
    nestedBesideFlat: atMost(1.5),
  },
};

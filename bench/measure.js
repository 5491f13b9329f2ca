// Times rivals in turn in one process, so that they share the machine's moods, and reports medians.

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Repeats a batch of `count` operations for at least `ms`, and returns the ns that each took. */
export async function timeFor(ms, work, count) {
  const start = performance.now();
  let done = 0;
  do {
    await work(count);
    done += count;
  } while (performance.now() - start < ms);
  return ((performance.now() - start) * 1e6) / done;
}

/**
 * Each rival is a function that does `count` operations. In each round each has 100 ms on the clock, after
 * 60 ms off it, in which the garbage of the rival before is collected. Returns the median ns an operation.
 */
export async function race(rivals, { count, rounds = 15, warmUp = 2 }) {
  const entries = Object.entries(rivals).map(([name, work]) => ({ name, work, samples: [] }));
  for (let round = -warmUp; round < rounds; round++) {
    for (const { work, samples } of entries) {
      await timeFor(60, work, count);
      const ns = await timeFor(100, work, count);
      if (round >= 0) samples.push(ns);
    }
  }
  return Object.fromEntries(entries.map(({ name, samples }) => [name, median(samples)]));
}

export function table(title, times) {
  const [base] = Object.values(times);
  console.log(`\n${title}`);
  for (const [name, ns] of Object.entries(times)) {
    console.log(
      `  ${name.padEnd(40)} ${ns.toFixed(ns < 100 ? 1 : 0).padStart(8)} ns  ${(ns / base).toFixed(2).padStart(6)}x`,
    );
  }
}

/** Prints a figure beside its target, and fails the process if it misses. A rival's figure has `null` for a target. */
export function target(label, value, limits) {
  if (limits === null) return console.log(`         ${label}: ${value.toFixed(2)}`);
  const { atLeast = -Infinity, atMost = Infinity } = limits;
  const met = value >= atLeast && value <= atMost;
  const goal = atMost === Infinity ? `at least ${atLeast}` : `at most ${atMost}`;
  console.log(`  ${met ? 'met   ' : 'MISSED'} ${label}: ${value.toFixed(2)} (${goal})`);
  if (!met) process.exitCode = 1;
}

/** Gives the ns that some work takes. */
export async function timeOnce(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) * 1e6;
}

/**
 * For work that needs a new set-up each time. Each rival is a function that sets up, and gives the ns of its work
 * alone. They take turns, in the opposite order in every other round. Returns the median ns of each.
 */
export async function takeTurns(rivals, { rounds, warmUp }) {
  const entries = Object.entries(rivals).map(([name, sample]) => ({ name, sample, samples: [] }));
  for (let round = -warmUp; round < rounds; round++) {
    for (const { sample, samples } of round % 2 ? entries.toReversed() : entries) {
      const ns = await sample();
      if (round >= 0) samples.push(ns);
    }
  }
  return Object.fromEntries(entries.map(({ name, samples }) => [name, median(samples)]));
}

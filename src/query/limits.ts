// The counts and times that the cache guesses with, where it cannot know why something happened. A guess may log a
// message, hold back a request or keep data for longer. It must never throw or drop data.

/**
 * A mount or a call within this many ms of a response may have been caused by that response, through a render. Anything
 * later is treated as something that the user did.
 */
export const REACTION_TIME = 1_000;

/** Whether what happens now may be a reaction to what happened at this time. */
export const isRecent = (time: number): boolean => Math.abs(Date.now() - time) < REACTION_TIME;

/**
 * How many ms a screen may take to appear, while it is suspended or on its way from a server. What the screen will need
 * is kept for at least this long, even if `keepFor` is shorter.
 */
export const ARRIVAL_TIME = 60_000;

/** After this many requests in a row, with no pause or with no response ever shown, a render loop is suspected. */
export const LOOP_SUSPECTED = 100;

/**
 * After this many such requests, a hook waits before each new one. It is higher than `LOOP_SUSPECTED` because a correct
 * program may make a long chain of requests, in which each response gives the next params.
 */
export const LOOP_SLOWED = 500;

/**
 * How many times a failed suspended load or next page may be retried in quick succession. Further retries are delayed,
 * since an error boundary or an effect may be making them in a loop.
 */
export const QUICK_TRIES = 5;

/**
 * The longest delay, in ms, between an effect's retries of a failing page. It bounds how long the list takes to recover
 * once the server is working again.
 */
export const LONGEST_PAGE_PAUSE = 30_000;

/**
 * How many times in a row a reload may be aborted and restarted for being out of date. After that it is left to finish,
 * so that an entry still gets data during a constant stream of invalidations.
 */
export const MAX_RESTARTS = 10;

/**
 * A snapshot's data counts as newer than a change in the store only if it is dated more than this many ms later. The
 * two times come from different clocks, and clocks that are set correctly differ by far less.
 */
export const CLOCK_MARGIN = 5_000;

/** A snapshot that is dated more than this many ms in the future shows that the server's clock is ahead of ours. */
export const CLOCK_AHEAD = 2_000;

/**
 * How many snapshots a store remembers in full, which is more pages than a browser keeps for its Back button. An older
 * snapshot that is rendered again is ignored.
 */
export const SNAPSHOTS_KEPT = 200;

// Every count and clock that stands in for knowledge. Each may log, hold back a request or keep data for longer.

/** What happens within this many ms of an answer may be a reaction to it. What comes later is taken for a user's act. */
export const REACTION_TIME = 1_000;

/** For how many ms a page may be on its way to the screen: suspended, or coming from a server. */
export const ARRIVAL_TIME = 60_000;

/** No person repeats a request this often without seeing an answer, or without a pause. */
export const LOOP_SUSPECTED = 100;

/** A chain of answers, each of which gives the next params, may be long. At this length, slowing it does less harm. */
export const LOOP_SLOWED = 500;

/** After this many quick second tries of a suspended load or a next page, a boundary or an effect may be making them. */
export const QUICK_TRIES = 5;

/** The longest pause, in ms, between an effect's tries of a failing page. Its list recovers this soon after the server. */
export const LONGEST_PAGE_PAUSE = 30_000;

/** Past this, a request is left to finish first, so that a stream of invalidations cannot starve an entry. */
export const MAX_RESTARTS = 10;

/** A snapshot is clearly newer than a change if its time is this many ms later. Two healthy clocks differ by far less. */
export const CLOCK_MARGIN = 5_000;

/** A snapshot that arrives this many ms before its own time shows that the server's clock is ahead. */
export const CLOCK_AHEAD = 2_000;

/** How many snapshots a store knows in full, which is more pages than a browser keeps for Back. Older ones give nothing. */
export const SNAPSHOTS_KEPT = 200;

// Where runs go on the timeline: in which row, and where along it.
import type { Trace } from './trace.js';
import { filtered, listed } from './words.js';

/** A run, and how many of its ancestors are shown above it. */
export interface Row {
  readonly trace: Trace;
  readonly depth: number;
}

const searchedTextOf = ({ name, params, status, note, message }: Trace): string =>
  listed(name, params, status, note, message);

/** Orders runs so that children follow their parents. If a run matches the filter, its descendants are shown too. */
export function rowsOf(traces: readonly Trace[], filter: string): Row[] {
  const fitting = new Set(filtered(traces, filter, searchedTextOf));
  const childrenOf = new Map<number | undefined, Trace[]>([[undefined, []]]);
  // A parent is older than its children, so it has been placed or left out by the time that they come.
  for (const trace of traces) {
    const siblings = trace.parent === undefined ? undefined : childrenOf.get(trace.parent);
    if (!siblings && !fitting.has(trace)) continue;
    (siblings ?? childrenOf.get(undefined)!).push(trace);
    childrenOf.set(trace.serial, []);
  }

  const rows: Row[] = [];
  const addChildren = (parent: number | undefined, depth: number): void => {
    for (const trace of childrenOf.get(parent)!) {
      rows.push({ trace, depth });
      addChildren(trace.serial, depth + 1);
    }
  };
  addChildren(undefined, 0);
  return rows;
}

/** One axis for some runs, in ms. */
interface Axis {
  /** For each run, the moment that stands at the axis's left end. */
  readonly origins: ReadonlyMap<Trace, number>;
  readonly length: number;
  /** The time between two grid lines. */
  readonly step: number;
}

const MIN_LENGTH = 1_000;
/** A period in which no run was live is shortened to this many ms on the axis. */
const MAX_GAP = 100;
const MAX_STEPS = 10;

/** Fits an axis to runs. Idle time is cut short, so that runs of a minute ago stay wide enough to read. */
export function axisOf(traces: readonly Trace[]): Axis {
  const byStart = [...traces].sort((one, other) => one.start - other.start);
  const origins = new Map<Trace, number>();
  let origin = byStart[0]?.start ?? 0;
  let busyUntil = origin;
  for (const trace of byStart) {
    origin += Math.max(0, trace.start - busyUntil - MAX_GAP);
    busyUntil = Math.max(busyUntil, trace.end);
    origins.set(trace, origin);
  }

  const needed = Math.max(MIN_LENGTH, busyUntil - origin);
  const power = 10 ** Math.floor(Math.log10(needed / MAX_STEPS));
  const step = power * ([1, 2, 5].find((factor) => power * factor * MAX_STEPS >= needed) ?? 10);
  return { origins, length: step * Math.ceil(needed / step), step };
}

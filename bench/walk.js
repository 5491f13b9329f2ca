// Whether the time of each walk over users' data grows in line with that data, whatever its shape.
import './production.js';
import assert from 'node:assert/strict';
import { merge, revive, serializeError, share } from '../dist/esm/index.js';
import { race, table, target } from './measure.js';
import { ours } from './rivals.js';
import { targets } from './targets.js';

const nest = (depth, wrap, core) => Array.from({ length: depth }).reduce(wrap, { core });
const byteArrays = new Map();

/** Each makes new data of a size, with a `core` in the last place that a walk reaches. */
const SHAPES = {
  wide: (size, core) => ({
    rows: Array.from({ length: size }, (_, id) => ({ id, title: `Row ${id}`, done: false })),
    core,
  }),
  deep: (size, core) => nest(size, (inner) => ({ inner }), core),
  // Each level holds the next twice, so there are 2 ** size paths to the core.
  repeated: (size, core) => nest(size, (inner) => ({ twin: inner, inner }), core),
  // Only `share` reads the bytes. For `merge.remove`, a byte array equals only itself.
  bytes(size, core) {
    if (!byteArrays.has(size))
      byteArrays.set(
        size,
        Uint8Array.from({ length: size }, (_, index) => index),
      );
    return { bytes: byteArrays.get(size), core };
  },
};

function coreOf(data) {
  while (data.inner) data = data.inner;
  return data.core;
}

/** Each takes a maker of data, and gives a function that does one operation and checks it. */
const JOBS = {
  // Of three calls, the two with equal params share their work.
  'share, three calls'(make) {
    const { call } = ours(async (params) => ({ params }), share());
    const params = [make(1), make(1), make(2)];
    return async () => {
      const [one, same, other] = await Promise.all(params.map(call));
      assert.ok(one === same && one !== other);
    };
  },
  revive(make) {
    const state = make({ status: 'pending', running: 1, settled: 'idle' });
    return () => assert.equal(coreOf(revive(state)).status, 'idle');
  },
  // It drops bytes, and a field for which JSON would write over 1,000 values.
  serializeError(make, shape) {
    const error = Object.assign(new Error('Failed'), { details: make(1) });
    const expected = shape === 'wide' || shape === 'deep' ? 1 : undefined;
    return () => {
      const { details } = serializeError(error);
      assert.equal(details && coreOf(details), expected);
    };
  },
  'merge.remove, from two items'(make) {
    const [list, result] = [[make(1), make(2)], make(1)];
    return () => assert.deepEqual(merge.remove(list, { result }).map(coreOf), [2]);
  },
};

const USUAL = { wide: 1_000, deep: 100, repeated: 100, bytes: 100_000 };
/** Ten times these still lie within the limits: 100 levels for `share`, and 1,000 values for `serializeError`. */
const SMALLER = { 'share, three calls': { deep: 9, repeated: 9 }, serializeError: { wide: 24, deep: 90 } };

for (const [title, job] of Object.entries(JOBS)) {
  for (const [shape, usual] of Object.entries({ ...USUAL, ...SMALLER[title] })) {
    const rivals = [usual, 10 * usual].map((size) => [
      `size ${size}`,
      job((core) => SHAPES[shape](size, core), shape),
    ]);
    const times = await race(Object.fromEntries(rivals), { count: 1, rounds: 5, warmUp: 1 });
    table(`${title}: ${shape}`, times);
    const [small, large] = Object.values(times);
    target('times the cost at ten times the size', large / small, targets.walk.tenTimesTheSize);
  }
}

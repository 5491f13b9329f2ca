/** The parts of an object, and how to make its result from theirs. */
export interface Opened<Result> {
  readonly parts: readonly unknown[];
  readonly join: (results: Result[]) => Result;
}

/** What one walk makes of the data that it meets. */
interface Visitor<Result> {
  /** Gives an object's parts, or `undefined` to treat it as a leaf. */
  readonly open: (object: object) => Opened<Result> | undefined;
  readonly leaf: (value: unknown) => Result;
  /** Gives the result for an object that is met inside itself. Without it, such data is refused. */
  readonly cycle?: (object: object) => Result;
  readonly maxDepth?: number;
  readonly maxValues?: number;
}

/** What a walk gives for data that is circular or past a limit. */
export const REFUSED: unique symbol = /* @__PURE__ */ Symbol();

/** The default limits. Without them a walk might never end, since a getter can return new data each time it is read. */
export const MAX_DEPTH = 100_000;
export const MAX_VALUES = 10_000_000;

/** Says, in a refusal, what the default limits are. */
export const WITHIN_LIMITS = 'at most 100,000 deep and 10,000,000 values';

interface Frame<Result> extends Opened<Result> {
  readonly object: object;
  readonly results: Result[];
}

/**
 * Makes a function that computes a result for nested data, from the leaves up. It visits each object once, however many
 * references to the object there are, so its time is linear in the data's size in memory. It uses a loop instead of
 * recursion, so deep data cannot overflow the stack.
 */
export function walker<Result>(visitor: Visitor<Result>): (root: unknown) => Result | typeof REFUSED {
  const { open, leaf, cycle, maxDepth = MAX_DEPTH, maxValues = MAX_VALUES } = visitor;
  const known = new Map<unknown, Result>();

  return (root) => {
    const path: Frame<Result>[] = [];
    const onPath = new Set<unknown>();
    let values = 0;
    let value = root;

    for (;;) {
      let result: Result;
      if (typeof value !== 'object' || !value) result = leaf(value);
      else if (known.has(value)) result = known.get(value)!;
      else if (onPath.has(value)) {
        if (!cycle) return REFUSED;
        result = cycle(value);
      } else {
        const opened = open(value);
        if (opened && (path.length >= maxDepth || (values += opened.parts.length) > maxValues))
          return REFUSED;
        if (opened?.parts.length) {
          path.push({ parts: opened.parts, join: opened.join, object: value, results: [] });
          onPath.add(value);
          value = opened.parts[0];
          continue;
        }
        known.set(value, (result = opened ? opened.join([]) : leaf(value)));
      }

      // Hands the result upwards, until it reaches an object that has parts left.
      for (;;) {
        const frame = path[path.length - 1];
        if (!frame) return result;
        const done = frame.results.push(result);
        value = frame.parts[done];
        if (done < frame.parts.length) break;
        path.pop();
        onPath.delete(frame.object);
        known.set(frame.object, (result = frame.join(frame.results)));
      }
    }
  };
}

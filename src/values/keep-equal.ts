import { isContainer, withValues } from './fields.js';
import { ownField } from './own-field.js';
import { MAX_DEPTH, MAX_VALUES } from './walk.js';

type Container = Record<string, unknown>;

/** Until this many values have been compared, it costs less to compare a pair again than to remember it. */
const FEW_VALUES = 100;

const keepDate = (old: unknown, fresh: unknown): unknown =>
  old instanceof Date && fresh instanceof Date && old.constructor === fresh.constructor && +old === +fresh
    ? old
    : fresh;

/** Two containers in the same place, which are compared field by field. */
class Pair {
  /** What takes the place of `fresh`, once every field has been compared. */
  kept: unknown;
  readonly keys: readonly string[];
  private readonly values: unknown[];
  private readonly oldKeys: readonly string[];
  readonly oldValues: readonly unknown[];
  private at = 0;
  private isEqual: boolean;
  private hasReplaced = false;

  constructor(
    private readonly old: Container,
    readonly fresh: Container,
  ) {
    this.keys = Object.keys(fresh);
    this.values = Object.values(fresh);
    this.oldKeys = Object.keys(old);
    this.oldValues = Object.values(old);
    this.isEqual = Array.isArray(old) === Array.isArray(fresh) && this.oldKeys.length === this.keys.length;
  }

  /** Whether `kept` is a copy of `fresh`, made to hold some parts of `old`. */
  get isCopied(): boolean {
    return this.hasReplaced && !this.isEqual;
  }

  /**
   * Compares the remaining fields. If a field holds a container on both sides, this stops and returns the two
   * containers. The caller compares those, and then calls this again to resume.
   * @param inner When resuming, the result of comparing the two containers that the last call returned.
   */
  compare(inner: unknown): [old: Container, fresh: Container] | undefined {
    const { keys, values } = this;
    for (; this.at < keys.length; this.at++, inner = undefined) {
      const { at } = this;
      const isInOrder = keys[at] === this.oldKeys[at];
      const old = isInOrder ? this.oldValues[at] : ownField(this.old, keys[at]!);
      const fresh = values[at];
      if (old !== fresh) {
        if (!inner && isContainer(old) && isContainer(fresh)) return [old, fresh];
        values[at] = inner ?? keepDate(old, fresh);
        this.hasReplaced ||= !Object.is(values[at], fresh);
      }
      // The order of fields counts, since a view may list them.
      this.isEqual &&= isInOrder && Object.is(values[at], old);
    }
    if (this.isEqual) this.kept = this.old;
    else this.kept = this.hasReplaced ? withValues(this.fresh, keys, values) : this.fresh;
    return undefined;
  }
}

/**
 * Structural sharing: gives `next`, but reuses each list, plain object or date of `previous` that is equal to the part
 * in the same place in `next`. Unchanged parts so keep their identity. So does an object that has only moved, as the rows
 * of a list do when one is added at the top.
 *
 * Like `walker`, this does not recurse and takes linear time. If it meets a cycle or passes a limit, it gives `next` as
 * it is. It has a loop of its own for speed, since it runs for every response and every write.
 */
export function keepEqual(previous: unknown, next: unknown): unknown {
  if (previous === next || !isContainer(previous) || !isContainer(next)) return keepDate(previous, next);
  const notes: Notes = { copied: new Set(), oldParts: [] };
  const kept = share(previous, next, notes);
  // An object that has moved is compared with whatever had its place, and is copied if the two have an equal part, such
  // as an empty list. That is found out afterwards, since it would cost every response dearly to index `previous` first.
  const moved = new Set<unknown>();
  if (notes.copied.size > 0)
    for (const parts of notes.oldParts) for (const part of parts) if (notes.copied.has(part)) moved.add(part);
  return moved.size > 0 ? share(previous, next, notes, moved) : kept;
}

/** What a comparison has met: the containers of `next` that it has copied, and the fields of those of `previous`. */
interface Notes {
  readonly copied: Set<unknown>;
  readonly oldParts: (readonly unknown[])[];
}

/** Compares the two, place by place. The containers in `moved` are left as they are. */
function share(previous: Container, next: Container, notes: Notes, moved?: Set<unknown>): unknown {
  // Pairs are remembered by both containers, since an object that occurs twice in `next` may have a different
  // counterpart in each place.
  const pairs = new Map<Container, Map<Container, Pair>>();
  const path = [new Pair(previous, next)];
  let kept: unknown;
  for (let values = 0; path[0];) {
    const inner = path[path.length - 1]!.compare(kept);
    if (!inner) {
      const pair = path.pop()!;
      if (pair.isCopied) notes.copied.add(pair.fresh);
      notes.oldParts.push(pair.oldValues);
      kept = pair.kept;
      continue;
    }
    const [old, fresh] = inner;
    const known = pairs.get(fresh)?.get(old);
    kept = moved?.has(fresh) ? fresh : known?.kept;
    if (kept) continue;
    // A pair that has been met but has no result yet is still being compared, so the data is circular.
    if (known ?? (path.length > MAX_DEPTH || values > MAX_VALUES)) return next;
    const pair = new Pair(old, fresh);
    if (values > FEW_VALUES)
      pairs.set(fresh, (pairs.get(fresh) ?? new Map<Container, Pair>()).set(old, pair));
    path.push(pair);
    values += pair.keys.length;
  }
  return kept;
}

/** Whether two pieces of data are equal, however deep, as `keepEqual` sees it. */
export const isEqual = (one: unknown, other: unknown): boolean => Object.is(keepEqual(one, other), one);

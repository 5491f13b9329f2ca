import { keyTest } from '../state/selection.js';

/** The names and values in a key or a part, each with its quotes. */
const WORD = /"(?:\\.|[^"\\])*"|[^,:[\]{}]+/g;

/** A field that a part gives as `undefined` is one that a key lacks. */
const ABSENT_FIELD = /"(?:\\.|[^"\\])*":undefined|("(?:\\.|[^"\\])*")/g;

interface Branch {
  /** The parts whose words lead here. */
  readonly parts: string[];
  /** Most branches are leaves, so it is made for the first that grows from here. */
  next?: Map<string, Branch>;
}

/** The words that a key must have to contain a part. */
function wordsOf(part: string): string[] {
  if (!part.includes('undefined')) return part.match(WORD) ?? [];
  return (part.replace(ABSENT_FIELD, '$1').match(WORD) ?? []).filter((word) => word !== 'undefined');
}

/**
 * Finds the parts that a key contains, without trying every part. A key has all the words of a part that it contains,
 * so the parts are filed in a tree by their words, and only those on a path of the key's own words are tried.
 */
export class PartIndex {
  private readonly root: Branch = { parts: [] };

  add(part: string): void {
    let branch = this.root;
    for (const word of wordsOf(part)) {
      const next = (branch.next ??= new Map<string, Branch>());
      if (!next.has(word)) next.set(word, { parts: [] });
      branch = next.get(word)!;
    }
    branch.parts.push(part);
  }

  partsIn(key: string): string[] {
    const words = new Set(key.match(WORD));
    const reached = [this.root];
    // The loop also visits the branches that it adds.
    for (const { next } of reached)
      for (const word of words) if (next?.has(word)) reached.push(next.get(word)!);
    return reached.flatMap(({ parts }) => parts.filter((part) => keyTest({ part })(key)));
  }
}

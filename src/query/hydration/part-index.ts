import { keyTest } from '../state/selection.js';

/**
 * Matches the "words" of a key, or of the part given to `matching()`: its field names and values, with their quotes.
 */
const WORD = /"(?:\\.|[^"\\])*"|[^,:[\]{}]+/g;

/** Matches a field that a part sets to `undefined`. A key omits such a field, so its name is not a required word. */
const ABSENT_FIELD = /"(?:\\.|[^"\\])*":undefined|("(?:\\.|[^"\\])*")/g;

interface Branch {
  /** The parts whose words lead here. */
  readonly parts: string[];
  /** The child branches, by word. Most branches are leaves, so the map is created only when needed. */
  next?: Map<string, Branch>;
}

/** The words that a key must have to contain a part. */
function wordsOf(part: string): string[] {
  if (!part.includes('undefined')) return part.match(WORD) ?? [];
  return (part.replace(ABSENT_FIELD, '$1').match(WORD) ?? []).filter((word) => word !== 'undefined');
}

/**
 * Finds which `matching()` parts select a key, without testing every part. A key that contains a part has all of that
 * part's words. So the parts are stored in a tree by their words, and only paths made of the key's words are followed.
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

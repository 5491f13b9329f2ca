import type { LooseAction, LoosePattern } from './action-pattern.js';

/** The key under which ts-pattern looks for a custom pattern. It is `P.matcher`, without the import of all of `P`. */
export const MATCHER: unique symbol = /* @__PURE__ */ Symbol.for('@ts-pattern/matcher');

/**
 * Makes a ts-pattern pattern that matches the actions of a creator or a `where`. It also matches the creator itself,
 * as ts-pattern does with any function, so that a value which holds creators can still be told apart by them.
 */
export function creatorPattern(creator: LoosePattern): object {
  const match = (value: LooseAction | null): object => ({
    matched:
      typeof value === 'object'
        ? value?.type === creator.type && (!creator.refines || creator.match(value))
        : value === creator,
  });
  return { [MATCHER]: () => ({ match }) };
}

/**
 * Pass this in place of a hook's params while you do not have them yet. It has the same effect as `skip: true`.
 * @example useQuery(users, id ?? skipToken)
 */
export const skipToken: unique symbol = /* @__PURE__ */ Symbol.for('typescript-fsa-routines/1/skip');

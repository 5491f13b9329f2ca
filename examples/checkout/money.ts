/** Writes an amount of cents for the customer: 450 is "$4.50". */
export const dollars = (cents: number): string => `$${(cents / 100).toFixed(2)}`;

let turn = 0;
let isEnding = false;

/**
 * Gives a number that stays the same until the next microtask. Comparing two of these numbers tells whether two things
 * happened in the same synchronous stretch of code.
 */
export function currentTurn(): number {
  if (!isEnding) {
    isEnding = true;
    void Promise.resolve().then(() => {
      isEnding = false;
      turn++;
    });
  }
  return turn;
}

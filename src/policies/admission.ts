// When a `queue()` lets its next call go. Code that must see the result of that waits with `afterAdmission`, so the
// two are defined together.

/**
 * Calls `admit` in a microtask. That keeps the stack flat, and lets code that aborts a whole queue, one run after
 * another, finish before any waiting run is started.
 */
export function scheduleAdmission(admit: () => void): void {
  void Promise.resolve().then(admit);
}

/**
 * Calls `task` once every queue that a run is leaving right now has let its next call go. The run may not have left its
 * queues yet, so the task is put behind the admissions that are scheduled in the rest of this turn.
 */
export function afterAdmission(task: () => void): void {
  scheduleAdmission(() => scheduleAdmission(task));
}

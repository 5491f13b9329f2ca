import { scheduleAdmission } from '../policies/admission.js';
import { OldestFirst } from './oldest-first.js';

/** One of this tab's calls, as it waits for its turn. */
interface Waiter {
  /** It was made by another tab, or before a restart. */
  readonly isRestored: boolean;
  readonly resume: () => void;
}

/**
 * The order of calls among tabs: a call waits for every older call of another tab. Ids give all tabs the same order, and
 * a call takes its turn before it enters any policy's lane, so no two calls can wait for each other.
 */
export class Turns {
  /** The calls that other tabs have to send. */
  private readonly foreign = new OldestFirst();
  /** This tab's calls that have not yet asked for their turn, as in a debounce. */
  private readonly early = new OldestFirst();
  private readonly waiting = new OldestFirst();
  private readonly waiters = new Map<string, Waiter>();
  private isReady = false;
  private isUpdateDue = false;

  /** @param onBlocked Is told the id of another tab's call that holds up one of ours, or `undefined` if none does. */
  constructor(private readonly onBlocked: (id: string | undefined) => void) {}

  /** No call has its turn before this. */
  start(): void {
    this.isReady = true;
    this.release();
  }

  addForeign(id: string): void {
    this.foreign.add(id);
  }

  addEarly(id: string): void {
    this.early.add(id);
  }

  /** Returns true if it is the turn of one of this tab's calls. Otherwise the call is resumed when it is. */
  admits(id: string, waiter: Waiter): boolean {
    this.delete(id);
    if (!this.waiting.hasOlderThan(id) && !this.isBlocked(id, waiter)) return true;
    this.enqueue(id, waiter);
    return false;
  }

  /** Makes a call wait for its turn, even if that has come. Calls that are taken over together so keep their order. */
  enqueue(id: string, waiter: Waiter): void {
    this.delete(id);
    this.waiting.add(id);
    this.waiters.set(id, waiter);
  }

  /**
   * Takes a call out. The calls behind it go on in a microtask, so that code which aborts many calls, one after another,
   * does not have the later ones sent in between.
   */
  delete(id: string): void {
    this.forget(id);
    if (this.isUpdateDue) return;
    this.isUpdateDue = true;
    scheduleAdmission(() => {
      this.isUpdateDue = false;
      this.release();
    });
  }

  /** Resumes the calls whose turn has come, oldest first. */
  release(): void {
    let id: string | undefined;
    while ((id = this.waiting.oldest) !== undefined) {
      const waiter = this.waiters.get(id)!;
      if (this.isBlocked(id, waiter)) break;
      this.forget(id);
      waiter.resume();
    }
    this.onBlocked(id !== undefined && this.foreign.hasOlderThan(id) ? this.foreign.oldest : undefined);
  }

  private forget(id: string): void {
    for (const ids of [this.foreign, this.early, this.waiting]) ids.delete(id);
    this.waiters.delete(id);
  }

  /** A call that is taken over was another tab's, and so still waits for this tab's older calls to reach their policies. */
  private isBlocked(id: string, { isRestored }: Waiter): boolean {
    return !this.isReady || this.foreign.hasOlderThan(id) || (isRestored && this.early.hasOlderThan(id));
  }
}

import { onEnd } from '../run/end.js';
import type { LiveRun } from '../run/records.js';
import type { OutboxOptions } from './options.js';

/** `navigator.onLine` can be wrong for good, as under some VPNs. So while it says offline, one call is tried this often. */
const PROBE_EVERY = 60_000;

/** The wait after a failed try: 1 s, doubling up to 30 s, less a random part of up to half. */
const backOff = (tries: number): number => Math.min(500 * 2 ** tries, 30_000) * (1 - Math.random() / 2);

/** A call that waits. While it has a `timer` it is backing off, and otherwise it waits to be online. */
interface Waiter {
  readonly resume: () => void;
  timer?: ReturnType<typeof setTimeout> | undefined;
}

/** Follows `navigator.onLine`. Where there is no such thing, it reports nothing, and the outbox counts as online. */
export function browserOnline(): NonNullable<OutboxOptions['online']> {
  const { navigator, addEventListener, removeEventListener } = globalThis as Partial<typeof globalThis>;
  return (report) => {
    const listeners = Object.entries({ online: () => report(true), offline: () => report(false) });
    if (navigator?.onLine === false) report(false);
    for (const [event, listener] of listeners) addEventListener?.(event, listener);
    return () => listeners.forEach(([event, listener]) => removeEventListener?.(event, listener));
  };
}

/** Whether the network seems to be there, and the calls that wait for it. */
export class Network {
  private isOnline = true;
  /** How many times the network has been reported to be there. */
  private onlineReports = 0;
  /** Those that wait to be online, the longest first, and those that are backing off. */
  private readonly waiting = new Map<LiveRun, Waiter>();
  private readonly backingOff = new Map<LiveRun, Waiter>();
  private readonly followed = new WeakSet<LiveRun>();
  private probeTimer: ReturnType<typeof setTimeout> | undefined;

  /** Takes a report. Every report of being online ends all waits, in the order of their calls. */
  report(isOnline: boolean): void {
    this.isOnline = isOnline;
    if (!isOnline) return;
    this.onlineReports++;
    const runs = [...this.waiting.keys(), ...this.backingOff.keys()].sort((one, other) => one.id - other.id);
    for (const run of runs) this.take(run)?.resume();
  }

  /** Returns true if a call may be sent now. Otherwise it calls `resume` when it may, unless its run has ended. */
  admits(run: LiveRun, resume: () => void): boolean {
    if (this.isOnline) return true;
    this.hold(run, this.waiting, { resume });
    if (run.started) run.pausedFor = 'the network';
    this.updateProbe();
    return false;
  }

  /** Notes that a try begins, and gives what to call when it has ended. */
  beginTry(run: LiveRun): { succeeded(): void; waitForNext(tries: number): Promise<void> } {
    const { isOnline: wasOnline, onlineReports } = this;
    return {
      succeeded: () => {
        if (!wasOnline && !this.isOnline) this.report(true);
      },
      waitForNext: (tries) =>
        new Promise((resume) => {
          if (!this.admits(run, resume)) return;
          // The try may have failed for want of the network that has come back since.
          if (this.onlineReports !== onlineReports) return resume();
          const timer = setTimeout(() => {
            this.take(run);
            if (this.admits(run, resume)) resume();
          }, backOff(tries));
          this.hold(run, this.backingOff, { resume, timer });
        }),
    };
  }

  private hold(run: LiveRun, waiters: Map<LiveRun, Waiter>, waiter: Waiter): void {
    waiters.set(run, waiter);
    // A run may wait any number of times, and needs one clean-up.
    if (!this.followed.has(run)) onEnd(run, () => this.take(run));
    this.followed.add(run);
  }

  private take(run: LiveRun): Waiter | undefined {
    const waiter = this.waiting.get(run) ?? this.backingOff.get(run);
    if (run.pausedFor) run.pausedFor = undefined;
    this.waiting.delete(run);
    this.backingOff.delete(run);
    clearTimeout(waiter?.timer);
    this.updateProbe();
    return waiter;
  }

  /** Keeps the timer for the next probe running for as long as any call waits to be online. */
  private updateProbe(): void {
    if (this.waiting.size === 0) {
      clearTimeout(this.probeTimer);
      this.probeTimer = undefined;
      return;
    }
    this.probeTimer ??= setTimeout(() => {
      this.probeTimer = undefined;
      const [first] = this.waiting.keys();
      this.take(first!)!.resume();
    }, PROBE_EVERY);
  }
}

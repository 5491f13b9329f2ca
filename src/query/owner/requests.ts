import type { LiveRun } from '../../run/records.js';
import { hasAnswer, type Entry } from '../state/entry.js';
import type { Amendment, Request, RequestKind } from './request.js';

const hasEnded = (state: Entry['state']): boolean => hasAnswer(state) || state.status === 'failed';

/**
 * The two requests of one entry, and whether it is owed a reload. This only keeps the books: `nextMove` decides, and
 * the scheduler acts. Others read these fields, and never write them.
 */
export class Requests {
  reload: Request | undefined;
  nextPage: Request | undefined;
  /** A stale entry owes a reload only once, so that a state which ignores actions, as in time travel, gets only one. */
  isReloadOwed = false;
  /** How many reloads in a row have been requeued for a newer one. */
  restarts = 0;
  /** A reload has failed, or a next page has failed during one, so the saved cursor may be out of date. */
  needsNewCursor = false;
  /** The state has been told of a request's start, and of no ending since. */
  isPending = false;
  /** When the last reload that landed began. */
  askedAt: number | undefined;

  get isBusy(): boolean {
    return !!(this.reload ?? this.nextPage);
  }

  /** Takes note of a change of the entry in the state, whoever has made it. */
  observe(before: Entry | undefined, entry: Entry | undefined): void {
    if (!entry) {
      this.isReloadOwed = true;
      return;
    }
    const { state, loadedAt, stale } = entry;
    // No action takes an ending back, so the state has been replaced by one from before it.
    const isUndone = state.status === 'idle' && !!before && hasEnded(before.state);
    const isNewlyLoaded = loadedAt !== undefined && loadedAt !== before?.loadedAt;
    this.isReloadOwed = isUndone || !!stale || (this.isReloadOwed && !isNewlyLoaded);
    if (entry.pages !== before?.pages) this.needsNewCursor = false;
    // A request leaves its slot before its ending is dispatched, so someone else has written the entry.
    if (before?.state.status === 'pending' && state.status !== 'pending') this.meetEdit();
  }

  /** Every confirmed edit comes here. It amends the requests that it meets or, given no amendment, spoils them. */
  meetEdit(amendment?: Amendment): void {
    this.reload?.meetEdit(amendment);
    this.nextPage?.meetEdit(amendment);
  }

  /** Asks for a reload, unless one is under way. An aborted reload is still here while it dispatches its `failed`. */
  wantReload(): void {
    if (!this.reload || this.reload.run.stopped) this.isReloadOwed = true;
  }

  forgetOwedReload(): void {
    this.isReloadOwed = false;
  }

  distrustCursor(): void {
    this.needsNewCursor = true;
  }

  add(kind: RequestKind, request: Request): void {
    this[kind] = request;
    this.isPending = true;
    if (kind === 'reload') this.isReloadOwed = false;
  }

  /** Takes a request out of its slot. A reload that `isMadeAgain` counts as a restart, and is owed. */
  take(kind: RequestKind, isMadeAgain?: boolean): Request {
    const request = this[kind]!;
    this[kind] = undefined;
    if (isMadeAgain && kind === 'reload') {
      this.restarts++;
      this.isReloadOwed = true;
    }
    return request;
  }

  /** Takes out the runs of both requests, since the state is about to stop saying `'pending'`. */
  takeAll(): LiveRun[] {
    const runs = [this.reload?.run, this.nextPage?.run].filter((run) => !!run);
    this.reload = this.nextPage = undefined;
    this.isPending = false;
    return runs;
  }

  /** The entry has been given all of its data, or no more tries follow for now. */
  endRestarts(): void {
    this.restarts = 0;
  }

  noteAnswer({ startedAt }: Request): void {
    this.askedAt = startedAt;
  }
}

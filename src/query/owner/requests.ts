import type { LiveRun, Plan } from '../../run/records.js';
import { RunRecord, type Host } from '../../run/run-record.js';
import type { Definition } from '../definition/definition.js';
import { currentParams, type KeyedParams } from '../definition/keyed-params.js';
import { hasLoaded, type Entry } from '../state/entry.js';
import { replayOf, type Edit, type Write } from './write.js';
import type { Owner } from './owner.js';

/** The two requests that an entry can have: for all of its data, the first load included, and for its next page. */
export type RequestKind = 'reload' | 'nextPage';

/** What a request is made from. */
export interface RequestSource {
  readonly owner: Owner;
  readonly definition: Definition;
  readonly host: Host;
  readonly params: KeyedParams;
  readonly meta: LiveRun['meta'];
}

/** One request, and the edits that were confirmed while it was in flight. It does nothing until its run is advanced. */
export class Request {
  /** The run has no parent and no signal, so that one caller's abort does not end it for the others. */
  readonly run: LiveRun;
  readonly startedAt: number = Date.now();
  /** True once an edit that is not idempotent has been confirmed. The response may or may not include that edit. */
  isSpoiled = false;
  /** Reads the following page. It is there only while a reload of several pages is paused between two of them. */
  resume: (() => void) | undefined;
  /** The page became active again while this was in flight. A failure may be due to the time away, so it is tried again. */
  isRetriedOnFailure = false;
  /** For a reload: the entry's confirmed data when it began, and the writes that had succeeded but were not yet in that. */
  dataBefore: unknown;
  includedWrites: ReadonlySet<Write> | undefined;
  /** The edits of the idempotent writes that have been confirmed since it began. */
  readonly writeEdits: Edit[] = [];
  protected edits: Edit[] = [];
  private doubts: ((data: unknown) => boolean)[] | undefined;

  constructor(plan: Plan, params: unknown, { meta, host }: RequestSource) {
    this.run = new RunRecord(plan, params, meta, host);
    void this.run.promise.outcome();
  }

  /** Records an edit that has been confirmed. `replay` makes it again on the response; without that, it spoils the request. */
  noteEdit(replay: Edit | undefined): void {
    if (replay) this.edits.push(replay);
    else this.isSpoiled = true;
  }

  /** Records a write whose change has become part of the confirmed data. */
  noteWrite(write: Write, edit: Edit): void {
    if (write.isIdempotent) {
      this.writeEdits.push(edit);
      this.noteEdit(replayOf(write.run.plan.name, edit));
    } else if (!this.includedWrites?.has(write)) this.noteEdit(undefined);
  }

  /** Adds a test that tells, from the data of the response, whether a write has put it out of date. */
  doubt(isOutOfDate: (data: unknown) => boolean): void {
    (this.doubts ??= []).push(isOutOfDate);
  }

  isOutOfDate(data: unknown): boolean {
    return !!this.doubts?.some((test) => test(data));
  }

  /** Applies the recorded edits to the data of the response. It gives `undefined` if one of them cannot be applied. */
  replayEdits(data: unknown): { readonly data: unknown } | undefined {
    for (const replay of data === undefined ? [] : this.edits) {
      data = replay(data);
      if (data === undefined) return undefined;
    }
    return { data };
  }
}

/** Makes the request of a query that has no pages, which is one run of its routine. */
export function createRequest(source: RequestSource): Request {
  const { definition, params: keyed } = source;
  let { plan } = definition;
  let { params } = keyed;
  if (Object(params) === params) {
    // A policy may call the worker much later, when the app may have changed the params in place.
    const { work } = plan;
    plan = { ...plan, work: (_params, ...rest) => work(currentParams(definition, keyed), ...rest) };
    try {
      params = currentParams(definition, keyed);
    } catch {
      // The same error fails the run when its worker is due.
    }
  }
  return new Request(plan, params, source);
}

/**
 * How long an owed reload may wait for safe writes. One that somebody has asked for starts at once. One that only a
 * finished write owes waits for the rest of that write's queue. One that replaces a failed extra waits for every write.
 */
export type Urgency = 'at once' | 'after the queue' | 'after the last write';

const hasEnded = (state: Entry['state']): boolean => hasLoaded(state) || state.status === 'failed';

/** The record of one entry's requests, and of whether it is owed a reload. It starts and aborts nothing. */
export class Requests {
  private reload: Request | undefined;
  private nextPage: Request | undefined;
  private isOwed = false;
  private owedUrgency: Urgency = 'at once';
  private restartCount = 0;
  private isCursorInDoubt = false;
  private hasAnnouncedStart = false;
  private lastRequestedAt: number | undefined;

  get(kind: RequestKind): Request | undefined {
    return this[kind];
  }

  get isAnyInFlight(): boolean {
    return !!(this.reload ?? this.nextPage);
  }

  /** The state has been told that a request has started, and has been told of no ending since. */
  get isStatePending(): boolean {
    return this.hasAnnouncedStart;
  }

  /** How many reloads in a row have been aborted to make way for a newer one. */
  get restarts(): number {
    return this.restartCount;
  }

  /** A reload has failed, or a next page has failed or repeated a row before one, so the cursor may be out of date. */
  get needsNewCursor(): boolean {
    return this.isCursorInDoubt;
  }

  /** When the last reload that succeeded began. */
  get requestedAt(): number | undefined {
    return this.lastRequestedAt;
  }

  /**
   * Whether the entry needs a reload that starts after now. A reload becomes owed only in these methods:
   *
   * - `observe`: the state says that the entry is stale, or has lost the entry or its data.
   * - `oweReloadUnlessInFlight`: a `load`, a `more`, a new watcher, a poll or `setActive` finds that the entry needs one.
   * - `takeReloadForRestart`: the reload in flight is of no use, and is to be made again.
   * - `owe`: a reload has failed, and the entry is to have another.
   *
   * Starting a reload pays the debt, whatever the state then says. So a store that ignores actions, as it does during
   * time travel, gets one request and not a loop.
   */
  get isReloadOwed(): boolean {
    return this.isOwed;
  }

  get urgency(): Urgency {
    return this.owedUrgency;
  }

  /** Says why the entry is about to be stale. A reload that is owed already can only become more urgent. */
  expectStale(urgency: Urgency): void {
    if (!this.isOwed || urgency === 'at once' || this.owedUrgency === 'after the last write')
      this.owedUrgency = urgency;
  }

  /** Takes note of a change of the entry in the state, whoever has made it. */
  observe(before: Entry | undefined, entry: Entry | undefined): void {
    if (!entry) {
      this.isOwed = true;
      return;
    }
    const { state, loadedAt, stale } = entry;
    // No action turns an entry back to `'idle'`, so the whole state has been replaced by an older one.
    const isUndone = state.status === 'idle' && !!before && hasEnded(before.state);
    const isNewlyLoaded = loadedAt !== undefined && loadedAt !== before?.loadedAt;
    this.isOwed = isUndone || !!stale || (this.isOwed && !isNewlyLoaded);
    if (entry.pages !== before?.pages) this.isCursorInDoubt = false;
    // Our own request is taken out before its ending is dispatched. So if one is still here, someone else has written
    // the entry, and the request is spoiled.
    if (before?.state.status === 'pending' && state.status !== 'pending') this.noteEdit(undefined);
  }

  /** Owes a reload, unless one is in flight. An aborted reload is still here while it dispatches its `failed`. */
  oweReloadUnlessInFlight(): void {
    if (!this.reload || this.reload.run.stopped) this.owe('at once');
  }

  /** Takes out the reload in flight, counts that as a restart, and owes another. */
  takeReloadForRestart(): Request {
    this.restartCount++;
    this.owe('at once');
    return this.take('reload');
  }

  owe(urgency: Urgency): void {
    this.expectStale(urgency);
    this.isOwed = true;
  }

  forgetOwedReload(): void {
    this.isOwed = false;
    this.owedUrgency = 'at once';
  }

  /** Tells both requests of an edit that has been confirmed. See `Request.noteEdit`. */
  noteEdit(replay: Edit | undefined): void {
    this.reload?.noteEdit(replay);
    this.nextPage?.noteEdit(replay);
  }

  /** Tells both requests of a write that has been confirmed. */
  noteWrite(write: Write, edit: Edit): void {
    this.reload?.noteWrite(write, edit);
    this.nextPage?.noteWrite(write, edit);
  }

  distrustCursor(): void {
    this.isCursorInDoubt = true;
  }

  add(kind: RequestKind, request: Request): void {
    this[kind] = request;
    this.hasAnnouncedStart = true;
    if (kind === 'reload') this.forgetOwedReload();
  }

  /** Takes out a request, so that its ending no longer reaches the entry. The state still says `'pending'`. */
  take(kind: RequestKind): Request {
    const request = this[kind]!;
    this[kind] = undefined;
    return request;
  }

  /** Takes out both requests, since the state is about to stop saying `'pending'`, and returns their runs. */
  takeAll(): LiveRun[] {
    const runs = [this.reload?.run, this.nextPage?.run].filter((run) => !!run);
    this.reload = this.nextPage = undefined;
    this.hasAnnouncedStart = false;
    return runs;
  }

  /** Resets the count of restarts: the entry has been given all of its data, or no more tries follow for now. */
  endRestarts(): void {
    this.restartCount = 0;
  }

  noteResponse({ startedAt }: Request): void {
    this.lastRequestedAt = startedAt;
  }
}

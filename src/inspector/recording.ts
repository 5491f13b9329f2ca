import { waitOf, type QueryTask } from '../query/inspect.js';
import { onStop } from '../run/attempt.js';
import { isAborted } from '../run/errors.js';
import type { Attempt, LiveRun, LoosePolicy, Next } from '../run/records.js';
import { identify, type Identity } from './identify.js';
import { noteOf } from './note.js';
import { isNegligible } from './outbox-gates.js';
import { printLine, printMessage } from './print.js';
import type { Span, Trace } from './trace.js';
import { currentTurn } from './turn.js';

/** A run may retry for ever, so only this many of its newest spans are kept. */
const MAX_SPANS = 30;

type Place = Pick<Trace, 'serial' | 'parent' | 'beganEarlier'>;

/** Notes what happens to one live run. */
export class Recording {
  private readonly start = performance.now();
  private readonly spans: Span[] = [];
  /** When the run last went on through its gates. */
  private advancedAt = this.start;
  private advancedInTurn: number | undefined;
  private lastWait: string | undefined;
  private attempts = 0;
  /** One span that stands for any attempts that began before the recording did. */
  private readonly earlierWork: Span | undefined;
  private knownAs: Identity | undefined;
  /** A run that ends in another tab loses its policies at that moment. */
  private readonly policies: readonly LoosePolicy[];

  constructor(
    readonly run: LiveRun,
    readonly place: Place,
    private readonly task: QueryTask | undefined,
  ) {
    this.policies = run.plan.policies;
    if (!place.beganEarlier) this.advancedInTurn = currentTurn();
    else if (run.started)
      this.earlierWork = this.add({ label: 'Work', status: 'running', start: this.start });
  }

  /** Whether this is the load whose call has just caused a request. */
  hasCaused({ kind, name, key }: QueryTask): boolean {
    const { run, task } = this;
    const isRequest = kind === 'request' || kind === 'pages';
    return isRequest && !this.hasWaited() && !run.outcome && task?.name === name && task.key === key;
  }

  /** Notes that the gate which held the run has let it go on. */
  endWait(): void {
    const now = performance.now();
    const wait = this.waitUntil(now);
    if (wait) {
      this.add(wait);
      this.lastWait = this.gate();
    }
    this.advancedAt = now;
    this.advancedInTurn = currentTurn();
  }

  /** Calls the worker, and notes how that attempt goes. */
  recordAttempt(attempt: Attempt, callWorker: Next, onChange: () => void): Promise<unknown> {
    const start = performance.now();
    // Describe the params now, since the worker may mutate them.
    this.identity();
    if (this.earlierWork) this.close(this.earlierWork, attempt.number > 1 ? 'failed' : 'done');
    this.attempts = Math.max(this.attempts + 1, attempt.number);
    const span = this.add({ label: `Attempt ${this.attempts}`, status: 'running', start });
    const close = (status: Span['status'], error?: unknown): void => {
      this.close(span, status, printMessage(error));
      onChange();
    };
    const reject = (error: unknown): void => close(isAborted(error) ? 'aborted' : 'failed', error);

    // A worker that has timed out may never settle.
    const withdraw = onStop(attempt, reject);
    const answer = callWorker(attempt);
    void answer.then(() => close('done'), reject).then(withdraw);
    return answer;
  }

  /** Gives the run as it stands. */
  read(now: number): Trace {
    const { run, place, start } = this;
    const { outcome } = run;
    const { name, params, role, waitsFor } = this.identity();
    const { attempts, lastWait } = this;
    const hasFailed = this.spans[this.spans.length - 1]?.status === 'failed';
    const wait = this.waitUntil(now);
    const gate = this.gate();
    // A call that ends during a negligible pause has not ended because of it.
    const isGateNoise = outcome?.status === 'aborted' && gate && isNegligible(gate, now - this.advancedAt);
    const note = noteOf({
      outcome,
      role,
      waitsFor: (waitsFor && !outcome && waitOf(run, this.task!)) || waitsFor,
      gate: isGateNoise ? undefined : gate,
      pausedFor: run.pausedFor,
      endedElsewhere: this.hasEndedElsewhere(),
      lastWait,
      attempts,
      hasFailed,
      hasWaited: this.hasWaited(),
    });
    const status: Trace['status'] =
      outcome?.status ?? (this.hasStarted() && !run.pausedFor ? 'running' : 'waiting');
    const spans = this.spans.map((span) => (span.end === undefined ? { ...span, status, end: now } : span));
    if (wait) spans.push(wait);
    return {
      ...place,
      name,
      params,
      status,
      note,
      message: messageOf(run),
      start,
      end: now,
      spans,
    };
  }

  private identity(): Identity {
    return (this.knownAs ??= identify(this.run, this.task));
  }

  private hasStarted(): boolean {
    return this.run.started ?? this.attempts > 0;
  }

  private hasEndedElsewhere(): boolean {
    const { plan, meta } = this.run;
    return plan.policies !== this.policies && !!meta && 'otherTab' in meta;
  }

  /** A gate such as `when` may let a run go on from inside its own call. That is no wait, however slow it is. */
  private hasWaited(): boolean {
    return this.advancedInTurn !== currentTurn();
  }

  /** The kind of the gate that holds the run, or at which it has ended. */
  private gate(): string | undefined {
    // Such a run is marked as started, though in this tab it has never left its gate.
    const isPastGates = this.hasStarted() && !this.hasEndedElsewhere();
    return isPastGates ? undefined : this.policies[this.run.position - 1]?.kind;
  }

  private waitUntil(end: number): Span | undefined {
    const gate = this.gate();
    if (!gate || !this.hasWaited() || isNegligible(gate, end - this.advancedAt)) return undefined;
    return {
      label: `Wait for ${this.identity().waitsFor ?? gate}`,
      status: 'waiting',
      start: this.advancedAt,
      end,
    };
  }

  private add(span: Span): Span {
    if (this.spans.push(span) > MAX_SPANS) this.spans.shift();
    return span;
  }

  private close(span: Span, status: Span['status'], message?: string): void {
    const index = this.spans.indexOf(span);
    if (index >= 0) this.spans[index] = { ...span, status, message, end: performance.now() };
  }
}

function messageOf({ outcome, thrown }: LiveRun): string | undefined {
  if (outcome?.status === 'failed') return printMessage(outcome.error) ?? printLine(outcome.error);
  return outcome?.status === 'aborted' ? printMessage(thrown) : undefined;
}

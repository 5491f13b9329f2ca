import { onStop } from './attempt.js';
import type { Attempt, Send } from './records.js';

/**
 * A worker's fifth argument, which users know as `WorkerContext`. Making an `AbortController` takes longer
 * than a whole run, so `signal` is made only when the worker first reads it.
 */
export class Context {
  declare readonly id: number;
  declare readonly attempt: number;
  declare readonly detached: Send;
  declare private readonly source: Attempt;
  declare private controller?: AbortController;

  constructor(source: Attempt) {
    this.id = source.run.id;
    this.attempt = source.number;
    this.detached = source.run.dispatch;
    this.source = source;
  }

  get signal(): AbortSignal {
    if (!this.controller) {
      const controller = (this.controller = new AbortController());
      onStop(this.source, (error) => controller.abort(error));
    }
    return this.controller.signal;
  }
}

export { durable, idempotencyKey, type DurableOptions } from './durable.js';
export { isUnreachable } from './unreachable.js';
export { openOutbox } from './open-outbox.js';
export type { OutboxOptions, OutboxProblem, OutboxStorage } from './options.js';

import { demandCount } from '../checks/limits.js';
import { advance } from '../run/advance.js';
import { onEnd } from '../run/end.js';
import type { LiveRun } from '../run/records.js';
import { append, createRing, unlink, type Ring } from '../values/ring.js';
import { scheduleAdmission } from './admission.js';
import { checkLaneOptions, laneFinder, type Lane, type LimitOptions } from './lane.js';
import { policy, type Policy } from './policy.js';

/** The options of `queue`. */
export interface QueueOptions<Params> extends LimitOptions<Params> {
  /** How many calls may wait. A call that finds the queue full fails. The default is 100,000. */
  readonly maxWaiting?: number | undefined;
}

/** The calls that wait in a lane. */
interface Line extends Ring {
  length: number;
}

interface Waiter extends Ring {
  readonly run: LiveRun;
  readonly limit: number;
}

/**
 * Runs calls in the order in which they were made, `limit` at a time. A call that fails or is aborted does not stop the rest.
 * @example save.with(queue({ key: (note) => note.id }))
 */
export function queue<Params>(options: QueueOptions<Params> = {}): Policy<Params> {
  checkLaneOptions(options, 'queue', ['limit', 'maxWaiting']);
  const enter = laneFinder('queue', options);
  const { limit = 1, maxWaiting = 100_000 } = options;
  // With a wrong limit every call would wait for ever, in silence, so the production build refuses it too.
  demandCount(limit, 1, 'queue', 'limit');
  demandCount(maxWaiting, 0, 'queue', 'maxWaiting');

  return policy({
    kind: 'queue',
    group: options.group,
    gate(run) {
      const lane: Lane & { line?: Line } = enter(run);
      if (lane.holders.has(run) || (!lane.line?.length && lane.holders.size < limit)) {
        lane.holders.add(run);
        return true;
      }
      const line = (lane.line ??= openLine(lane));
      if (line.length >= maxWaiting) {
        throw new Error(
          `${run.plan.name}: the queue is full (maxWaiting is ${maxWaiting}); call less often or raise it`,
        );
      }
      const waiter = { run, limit } as Waiter;
      append(line, waiter);
      line.length++;
      onEnd(run, () => leave(line, waiter));
      return false;
    },
  });
}

function leave(line: Line, waiter: Waiter): void {
  if (waiter.next !== waiter) line.length--;
  unlink(waiter);
}

function openLine(lane: Lane): Line {
  const line = Object.assign(createRing(), { length: 0 });
  const admit = (): void => {
    while (line.length > 0) {
      const first = line.next as Waiter;
      if (lane.holders.size >= first.limit) return;
      leave(line, first);
      lane.holders.add(first.run);
      advance(first.run);
    }
  };
  (lane.onLeave ??= {}).queue = () => scheduleAdmission(admit);
  return line;
}

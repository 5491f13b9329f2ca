import { afterAdmission } from '../../policies/admission.js';
import type { Write } from './write.js';

/**
 * Follows one entry's writes from each to the next in its queue, so that twelve queued writes cost one reload and not
 * twelve. The cache cannot see a policy's queue. It only sees that a write leaves a queue, or is sent, right after
 * another has ended.
 */
export class Handover {
  /** How many writes have ended so recently that their queues may not have let the next one go yet. */
  private handovers = 0;
  private readonly successors = new Set<Write>();

  /** True for two microtasks after a write has ended, if others have yet to be sent. */
  get isHandingOver(): boolean {
    return this.handovers > 0;
  }

  /** Whether a write that was let go by the ending of another has yet to end. */
  get hasSuccessorInFlight(): boolean {
    return this.successors.size > 0;
  }

  /** A write has ended while others wait. `onHandedOver` is called once the next of its queue, if any, has been sent. */
  awaitSuccessor(onHandedOver: () => void): void {
    this.handovers++;
    afterAdmission(() => {
      this.handovers--;
      onHandedOver();
    });
  }

  /** A write has ended and owes a reload, which waits only for what that ending lets go, and not for other queues. */
  forgetSuccessors(): void {
    this.successors.clear();
  }

  writeLetGo(write: Write): void {
    if (this.isHandingOver) this.successors.add(write);
  }

  writeEnded(write: Write): void {
    this.successors.delete(write);
  }
}

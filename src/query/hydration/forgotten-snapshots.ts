import type { Snapshot } from './snapshot.js';

/**
 * 32 kB. After 20,000 snapshots, about 1 in 100 unseen snapshots that are no newer than those is mistaken for a seen
 * one.
 */
const BITS = 2 ** 18;

const MULTIPLIERS = [0x9e3779b1, 0x85ebca6b, 0xc2b2ae35];

/**
 * Remembers the snapshots that a store received long ago, in a fixed amount of memory: a Bloom filter of their ids, and
 * the time of the newest. It always recognises such a snapshot. It may also mistake an unseen snapshot for one of them,
 * which only costs a request.
 */
export class ForgottenSnapshots {
  private bytes: Uint8Array | undefined;
  private latest = -Infinity;

  add({ id, madeAt }: Pick<Snapshot, 'id' | 'madeAt'>): void {
    this.bytes ??= new Uint8Array(BITS / 8);
    for (const bit of bitsOf(id)) this.bytes[bit >> 3]! |= 1 << (bit & 7);
    this.latest = Math.max(this.latest, madeAt);
  }

  mayInclude({ id, madeAt }: Snapshot): boolean {
    return madeAt <= this.latest && bitsOf(id).every((bit) => this.bytes![bit >> 3]! & (1 << (bit & 7)));
  }
}

const bitsOf = (id: string): number[] =>
  MULTIPLIERS.map((multiplier) => {
    let hash = 0;
    for (let at = 0; at < id.length; at++) hash = Math.imul(hash ^ id.charCodeAt(at), multiplier);
    // The high bits of a product are the well mixed ones.
    return Math.floor(((hash >>> 0) / 2 ** 32) * BITS);
  });

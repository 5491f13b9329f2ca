/** A set of call ids that knows its oldest. It is a binary heap, so no operation grows in line with its size. */
export class OldestFirst {
  private readonly members = new Set<string>();
  /** It may still have ids that were deleted. Each of those is dropped when it comes to the top. */
  private heap: string[] = [];

  get oldest(): string | undefined {
    while (this.heap[0] !== undefined && !this.members.has(this.heap[0])) this.dropTop();
    return this.heap[0];
  }

  hasOlderThan(id: string): boolean {
    return (this.oldest ?? id) < id;
  }

  add(id: string): void {
    this.members.add(id);
    const { heap } = this;
    let at = heap.length;
    for (let parent; at > 0 && heap[(parent = (at - 1) >> 1)]! > id; at = parent) heap[at] = heap[parent]!;
    heap[at] = id;
  }

  delete(id: string): void {
    this.members.delete(id);
    // One old id that stays would keep all the deleted ones beneath it. A sorted list is a heap.
    if (this.heap.length > 2 * this.members.size + 16) this.heap = [...this.members].sort();
  }

  private dropTop(): void {
    const { heap } = this;
    const last = heap.pop()!;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1]! < heap[child]!) child++;
      if (heap[child]! >= last) break;
      heap[at] = heap[child]!;
      at = child;
    }
    if (heap.length > 0) heap[at] = last;
  }
}

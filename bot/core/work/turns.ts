/** A queue in which owners take turns, each with its own items in order. */
export class Turns<Item extends { readonly owner: string }> {
  private readonly waiting = new Map<string, Item[]>();

  get isEmpty(): boolean {
    return this.waiting.size === 0;
  }

  get owners(): number {
    return this.waiting.size;
  }

  has(owner: string): boolean {
    return this.waiting.has(owner);
  }

  add(item: Item): void {
    const items = this.waiting.get(item.owner);
    if (items) items.push(item);
    else this.waiting.set(item.owner, [item]);
  }

  /** The next item of the first owner who is not busy. That owner goes to the back. */
  take(busy: readonly string[]): Item | undefined {
    for (const [owner, items] of this.waiting) {
      if (busy.includes(owner)) continue;
      this.waiting.delete(owner);
      if (items.length > 1) this.waiting.set(owner, items);
      return items.shift();
    }
    return undefined;
  }

  takeAll(): Item[] {
    const items = [...this.waiting.values()].flat();
    this.waiting.clear();
    return items;
  }
}

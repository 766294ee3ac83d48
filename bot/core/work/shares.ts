/** Who goes next in a lane: requests in the order that they came, but later for someone who takes more than their share. */

/** The time that someone has had counts half as much after this long. */
const HALF_LIFE_MS = 30_000;
/** An ordinary question takes less, and is not held against whoever asked. */
const FREE_MS = 300;
/** Each further request that someone has waiting counts as this much time. */
const WAITING_MS = 600;
/** A request goes back in the queue by its owner's load times this. It is large, since a flood's requests grow old. */
const DELAY_FOR_LOAD = 60;

export interface Claim {
  readonly owner: string;
  /** When the request came. All its jobs have the same, so that it keeps its place between them. */
  readonly since: number;
}

/** The time that each user has had of late. */
export class Usage {
  private readonly had = new Map<string, { readonly ms: number; readonly at: number }>();
  private sweptAt = 0;

  of(owner: string, now: number): number {
    const last = this.had.get(owner);
    return last ? last.ms * 0.5 ** ((now - last.at) / HALF_LIFE_MS) : 0;
  }

  add(owner: string, ms: number): void {
    const now = performance.now();
    this.had.set(owner, { ms: this.of(owner, now) + ms, at: now });
    if (now - this.sweptAt < HALF_LIFE_MS) return;
    this.sweptAt = now;
    for (const each of this.had.keys()) if (this.of(each, now) < 1) this.had.delete(each);
  }
}

export class FairQueue<Item extends Claim> {
  /** Each owner's items, those of their oldest request first. */
  private readonly waiting = new Map<string, Item[]>();

  constructor(private readonly usage: Usage) {}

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
    const items = this.waiting.get(item.owner) ?? [];
    items.splice(items.findLastIndex(({ since }) => since <= item.since) + 1, 0, item);
    this.waiting.set(item.owner, items);
  }

  /** In milliseconds, how much the owner of this item asks besides: 0 for someone with one ordinary question. */
  loadOf({ owner, since }: Claim, now = performance.now()): number {
    const others = this.waiting.get(owner)?.reduce((count, item) => count + Number(item.since !== since), 0) ?? 0;
    return Math.max(this.usage.of(owner, now) - FREE_MS, 0) + others * WAITING_MS;
  }

  /** The item that `take` would give. */
  next(busy: readonly string[]): Item | undefined {
    const now = performance.now();
    let [best, earliest]: [Item | undefined, number] = [undefined, Number.POSITIVE_INFINITY];
    for (const [item] of this.waiting.values()) {
      if (item.since >= earliest || busy.includes(item.owner)) continue;
      const place = item.since + DELAY_FOR_LOAD * this.loadOf(item, now);
      if (place < earliest) [best, earliest] = [item, place];
    }
    return best;
  }

  /** The first in line among the items of owners who are not busy. */
  take(busy: readonly string[]): Item | undefined {
    const item = this.next(busy);
    const items = item && this.waiting.get(item.owner);
    items?.shift();
    if (item && items?.length === 0) this.waiting.delete(item.owner);
    return item;
  }

  takeAll(): Item[] {
    const items = [...this.waiting.values()].flat();
    this.waiting.clear();
    return items;
  }
}

/** Trusted: a map that can go back to an earlier size, for what is known along one branch of a proof. */
export class Trail<Key, Value = true> extends Map<Key, Value> {
  private readonly order: Key[] = [];

  /** Keeps the earlier value, if the key has one. */
  add(key: Key, value: Value): void {
    if (this.has(key)) return;
    this.order.push(key);
    this.set(key, value);
  }

  undo(size: number): void {
    while (this.order.length > size) this.delete(this.order.pop() as Key);
  }
}

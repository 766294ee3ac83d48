/**
 * Recursion that deep input cannot overflow. Write the function as a generator, call itself with
 * `yield* call(f(x))`, and start it with `run(f(x))`: the pending calls then live on the heap.
 */
export type Deep<T> = Generator<Deep<unknown>, T, unknown>;

export function* call<T>(computation: Deep<T>): Deep<T> {
  return (yield computation) as T;
}

export function run<T>(computation: Deep<T>): T {
  const pending: Deep<unknown>[] = [computation];
  let result: unknown;
  while (pending.length > 0) {
    const next = pending[pending.length - 1].next(result);
    if (next.done) {
      pending.pop();
      result = next.value;
    } else {
      pending.push(next.value);
    }
  }
  return result as T;
}

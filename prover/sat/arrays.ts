type Numbers = Int8Array | Int32Array | Float64Array;

/** A copy with room for at least `length` numbers. It at least doubles, so that growing step by step is linear. */
export function grown<T extends Numbers>(array: T, length: number): T {
  const Kind = array.constructor as new (length: number) => T;
  const copy = new Kind(Math.max(length, 2 * array.length));
  copy.set(array);
  return copy;
}

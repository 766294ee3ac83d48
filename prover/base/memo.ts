/** Trusted: a cache that users' input cannot make grow. */

/** Remembers the results for the last `capacity` keys that were new. What throws is not remembered. */
export function memoised<Key, Value>(compute: (key: Key) => Value, capacity = 256): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    const found = known.get(key);
    if (found !== undefined || known.has(key)) return found as Value;
    const value = compute(key);
    if (known.size >= capacity) known.delete(known.keys().next().value as Key);
    known.set(key, value);
    return value;
  };
}

/** Trusted: freezes plain objects and arrays with all that they hold. What is frozen already is taken to be so all through. */
export function deeplyFrozen<T>(value: T): T {
  if (Object.isFrozen(value)) return value;
  const reached = new Set([value as object]);
  for (const outer of reached)
    for (const inner of Object.values(outer)) if (!Object.isFrozen(inner)) reached.add(inner);
  for (const each of reached) Object.freeze(each);
  return value;
}

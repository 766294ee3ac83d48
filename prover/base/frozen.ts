/** Trusted: freezes a small table of plain objects and arrays, with all that it holds. */
export function deeplyFrozen<T>(table: T): T {
  if (typeof table === "object" && table !== null) Object.values(Object.freeze(table)).forEach(deeplyFrozen);
  return table;
}

import type { Duty } from "../core/duties.js";

/** What the features do by the clock. */
export const duties: readonly Duty[] = [];

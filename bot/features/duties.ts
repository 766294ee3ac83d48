import type { Duty } from "../core/duties.js";
import { reminders } from "./course/student/reminders.js";

/** What the features do by the clock. */
export const duties: readonly Duty[] = [reminders];

/** Work that a feature does by the clock. A duty runs on every tick of every instance, so it must be safe to repeat. */

import type { Place } from "../../exercises/core/place.js";
import type { Course } from "../../exercises/course/course.js";
import type { Core } from "./port.js";

export interface Duty {
  /** For the log. */
  readonly name: string;
  /** Runs for each course, before its results and its next exercise are posted. */
  inCourse?(core: Core, course: Course, now: Date): Promise<void>;
  /** Runs for each connected platform, whether or not it has a course. */
  onPlatform?(core: Core, platform: Place["platform"], now: Date): Promise<void>;
}

import type { Duty } from "../core/duties.js";
import { rememberOpenExercises } from "./course/open-exercises.js";
import { quizResults } from "./course/quiz/results.js";
import { reminders } from "./course/student/reminders.js";
import { handInAtDeadlines } from "./derive/deadline.js";

/** What the features do by the clock. */
export const duties: readonly Duty[] = [handInAtDeadlines, reminders, quizResults, rememberOpenExercises];

import type { Duty } from "../core/port.js";
import { rememberOpenExercises } from "./course/open-exercises.js";
import { quizResults } from "./course/quiz/results.js";
import { reminders } from "./course/student/reminders.js";
import { deriveTutor } from "./derive/tutor.js";
import { tableauTutor } from "./tableau/tutor.js";
import { handInAtDeadlines } from "./tutor/deadline.js";

/** What the features do by the clock. */
export const duties: readonly Duty[] = [
  handInAtDeadlines(deriveTutor),
  handInAtDeadlines(tableauTutor),
  reminders,
  quizResults,
  rememberOpenExercises,
];

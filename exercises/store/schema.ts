/** The tables as the latest migration leaves them. Times are milliseconds since 1970, and flags are 0 or 1. */
export interface Tables {
  format: { version: number };
  claims: { key: string; token: string; expires_at: number };
  controls: { id: string; owner: string | null; data: string; expires_at: number | null };
  states: { owner: string; channel: string; name: string; data: string; version: number; expires_at: number };
  /** A row for each term. `ended_at` is 0 for the one that is running. */
  courses: PlaceKey & {
    id: string;
    settings: string;
    seed: string;
    created_at: number;
    revision: number;
    term: number;
    ended_at: number;
  };
  /** A course with no row here follows the syllabus from its start. */
  plans: { course_id: string; plan: string };
  assignments: AssignmentKey & {
    day: string;
    exercise: string;
    opens_at: number;
    closes_at: number;
    voided: number;
    points: number;
    attempts: number;
    hint_cost: number;
    sheet: number | null;
    title: string | null;
  };
  /** What is still to be sent. `try_at` is both the time of the next try and the end of a sender's lease. */
  posts: AssignmentKey & {
    kind: "exercise" | "results" | "solution";
    try_at: number;
    tries: number;
    first_try_at: number | null;
    error: string | null;
  };
  students: {
    course_id: string;
    user_id: string;
    name: string;
    hidden: number;
    student_id: string | null;
    /** Minutes before a deadline. */
    remind: number | null;
  };
  extensions: WorkKey & { due_at: number };
  hints: WorkKey & { step: number; request_id: string; at: number };
  answers: AnswerRow;
  /** Answers that came after the deadline. They count only once they are accepted. */
  late_answers: AnswerRow;
  /** The log of changes to marks. `target` is the step that is undone, or the late answer that is accepted. */
  changes: WorkKey & {
    step: number;
    kind: "set" | "excuse" | "attempt" | "accept" | "undo";
    request_id: string;
    at: number;
    by_id: string;
    by_name: string;
    reason: string;
    points: number | null;
    target: number | null;
  };
  quizzes: PlaceKey & {
    id: string;
    data: string;
    closes_at: number;
    tries: number;
    expires_at: number;
    try_at: number | null;
    counts: string | null;
  };
  votes: { quiz_id: string; voter: string; choice: string };
}

interface AnswerRow extends WorkKey {
  attempt: number;
  request_id: string;
  at: number;
  text: string;
  normal_form: string;
  marks: number;
  bonus: number;
  hints: number;
  points: number;
  /** Null until it has been worked out. */
  mistake?: string | null;
}

interface PlaceKey {
  platform: "discord" | "slack" | "rehearsal";
  server: string;
  channel: string;
}

interface AssignmentKey {
  course_id: string;
  number: number;
}

/** One student's work on one exercise. */
export interface WorkKey extends AssignmentKey {
  user_id: string;
}

/** Every table with content, each after those that it refers to, with its primary key. */
export const KEYS = {
  claims: ["key"],
  controls: ["id"],
  states: ["owner", "channel", "name"],
  courses: ["id"],
  plans: ["course_id"],
  assignments: ["course_id", "number"],
  posts: ["course_id", "number", "kind"],
  students: ["course_id", "user_id"],
  extensions: ["course_id", "number", "user_id"],
  hints: ["course_id", "user_id", "number", "step"],
  answers: ["course_id", "number", "user_id", "attempt"],
  late_answers: ["course_id", "number", "user_id", "attempt"],
  changes: ["course_id", "user_id", "number", "step"],
  quizzes: ["id"],
  votes: ["quiz_id", "voter"],
} as const satisfies { [Table in Exclude<keyof Tables, "format">]: (keyof Tables[Table])[] };

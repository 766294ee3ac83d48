/** The tables as the latest migration leaves them. Times are milliseconds since 1970, and flags are 0 or 1. */
export interface Tables {
  format: { version: number };
  claims: { key: string; token: string; expires_at: number };
  controls: { id: string; owner: string | null; data: string; expires_at: number | null };
  states: { owner: string; channel: string; name: string; data: string; version: number; expires_at: number };
  courses: {
    id: string;
    platform: "discord" | "slack" | "rehearsal";
    server: string;
    channel: string;
    settings: string;
    seed: string;
    created_at: number;
    revision: number;
  };
  /** Exercises that wait their turn. A skipped one stays, so that the generator does not offer it again. */
  queue: { course_id: string; key: string; position: number; exercise: string; skipped: number };
  assignments: AssignmentKey & {
    day: string;
    exercise: string;
    queued: number;
    opens_at: number;
    closes_at: number;
    voided: number;
  };
  /** What is still to be sent. `try_at` is both the time of the next try and the end of a sender's lease. */
  posts: AssignmentKey & {
    kind: "exercise" | "results" | "solution";
    try_at: number;
    tries: number;
    first_try_at: number | null;
    error: string | null;
  };
  students: { course_id: string; user_id: string; name: string; hidden: number; student_id: string | null };
  extensions: WorkKey & { due_at: number };
  hints: WorkKey & { step: number; request_id: string; at: number };
  answers: WorkKey & {
    attempt: number;
    request_id: string;
    at: number;
    text: string;
    normal_form: string;
    marks: number;
    bonus: number;
    hints: number;
    points: number;
  };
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
  queue: ["course_id", "key"],
  assignments: ["course_id", "number"],
  posts: ["course_id", "number", "kind"],
  students: ["course_id", "user_id"],
  extensions: ["course_id", "number", "user_id"],
  hints: ["course_id", "user_id", "number", "step"],
  answers: ["course_id", "number", "user_id", "attempt"],
} as const satisfies { [Table in Exclude<keyof Tables, "format">]: (keyof Tables[Table])[] };

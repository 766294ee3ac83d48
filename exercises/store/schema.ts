import type { Change } from "../course/class.js";

/**
 * The tables as the latest migration leaves them. Times are milliseconds since 1970, and flags are 0 or 1. A column with
 * a `?` has a default, so an insert may leave it out.
 */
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
  /** Earlier plans, with the settings that went with them, for Undo. */
  plan_versions: { course_id: string; revision: number; plan: string; settings: string };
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
    grace_ms?: number;
    /** The late policy, as JSON. */
    late?: string | null;
    /** The title and prompt that the parts of one exercise share, as JSON. */
    shared?: string | null;
    /** When the solution was published to the class. */
    solution_at?: number | null;
  };
  /** What is still to be sent. `try_at` is both the time of the next try and the end of a sender's lease. */
  posts: AssignmentKey & {
    kind: "exercise" | "results" | "solution" | "notice";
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
    /** Their extra time on every deadline. */
    allowance_ms?: number;
  };
  extensions: WorkKey & { due_at: number };
  hints: WorkKey & { step: number; request_id: string; at: number };
  answers: AnswerRow;
  /** Answers that came after the deadline. They count only once they are accepted. */
  late_answers: AnswerRow;
  /** The log of changes to marks. `target` is the step that is undone, or the late answer that is accepted. */
  changes: WorkKey & {
    step: number;
    kind: Change["kind"];
    request_id: string;
    at: number;
    by_id: string;
    by_name: string;
    reason: string;
    points: number | null;
    target: number | null;
  };
  /** A file that was handed in. Until the student says where it belongs, it has no `number`, and expires. */
  files: {
    course_id: string;
    id: string;
    user_id: string;
    number: number | null;
    /** Orders the files of one answer. */
    place: number;
    type: "jpg" | "pdf" | "heic";
    bytes: number;
    /** A hash of the file as it was sent, by which a second copy is known. */
    digest: string;
    at: number;
    expires_at: number | null;
  };
  file_contents: { course_id: string; id: string; data: Uint8Array };
  /** A rubric as JSON, once the staff have changed the one that the exercise was posted with. */
  rubrics: AssignmentKey & { lines: string };
  /** What a marker made of a written answer. It reaches the answer's row when it is released. */
  markings: WorkKey & {
    /** The `request_id` that the answer had when it was marked. */
    version: string;
    /** The places of the rubric's lines that apply, as JSON. */
    lines: string;
    /** Points beside those of the lines. */
    extra: number;
    comment: string;
    by_id: string;
    by_name: string;
    at: number;
    released_at: number | null;
  };
  /** The marker who has an answer or an appeal in hand. */
  reservations: WorkKey & { marker: string; expires_at: number };
  skips: WorkKey & { marker: string; at: number };
  /** `after_step` is the length of the log of changes when the appeal was made. A mark that is set later settles it. */
  appeals: WorkKey & {
    round: number;
    request_id: string;
    at: number;
    reason: string;
    after_step: number;
    settled_at: number | null;
    by_id: string | null;
    by_name: string | null;
    reply: string | null;
  };
  /** The outbox of direct messages. `due_at` is both the time of the next try and the end of a sender's lease. */
  direct_messages: {
    key: string;
    owner: string;
    platform: PlaceKey["platform"];
    /** Null once it has been sent or given up. */
    data: string | null;
    state: "waiting" | "sent" | "refused";
    tries: number;
    queued_at: number;
    due_at: number;
    expires_at: number;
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
  /** What it earned, before the cost of lateness. */
  points: number;
  /** A person has yet to mark it, or to release its mark. */
  waiting?: number;
  /** The share of its points that lateness costs. */
  late_percent?: number;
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
  plan_versions: ["course_id", "revision"],
  assignments: ["course_id", "number"],
  posts: ["course_id", "number", "kind"],
  students: ["course_id", "user_id"],
  extensions: ["course_id", "number", "user_id"],
  hints: ["course_id", "user_id", "number", "step"],
  answers: ["course_id", "number", "user_id", "attempt"],
  late_answers: ["course_id", "number", "user_id", "attempt"],
  changes: ["course_id", "user_id", "number", "step"],
  files: ["course_id", "id"],
  file_contents: ["course_id", "id"],
  rubrics: ["course_id", "number"],
  markings: ["course_id", "number", "user_id"],
  reservations: ["course_id", "number", "user_id"],
  skips: ["course_id", "number", "user_id", "marker"],
  appeals: ["course_id", "number", "user_id", "round"],
  direct_messages: ["key"],
  quizzes: ["id"],
  votes: ["quiz_id", "voter"],
} as const satisfies { [Table in Exclude<keyof Tables, "format">]: (keyof Tables[Table])[] };

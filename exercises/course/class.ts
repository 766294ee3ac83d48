/** A course's students and their work. */
import type { Assignment, Course } from "./course.js";

export interface Student {
  readonly userId: string;
  /** Their latest display name: untrusted text. */
  readonly name: string;
  /** Whether the leaderboard leaves their name out. */
  readonly hidden: boolean;
  /** What the university knows them by, if they have said. */
  readonly studentId: string | undefined;
  /** How many minutes before a deadline they want a reminder, if they want one. */
  readonly remind: number | undefined;
  /** Their extra time on every deadline, if the staff have allowed any. */
  readonly allowanceMs?: number;
}

/** An answer that is kept. */
export interface Answer {
  /** The exercise's. */
  readonly number: number;
  readonly userId: string;
  /** From 1, with late answers counted apart. Unfinished work that the deadline handed in has 0. */
  readonly attempt: number;
  /** It came when answers had stopped counting, so it counts only if the staff accept it. */
  readonly late: boolean;
  /** A person has yet to mark it, or to release its mark. Until then its marks and points say nothing. */
  readonly waiting: boolean;
  readonly at: number;
  readonly text: string;
  readonly normalForm: string;
  /** From 0 to 1. */
  readonly marks: number;
  readonly bonus: boolean;
  /** Its kind of mistake, if one was stored with it. */
  readonly mistake: string | undefined;
  /** How many hints had been taken when it arrived. */
  readonly hints: number;
  /** Its points before the cost of lateness. */
  readonly earned: number;
  /** The share of those that it loses for having come in the late days. */
  readonly latePercent: number;
  readonly points: number;
}

/** A line of the log of marks: what one of the staff decided about one student and one exercise. */
export interface Change {
  readonly id: string;
  readonly number: number;
  readonly userId: string;
  /** From 1, for this student and exercise. */
  readonly step: number;
  /** `remark`: a written answer was marked again after its mark had been released. */
  readonly kind: "set" | "excuse" | "attempt" | "accept" | "undo" | "remark";
  /** The mark that was set. */
  readonly points?: number;
  /** The step that was undone, or the `attempt` of the late answer that was accepted. */
  readonly target?: number;
  readonly at: number;
  readonly by: { readonly id: string; readonly name: string };
  /** Untrusted text, which may be empty. */
  readonly reason: string;
}

/** What a student has done on one exercise, and what the staff have made of it. */
export interface Effort {
  /** Those that count: a late one is here once it has been accepted. */
  readonly answers: readonly Answer[];
  /** The late answers that do not count. */
  readonly late: readonly Answer[];
  readonly hints: number;
  /** Those in force, oldest first. */
  readonly changes: readonly Change[];
}

/** A student's points by the exercise's number, with no entry where they have no mark, yet or at all. */
export type Scores = readonly (number | undefined)[];

export interface Marks {
  readonly scores: Scores;
  /** The numbers of the exercises that are left out of their total. */
  readonly excused: readonly number[];
  /** The numbers of those on which their answer waits for a person to mark it. */
  readonly waiting: readonly number[];
}

export interface Scored extends Student, Marks {}

/** Everything that totals are reckoned from, at one moment. */
export interface Class {
  readonly course: Course;
  readonly students: readonly Scored[];
  /** The exercises that have been posted and not voided, oldest first. */
  readonly counted: readonly Assignment[];
  readonly at: number;
}

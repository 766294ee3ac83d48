/** What a course is made of. Moments are milliseconds since 1970; a day is an ISO date in the course's zone. */

import { z } from "zod";
import { NOTATIONS, type Notation } from "../../prover/notation/dialect.js";
import { LOGIC_NAME } from "../../prover/notation/logic-schema.js";
import { COMPARED, type Exercise } from "../core/exercise.js";
import type { Place } from "../core/place.js";
import { kindOf } from "../kinds/catalog.js";
import { SYSTEM } from "../systems/stored.js";

/** So many calendar days and minutes after the post; with `time`, at that local time. */
export const DEADLINE = z.object({
  days: z.int(),
  minutes: z.int(),
  time: z.string().optional(),
  /** It moves on from there to a posting day. */
  postingDay: z.boolean().optional(),
  /** It moves on from there to this day of the week. Monday is 1. */
  weekday: z.int().optional(),
});
export type Deadline = z.infer<typeof DEADLINE>;

export const NEXT_POSTING_DAY: Deadline = { days: 1, minutes: 0, postingDay: true };

/** An answer up to `days` days late counts, less `percent` of the marks that it earns for each day begun. */
export const LATE_POLICY = z.object({ days: z.int(), percent: z.number() });
export type LatePolicy = z.infer<typeof LATE_POLICY>;

/** What the parts of one exercise have in common. Both are untrusted text. */
export const SHARED = z.object({ title: z.string().optional(), prompt: z.string().optional() });
export type Shared = z.infer<typeof SHARED>;

/** Stored as JSON. A field that is added later needs a default. */
export const SETTINGS = z.object({
  /** The local time of the daily post, as HH:MM. */
  time: z.string().default("09:00"),
  zone: z.string().default("UTC"),
  /** Monday is 1. */
  days: z.array(z.int()).default([1, 2, 3, 4, 5, 6, 7]),
  deadline: DEADLINE.default(NEXT_POSTING_DAY),
  firstDay: z.string().optional(),
  lastDay: z.string().optional(),
  /** In order and apart, each with its first and last day. */
  holidays: z.array(z.object({ from: z.string(), to: z.string() })).default([]),
  paused: z.boolean().default(false),
  /** Whether a thread is opened under each exercise. */
  threads: z.boolean().default(false),
  leaderboard: z.enum(["everyone", "instructors"]).default("everyone"),
  /** The ids of the instructors, who are told when a post fails, and of the roles that count as instructors. */
  instructors: z.array(z.string()).default([]),
  roles: z.array(z.string()).default([]),
  /** The same for assistants, who handle marks and extensions. */
  assistants: z.array(z.string()).default([]),
  assistantRoles: z.array(z.string()).default([]),
  /** The logics that the course compares, as its plan names them. */
  logics: z.array(LOGIC_NAME).default([...COMPARED]),
  /** Whose way of printing formulas and proofs the course follows. */
  notation: z.enum(Object.keys(NOTATIONS) as Notation[]).default("paper"),
  /** The Hilbert systems that its plan declares. */
  systems: z.array(SYSTEM).default([]),
});

export type Settings = z.infer<typeof SETTINGS>;
export type DayRange = Settings["holidays"][number];

export interface Course {
  readonly id: string;
  readonly place: Place;
  readonly settings: Settings;
  readonly seed: string;
  /** No post is due for a time before this. */
  readonly createdAt: number;
  /** Grows with each change to the settings, the plan or the list of exercises. */
  readonly revision: number;
  /** From 1. Each term is a course of its own, in the same channel. */
  readonly term: number;
  /** Set once the term has been archived. */
  readonly endedAt?: number;
}

/** What an exercise is worth, and how it may be tried. */
export interface Stakes {
  readonly points: number;
  readonly attempts: number;
  /** In points, for each hint. */
  readonly hintCost: number;
}

export const USUAL_POINTS = 10;

/** What a plan leaves unsaid: the points and attempts of the kind, and a fifth of the points for a hint. */
export function stakesOf(
  exercise: Exercise,
  { points = kindOf(exercise).points?.(exercise) ?? USUAL_POINTS, attempts, hintCost }: Partial<Stakes> = {},
): Stakes {
  return {
    points,
    attempts: attempts ?? kindOf(exercise).attempts,
    hintCost: hintCost ?? Math.max(1, Math.round(points / 5)),
  };
}

/** An exercise as set in a course. */
export interface Assignment extends Stakes {
  /** From 1, in the order of posting. That of a part is a key: see `numbers.ts`. */
  readonly number: number;
  readonly day: string;
  readonly exercise: Exercise;
  /** If it was posted together with other exercises or parts, the `number` of the first of them. */
  readonly sheet?: number;
  /** That of its entry in the plan: untrusted text. */
  readonly title?: string;
  /** If it is a part, the title and prompt of its exercise, which are shown above its own. */
  readonly shared?: Shared;
  readonly opensAt: number;
  /** The class's deadline, as it is shown. `deadlines.ts` says when an answer is late. */
  readonly closesAt: number;
  /** The deadline of the student for whom this was looked up; the class's if there was none. */
  readonly dueAt: number;
  /** How long after a deadline an answer is still on time. */
  readonly graceMs?: number;
  /** Without one, a late answer counts only if the staff accept it. */
  readonly late?: LatePolicy;
  /** Once its solution is out, the last deadline that had passed by then. Moving the class's deadline clears it. */
  readonly solutionAt?: number;
  readonly voided: boolean;
}

/** One student's own deadline for one exercise. */
export interface Extension {
  readonly number: number;
  readonly userId: string;
  readonly dueAt: number;
}

/**
 * An exercise as it is stored: plain JSON, with formulas and models as text, already settled by the prover. Courses keep
 * these for good, so a field may be added but never changed; anything else needs a new `version`.
 */
import { z } from "zod";
import { ALL_LOGICS, CONDITIONS, type Logic } from "../../prover/logics/logics.js";

export const KINDS = [
  "classify",
  "refute",
  "separate",
  "frames",
  "gap",
  "derive",
  "hilbert",
  "saturated",
  "flaw",
] as const;
export type Kind = (typeof KINDS)[number];

/** The logics that a course compares, unless its plan names others. */
export const COMPARED: readonly Logic[] = ["FIK", "IK", "LIK"];
export const MOST_COMPARED = 6;

export const CONNECTIVES = ["not", "and", "or", "imp", "box", "dia", "top", "bot"] as const;
export type Connective = (typeof CONNECTIVES)[number];

export const FRAME_QUESTIONS = ["conditions", "forcing", "repair"] as const;

/** The topics of the syllabus and the generator, beside the course's logics. An instructor's exercise may name others. */
export const TOPICS = [
  "intuitionistic",
  "classical",
  "negation",
  "modal basics",
  "forcing",
  "frame conditions",
  "extensions",
  "derivations",
  "Hilbert proofs",
  "saturation",
  "proofs in words",
] as const;
export type Topic = (typeof TOPICS)[number] | Logic;

export const HARDEST = 5;

const logic = z.enum(ALL_LOGICS);
const count = z.int().positive();

const common = z.object({
  version: z.literal(1),
  /** Equal for two exercises that differ only in the names of atoms and worlds and the order of parts. */
  key: z.string(),
  title: z.string().optional(),
  /** What its evidence turns on. Exercises with the same idea are kept apart. */
  idea: z.string().optional(),
  /** Never empty. They may hint at the answer, so they are shown only with the solution. */
  topics: z.array(z.string()),
  difficulty: count.max(HARDEST),
  /** In ASCII. Where the student supplies the formula, this is the sample answer's. */
  formula: z.string(),
  /** The logics that it compares, where they are not the usual ones. */
  compared: z.array(logic).optional(),
  /** In each of the logics that it compares. */
  verdicts: z.partialRecord(logic, z.enum(["valid", "invalid"])),
  /** An answer that earns full marks, as a student would type it. */
  answer: z.string(),
  /** The author's first hint, and their remark on the solution. */
  hint: z.string().optional(),
  remark: z.string().optional(),
});

/** A formula is wanted that is valid in one logic and not in another, with at most `size` symbols of the student's. */
const separation = common.extend({ validIn: logic, invalidIn: logic, size: count });

const single = z.discriminatedUnion("kind", [
  common.extend({ kind: z.literal("classify") }),
  /** `fewest` is the number of worlds that earns the bonus, where it is proved that no countermodel has fewer. */
  common.extend({ kind: z.literal("refute"), logic, fewest: count.optional() }),
  separation.extend({
    kind: z.literal("separate"),
    part: z.string().optional(),
    without: z.array(z.enum(CONNECTIVES)),
    /** The most atoms that the formula may have. */
    atoms: z.int().nonnegative().optional(),
  }),
  /** `template` is a formula with `?` for the gap. */
  separation.extend({ kind: z.literal("gap"), template: z.string() }),
  common.extend({
    kind: z.literal("frames"),
    question: z.enum(FRAME_QUESTIONS),
    model: z.string(),
    /** A repair is one new R edge that makes the model one of this logic. */
    logic,
    /** The conditions that are asked about, where they are not FC, DC and BC. */
    conditions: z.array(z.enum(CONDITIONS)).optional(),
  }),
  /** If `unaided`, the tutor lists no fitting rules, and counts those that are misapplied. */
  common.extend({ kind: z.literal("derive"), logic, unaided: z.boolean().optional() }),
  common.extend({ kind: z.literal("hilbert"), logic }),
  common.extend({ kind: z.literal("saturated"), logic, sequent: z.string() }),
  /** `lines` are a proof in `provedIn`, which is offered as one in `logic`. `wrong` has the numbers of those that fail there. */
  common.extend({
    kind: z.literal("flaw"),
    logic,
    provedIn: logic,
    lines: z.array(z.object({ depth: z.int(), text: z.string() })),
    wrong: z.array(z.object({ number: count, condition: z.enum(CONDITIONS) })),
  }),
]);

const varied = z.object({ variants: z.array(single).optional() });

/** Each student is set the exercise itself or one of its `variants`, which are as hard and have other answers. */
export type Exercise = z.infer<typeof single> & { variants?: z.infer<typeof single>[] };
export type ExerciseOf<K extends Kind> = Extract<Exercise, { kind: K }>;

/** Checks parsed JSON from storage. Throws if it is not an exercise that this release knows. */
export function storedExercise(json: unknown): Exercise {
  return { ...single.parse(json), ...varied.parse(json) };
}

export function comparedOf({ compared }: Pick<Exercise, "compared">): readonly Logic[] {
  return compared ?? COMPARED;
}

export const KIND_NAMES: Readonly<Record<Kind, string>> = {
  classify: "Classify",
  refute: "Refute",
  separate: "Separate",
  frames: "Frames",
  gap: "Fill the gap",
  derive: "Derive",
  hilbert: "Hilbert proof",
  saturated: "Read off the model",
  flaw: "Find the wrong step",
};

/** Where the answer is one of a few options there is one attempt, so that trying them in turn wins nothing. */
export const ATTEMPTS: Readonly<Record<Kind, number>> = {
  classify: 1,
  frames: 1,
  refute: 3,
  separate: 3,
  gap: 3,
  derive: 3,
  hilbert: 3,
  saturated: 3,
  flaw: 1,
};

/** Every exercise has this many hints, each telling more than the last. */
export const HINTS = 3;

export interface Grade {
  /** From 0 to 1. Only a derivation earns anything between. */
  readonly marks: number;
  /** The answer is right, and a countermodel with the fewest worlds possible. */
  readonly bonus: boolean;
  /**
   * `unreadable`: a typo, an answer that breaks the exercise's stated rules, or one that the prover could not decide. It
   * is not stored, and uses no attempt. `waiting`: a person has yet to mark it, so `marks` says nothing.
   */
  readonly state: "unreadable" | "marked" | "waiting";
  /** The answer in the public post's atoms and a standard form, so that equal answers can be counted together. */
  readonly normalForm: string;
  /** For a wrong answer, its kind of mistake in a few words, the same for every student: "DC fails", "missed IK". */
  readonly mistake?: string;
  /** It was not marked because its reading rests on a guess. */
  readonly guessed?: boolean;
}

/** What an author may say about an exercise: the columns of an imported file, and the options of `/course add`. */
export const FIELDS = {
  kind: KINDS.join(", "),
  formula: "The formula; for gap, with ? in the gap",
  logic: "The logic (the course's main one if left out); for separate, gap and flaw, where it is valid",
  against: "For separate and gap: the logic where it must not be valid; for flaw, where the proof is offered",
  compare: "The logics to compare, if not the course's, such as K, KT, S4",
  model: "For frames: the model, such as a <= b; a R c; p: b",
  question: `For frames: ${FRAME_QUESTIONS.join(", ")}`,
  answer: "A sample answer, which is checked (needed for separate)",
  size: "For separate and gap: the most symbols that an answer may have",
  part: "For separate: a formula that the answer must contain",
  without: "For separate: connectives that the answer may not use",
  atoms: "For separate: the most atoms that the answer may have",
  title: "A title, shown with the exercise",
  topics: "Topics, separated by commas",
  difficulty: `From 1 to ${HARDEST}`,
  hint: "Your own first hint",
  remark: "A remark shown with the solution",
} as const;

export type Fields = { readonly [Name in keyof typeof FIELDS]?: string };

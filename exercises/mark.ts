import type { Limits } from "../prover/base/budget.js";
import { InputError } from "../prover/base/errors.js";
import { clip } from "../prover/notation/print.js";
import type { Exercise, Grade } from "./core/exercise.js";
import type { Passage } from "./core/passage.js";
import { orRefusal, unlessRefused } from "./core/refusals.js";
import { endsAttempts } from "./kinds/catalog.js";
import { rulesOf } from "./kinds/index.js";
import type { Judgement } from "./kinds/kind.js";
import { Version } from "./kinds/version.js";

export interface Marked {
  readonly grade: Grade;
  /** Unless the attempt is the `final` one, it does not tell the right answer. */
  feedback(final?: boolean): Passage;
}

export interface Strictness {
  /** An answer whose reading rests on a guess is not marked even if it is right, so the reply tells nothing about it. */
  readonly strict?: boolean;
}

const LONGEST_ANSWER = 6000;
const LONGEST_NORMAL_FORM = 2000;
const UNMARKED: Grade = { marks: 0, bonus: false, state: "unreadable", normalForm: "" };

/** Marks an answer in the student's own atoms or, failing that, in those of the public post. No answer makes it throw. */
export function mark(
  exercise: Exercise,
  student: string | undefined,
  answer: string,
  limits: Limits = {},
  { strict = false }: Strictness = {},
): Marked {
  const own = new Version(exercise, student);
  const judged = attempt(own, answer, limits);
  if (!(judged instanceof InputError)) return marked(own, judged, strict);
  const inPublic = own.variant === 0 && own.renaming.length > 0 && attempt(new Version(exercise), answer, limits);
  if (inPublic && !(inPublic instanceof InputError)) {
    const note = "You used the atoms of the public post, so that is the version which was marked.";
    return marked(own, inPublic, strict, note);
  }
  // Of the two refusals, the one to show is about the version whose atoms the student used.
  const uses = (name: string): boolean => answer.split(/[^\p{L}\d_']/u).includes(name);
  const meantPublic = own.renaming.some(([name]) => uses(name)) && !own.renaming.some(([, name]) => uses(name));
  const { message, excerpt } = inPublic && meantPublic ? inPublic : judged;
  return { grade: UNMARKED, feedback: () => (excerpt ? [message, { typed: excerpt }] : [message]) };
}

function attempt(version: Version, answer: string, limits: Limits): Judgement | InputError {
  if (answer.length > LONGEST_ANSWER) {
    return new InputError(
      `That is too long: the limit is ${LONGEST_ANSWER.toLocaleString("en")} characters. Shorten it.`,
    );
  }
  const rules = rulesOf(version.exercise.kind);
  const judged = orRefusal(() => rules.judge(version, answer, limits));
  if (judged instanceof InputError || judged.marks > 0 || judged.waiting) return judged;
  // The example is known by its reading, so that it is free however it was spaced or copied.
  const { example } = rules.form(version);
  const shown = example === undefined ? undefined : unlessRefused(() => rules.judge(version, example, limits));
  if (shown?.normalForm !== judged.normalForm) return judged;
  return new InputError("That is the example, which only shows how to type an answer. Send one of your own.");
}

function marked({ exercise, variant }: Version, judgement: Judgement, strict: boolean, ...notes: string[]): Marked {
  const { marks, waiting, bonus = false, mistake, guess, feedback } = judgement;
  if (guess && (strict || marks < 1)) return { grade: { ...UNMARKED, guessed: true }, feedback: () => guess };
  // Equal answers to different variants are not the same answer.
  const normalForm = `${variant > 0 ? `version ${variant + 1}: ` : ""}${judgement.normalForm}`;
  return {
    grade: {
      marks,
      bonus,
      state: waiting ? "waiting" : "marked",
      normalForm: clip(normalForm, LONGEST_NORMAL_FORM),
      ...(marks < 1 && mistake && { mistake }),
    },
    feedback: (final = true) => [...notes, ...feedback(final || endsAttempts(exercise, judgement))],
  };
}

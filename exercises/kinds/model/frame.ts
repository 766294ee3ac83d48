/** Build a frame to order: one that meets some conditions and breaks others, with some formulas valid and others not. */
import { Budget, type Limits } from "../../../prover/base/budget.js";
import { InputError } from "../../../prover/base/errors.js";
import type { Condition, Logic } from "../../../prover/logics/logics.js";
import { frameOfSize } from "../../../prover/models/validity.js";
import { readConditions, requireSpeakable } from "../../../prover/notation/definition/read.js";
import { parseModel, showModel } from "../../../prover/notation/model.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { ascii, show } from "../../../prover/notation/print.js";
import type { Formula } from "../../../prover/syntax/formula.js";
import type { Model } from "../../../prover/syntax/model.js";
import { conditionSentence } from "../../../render/logics/words.js";
import { conditionName, counted } from "../../../render/text/words.js";
import { FieldError, type FieldReader, short } from "../../core/fields.js";
import { canonicalFrame } from "../../core/matching/models.js";
import { canonicalFormula } from "../../core/matching/terms.js";
import { violationsOf } from "../../core/models.js";
import type { Passage, QuestionPart } from "../../core/passage.js";
import { conditionsNamed, demandsOf, frameHint, howToRefute } from "../shared/advice.js";
import { type Fault, faultLabel, faultsShown, notAModel, violationLine } from "../shared/faults.js";
import { refutationOn, refutationShown } from "../shared/frame-validity.js";
import { frameIdea } from "../shared/ideas.js";
import { blankModelForm, readModelAnswer } from "../shared/models.js";
import { Version } from "../version.js";
import type { ModelWanted } from "./data.js";
import { denial, MOST_WORLDS } from "./demands.js";
import { formulasIn, listFields, MODEL_FIELDS, type OwnRules, requireFewWorlds } from "./model.js";

interface Demands {
  readonly logic: Logic;
  readonly meets: readonly Condition[];
  readonly breaks: readonly Condition[];
  readonly valid: readonly Formula[];
  readonly invalid: readonly Formula[];
}

const FRAME_FIELDS = ["meets", "breaks", "valid", "invalid"];
/** The search is for one frame among all, with every valuation of each, so it stops sooner than that for a model. */
const LARGEST_SOUGHT = 5;
const WORK = 20_000_000;

export function asksForFrame(fields: FieldReader): boolean {
  return FRAME_FIELDS.some((field) => fields.optional(field, Boolean));
}

export const frameRules: OwnRules = {
  make(fields, limits) {
    const mixed = MODEL_FIELDS.find((field) => fields.optional(field, Boolean));
    if (mixed) throw new FieldError(mixed, "This asks for a model, and the other fields for a frame. Make two parts.");
    const logic = fields.logic();
    const conditions = (text: string): Condition[] => {
      const found = readConditions(text);
      requireSpeakable(logic, found);
      return found;
    };
    const [meets, breaks] = ["meets", "breaks"].map((field) => [...new Set(fields.list(field, conditions)?.flat())]);
    const [valid, invalid] = ["valid", "invalid"].map((field) => formulasIn(fields, field, logic));
    const worlds = fields.integer("worlds", 1, MOST_WORLDS);
    const demands = { logic, meets, breaks, valid, invalid };
    const formula = short(denial(valid, invalid));
    const frame =
      fields.optional("answer", (text) => withoutAtoms(readModelAnswer(text, formula, logic).model)) ??
      smallestFrame(demands, Math.min(worlds ?? MOST_WORLDS, LARGEST_SOUGHT), limits);
    const asked = { meets, breaks, valid: valid.map(ascii), invalid: invalid.map(ascii) };
    return {
      own: {
        kind: "model",
        logic,
        holds: [],
        fails: [],
        everywhere: [],
        frame: asked,
        worlds,
        answer: showModel(frame),
      },
      formula,
      detail: ["frame", logic, canonicalFormula(formula), meets, "but not", breaks, worlds].join(" "),
      topic: "frame conditions",
      effort: 0.5 + 0.6 * (frame.worlds.length - 1),
    };
  },

  fields: (exercise) => listFields(exercise, exercise.frame ?? {}),

  ideas: ({ answer }) => [`answer ${frameIdea(parseModel(answer).model)}`],

  secrets(exercise) {
    const { valid, invalid } = demandsIn(new Version(exercise));
    return { formulas: [parseFormula(exercise.formula), ...valid, ...invalid].filter(({ size }) => size > 1) };
  },

  summary(version) {
    const { logic, meets, breaks, valid, invalid } = demandsIn(version);
    const said = {
      with: meets.map((name) => conditionName(name)),
      without: breaks.map((name) => conditionName(name)),
      validating: valid.map(show),
      "not validating": invalid.map(show),
    };
    const parts = Object.entries(said).flatMap(([how, all]) => (all.length > 0 ? `${how} ${all.join(", ")}` : []));
    return `Build a frame of ${logic} ${parts.join("; ")}`;
  },

  question: (version) => [`Give a frame of ${version.exercise.logic}.`, ...demandsShown(version)],

  given: (version) => [`A frame of ${version.exercise.logic} is wanted.`, ...demandsShown(version)],

  form: ({ exercise }) => ({ ...blankModelForm(undefined, exercise.logic), multiline: true }),

  judge(version, answer) {
    const { model, notes, guess } = readModelAnswer(answer, version.formula, version.exercise.logic);
    requireFewWorlds(model, version.exercise, "frame");
    const [frame, demands] = [withoutAtoms(model), demandsIn(version)];
    const fault = faultIn(frame, demands);
    return {
      marks: fault ? 0 : 1,
      normalForm: canonicalFrame(frame),
      mistake: fault?.mistake,
      guess,
      feedback: () => [...notes, ...(fault?.feedback() ?? reasons(frame, demands))],
    };
  },

  hints(version) {
    const { logic, breaks, invalid } = demandsIn(version);
    const frame = parseModel(version.exercise.answer).model;
    const start = [
      "Start with the worlds at which something must fail, and add pairs only where the other demands need them.",
      ...breaks.map((name) => `This must fail: ${conditionSentence(name)}`),
      ...invalid.map((formula) => howToRefute(formula, [logic])),
    ];
    return [
      [start.slice(0, 2).join(" ")],
      [`It can be done with ${counted(frame.worlds.length, "world")}.`],
      frameHint(frame, logic),
    ];
  },

  solution: (version) => reasons(parseModel(version.exercise.answer).model, demandsIn(version)),
};

function withoutAtoms(model: Model): Model {
  return { ...model, valuation: new Map() };
}

function demandsIn(version: Version<ModelWanted>): Demands {
  const { logic, frame } = version.exercise;
  const { meets = [], breaks = [], valid = [], invalid = [] } = frame ?? {};
  const own = (texts: readonly string[]): Formula[] => texts.map((text) => version.swap(parseFormula(text)));
  return { logic, meets, breaks, valid: own(valid), invalid: own(invalid) };
}

function demandsShown(version: Version<ModelWanted>): QuestionPart[] {
  const { logic, meets, breaks, valid, invalid } = demandsIn(version);
  const { worlds } = version.exercise;
  const shown = (formulas: readonly Formula[], one: string, many: string): QuestionPart[] =>
    formulas.length > 0 ? [formulas.length > 1 ? many : one, ...formulas.map((formula) => ({ formula }))] : [];
  const own = demandsOf(logic);
  return [
    ...shown(valid, "This must be valid on it:", "Each of these must be valid on it:"),
    ...shown(invalid, "This must not be valid on it:", "None of these may be valid on it:"),
    ...(own.startsWith("Any") ? [] : [`${own.replace(/^Its (?:classical )?frame/, `As a frame of ${logic}, it`)}.`]),
    ...(meets.length > 0 ? [`It must meet ${conditionsNamed(meets)}.`] : []),
    ...(breaks.length > 0 ? [`It must not meet ${conditionsNamed(breaks, "or")}.`] : []),
    ...(worlds ? [`It may have at most ${counted(worlds, "world")}.`] : []),
  ];
}

function faultIn(frame: Model, { logic, meets, breaks, valid, invalid }: Demands): Fault | undefined {
  const fault = notAModel(frame, logic);
  if (fault) return fault;
  const violations = violationsOf(frame, meets);
  if (violations.length > 0)
    return { mistake: faultLabel(violations), feedback: () => faultsShown(frame, violations, logic) };
  const unwanted = (mistake: string, ...lines: string[]): Fault => ({
    mistake,
    feedback: () => [...lines, { model: frame, logic }],
  });
  const met = breaks.find((name) => violationsOf(frame, [name]).length === 0);
  if (met) {
    const name = conditionName(met);
    return unwanted(`it meets ${name}`, `This frame meets ${name}, and should not.`, conditionSentence(met));
  }
  for (const formula of valid) {
    const refutation = refutationOn(frame, formula);
    if (!refutation) continue;
    return { mistake: "a formula is not valid on it", feedback: () => refutationShown(refutation, formula, logic) };
  }
  const unrefuted = invalid.find((formula) => !refutationOn(frame, formula));
  return (
    unrefuted &&
    unwanted(
      "a formula is valid on it",
      `${show(unrefuted)} is valid on this frame, and should not be: no valuation makes it fail at any world.`,
    )
  );
}

function reasons(frame: Model, { logic, meets, breaks, valid, invalid }: Demands): Passage {
  const violations = violationsOf(frame, breaks);
  const refuted = invalid.flatMap((formula) => {
    const refutation = refutationOn(frame, formula);
    return refutation ? refutationShown(refutation, formula, logic) : [];
  });
  return [
    `This is a frame of ${logic}${meets.length > 0 ? `, and it meets ${conditionsNamed(meets)}` : ""}.`,
    ...violations.map((violation) => violationLine(violation, frame)),
    ...valid.map((formula) => `${show(formula)} is valid on it.`),
    ...(refuted.length > 0 ? refuted : [{ model: frame, logic, violations }]),
  ];
}

/** A frame with the fewest worlds, of at most `most`. Throws an InputError if there is none. */
function smallestFrame(demands: Demands, most: number, limits: Limits): Model {
  const wanted = { ...demands, breaks: demands.breaks.map((name) => [name]) };
  const budget = new Budget({ ...limits, work: WORK });
  for (let size = 1; size <= most; size++) {
    const frame = budget.attempt((within) => frameOfSize(wanted, size, within));
    if (frame && faultIn(frame, demands)) throw new Error("The checker rejected a frame from the SAT solver.");
    if (frame) return frame;
    if (budget.stopped)
      throw new InputError("Unknown: the search for such a frame ran out. Give one as the answer, or ask for less.");
  }
  throw new InputError(
    `No frame of ${demands.logic} with at most ${counted(most, "world")} does all this. Ask for less, or give a larger one as the answer.`,
  );
}

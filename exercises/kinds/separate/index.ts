/** Give a formula that is valid in one logic and not in another, under a constraint. */

import type { Limits } from "../../../prover/base/budget.js";
import { InputError } from "../../../prover/base/errors.js";
import { definitionOf } from "../../../prover/logics/logics.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { ascii, show } from "../../../prover/notation/print.js";
import { atom, type Formula, subformulas, substitute } from "../../../prover/syntax/formula.js";
import { listed } from "../../../render/text/words.js";
import { FieldError, MOST_ATOMS, MOST_SYMBOLS, readShortFormula } from "../../core/fields.js";
import { lettersOf, ordered, storedText, symbolCount } from "../../core/formulas.js";
import { canonicalFormula } from "../../core/matching/terms.js";
import type { Rules } from "../kind.js";
import { constraintsInWords, readWithout, refuseBeyond } from "../shared/constraints.js";
import { proofIdeas } from "../shared/ideas.js";
import {
  aim,
  axiomsBetween,
  mistakeIn,
  readPair,
  refusePadding,
  refuseQuotation,
  separates,
  whatDiffers,
  why,
  whyNot,
} from "../shared/separation.js";
import { DOTS, shapeHints } from "../shared/shape-hints.js";
import type { Version } from "../version.js";
import type { Separate } from "./data.js";
import { generator } from "./generator.js";

/** Unless the author says otherwise, an answer may be this much longer than the sample. */
const ROOM = 2;

export const rules: Rules<Separate> = {
  make(fields, limits) {
    const pair = readPair(fields);
    const given = fields.optional("answer", fields.asFormula);
    const formula = given ?? fields.required("formula", fields.asFormula, "a sample answer");
    const part = fields.optional("part", fields.asFormula);
    const own = {
      kind: "separate",
      ...pair,
      size: fields.integer("size", 1, MOST_SYMBOLS) ?? Math.min(MOST_SYMBOLS, symbolCount(formula) + ROOM),
      part: part && ascii(part),
      without: readWithout(fields),
      atoms: fields.integer("atoms", 0, MOST_ATOMS),
      answer: ascii(formula),
    } satisfies Partial<Separate>;
    fields.optional(given ? "answer" : "formula", () => {
      if (!isAnswer(formula, own, part, limits))
        throw new InputError(`This is not ${aim(pair)}. Change it or the logics.`);
    });
    if (part?.kind === "atom")
      throw new FieldError("part", "An atom is no constraint. Give a compound formula, or none.");
    const detail = [aim(pair), part ? canonicalFormula(part) : own.size, own.without, own.atoms].join(" ");
    return { own, formula, detail, effort: 1.5 };
  },

  fields: ({ validIn, invalidIn, answer, size, part, without, atoms }) => ({
    formula: undefined,
    logic: validIn,
    against: invalidIn,
    answer,
    size: `${size}`,
    part,
    without: without.join(", "),
    atoms: atoms?.toString(),
  }),

  generator,

  logics: ({ validIn, invalidIn }) => [validIn, invalidIn],

  ideas: (exercise, limits) => proofIdeas(exercise, { proving: "separate" }, limits, exercise.validIn),

  secrets: ({ formula, part, size }) => ({
    formulas: [parseFormula(formula)],
    attempts: part === undefined ? undefined : { part: parseFormula(part), size },
  }),

  summary: (version) => `Give a formula ${aim(version.exercise)}: ${demands(version).join("; ")}`,

  question(version) {
    const { exercise } = version;
    const axioms = listed([...new Set(axiomsBetween(exercise).map(({ name }) => name))], "or");
    const matters = exercise.part
      ? ", and the given part must matter: with a new atom in its place, the formula must stop working"
      : "";
    return [
      `Give a formula that is ${aim(exercise)}. It must:`,
      ...demands(version).map((demand) => `• ${demand}`),
      `Each atom, constant and connective is one symbol. ${axioms ? `No instance of ${axioms} counts. ` : ""}No smaller part of your formula may be an answer by itself${matters}.`,
    ];
  },

  given: (version) => [`Your formula must be ${aim(version.exercise)}, and:`, ...rules.question(version).slice(1)],

  // Neither example is valid in any logic.
  form: ({ exercise: { validIn } }) => ({
    wanted: "a formula",
    example: definitionOf(validIn).propositional ? "p & q -> ~(p | q)" : "[]p & <>q -> ~(p | q)",
  }),

  judge(version, answer, limits) {
    const { exercise } = version;
    const notes: string[] = [];
    const formula = readShortFormula(answer, notes);
    const isRight = isAnswer(formula, exercise, partOf(version), limits);
    return {
      marks: isRight ? 1 : 0,
      normalForm: storedText(ordered(exercise.part ? version.swap(formula) : relettered(formula))),
      mistake: mistakeIn(formula, exercise, limits),
      feedback: () => ["Your formula:", { formula }, ...notes, ...(isRight ? why : whyNot)(formula, exercise, limits)],
    };
  },

  hints: ({ exercise, formula }) => [whatDiffers(exercise), ...shapeHints(formula)],

  solution: ({ exercise, formula }, limits) => ["One answer is:", { formula }, ...why(formula, exercise, limits)],
};

function partOf(version: Version<Separate>): Formula | undefined {
  const { part } = version.exercise;
  return part === undefined ? undefined : version.swap(parseFormula(part));
}

function demands(version: Version<Separate>): string[] {
  const part = partOf(version);
  return [...(part ? [`contain ${show(part)}`] : []), ...constraintsInWords(version.exercise)];
}

type Constraint = Pick<Separate, "validIn" | "invalidIn" | "size" | "without" | "atoms">;

/** Whether it separates the logics. Throws an InputError if it breaks a rule of the exercise. */
function isAnswer(formula: Formula, constraint: Constraint, part: Formula | undefined, limits: Limits): boolean {
  const refusal = (fault: string): InputError => new InputError(`${show(formula)} ${fault}`);
  refuseBeyond(formula, constraint);
  const copies = part && subformulas([formula]).filter((inner) => ordered(inner) === ordered(part));
  if (part && copies?.length === 0)
    throw refusal(`does not contain ${show(part)}. Put it in, with brackets around it.`);
  refuseQuotation(formula, constraint);
  if (!separates(formula, constraint, limits)) return false;
  refusePadding(formula, constraint, limits);

  if (part && separates(substitute(formula, new Map(copies?.map((copy) => [copy, DOTS]))), constraint, limits)) {
    throw refusal(`would work with anything in the place of ${show(part)}. Find a formula in which that part matters.`);
  }
  return true;
}

function relettered(formula: Formula): Formula {
  return substitute(formula, new Map(lettersOf(formula).map((name, index) => [atom(name), atom("pqrstu"[index])])));
}

/** Complete a formula so that it is valid in one logic and not in another. */

import type { Limits } from "../../../prover/base/budget.js";
import { InputError } from "../../../prover/base/errors.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { ascii, shapeOf, show, UNICODE } from "../../../prover/notation/print.js";
import {
  and,
  atom,
  bot,
  box,
  dia,
  type Formula,
  imp,
  not,
  or,
  subformulas,
  substitute,
  top,
} from "../../../prover/syntax/formula.js";
import { counted, listed } from "../../../render/text/words.js";
import { FieldError, MOST_SYMBOLS, readShortFormula, short } from "../../core/fields.js";
import { GAP, lettersOf, ordered, storedText, symbolCount } from "../../core/formulas.js";
import { canonicalFormula } from "../../core/matching/terms.js";
import type { Pair } from "../../core/prove.js";
import { unlessRefused } from "../../core/refusals.js";
import type { Rules } from "../kind.js";
import { refuseBeyond } from "../shared/constraints.js";
import { proofIdeas } from "../shared/ideas.js";
import {
  aim,
  mistakeIn,
  readPair,
  refusePadding,
  refuseQuotation,
  separates,
  whatDiffers,
  why,
  whyNot,
} from "../shared/separation.js";
import type { Version } from "../version.js";
import type { Gap } from "./data.js";
import { generator } from "./generator.js";

/** Where the author gives no sample answer, one is looked for up to this size. */
const LARGEST_SOUGHT = 3;

export const rules: Rules<Gap> = {
  make(fields, limits) {
    const pair = readPair(fields);
    const template = fields.required("formula", (text) => readTemplate(text, fields.asFormula), "~<>p -> ?");
    const limit = fields.integer("size", 1, MOST_SYMBOLS);
    const sample = (text: string): Formula => {
      const filling = fillingIn(fields.asFormula(text), template);
      if (isAnswer(filling, template, { ...pair, size: limit ?? MOST_SYMBOLS }, limits)) return filling;
      throw new InputError(`With this in the gap, the formula is not ${aim(pair)}. Change it or the logics.`);
    };
    const filling =
      fields.optional("answer", sample) ??
      smallestFilling(template, pair, Math.min(limit ?? LARGEST_SOUGHT, LARGEST_SOUGHT), limits);
    if (!filling)
      throw new FieldError("answer", `No very short formula makes this ${aim(pair)}. Give a sample answer.`);
    const size = limit ?? symbolCount(filling) + 1;
    return {
      own: { kind: "gap", ...pair, size, template: ascii(template), answer: ascii(filling) },
      formula: short(filled(template, filling)),
      detail: `${pair.validIn} ${canonicalFormula(template, [GAP.name])}`,
      effort: 0.25 * symbolCount(filling),
    };
  },

  fields: ({ template, validIn, invalidIn, answer, size }) => ({
    formula: template,
    logic: validIn,
    against: invalidIn,
    answer,
    size: `${size}`,
  }),

  generator,

  logics: ({ validIn, invalidIn }) => [validIn, invalidIn],

  ideas: (exercise, limits) => proofIdeas(exercise, { proving: "gap" }, limits, exercise.validIn),

  secrets: ({ template }) => ({ formulas: [readTemplate(template)] }),

  summary: (version) => `Make ${show(templateOf(version))} ${aim(version.exercise)}`,

  question(version) {
    const template = templateOf(version);
    const atoms = lettersOf(template);
    return [
      `Put a formula in the place of ? so that the whole is ${aim(version.exercise)}.`,
      { formula: template },
      `Use at most ${counted(version.exercise.size, "symbol")} (atoms, constants and connectives), and no atoms${atoms.length > 0 ? ` but ${listed(atoms)}` : ""}. The whole may not be an instance of an axiom, or have a smaller part that is an answer by itself.`,
    ];
  },

  given: (version) => [
    `With your formula in the place of ?, this must be ${aim(version.exercise)}.`,
    ...rules.question(version).slice(1),
  ],

  form: (version) => ({
    wanted: "the formula for the gap",
    example: `${lettersOf(templateOf(version))[0] ?? "true"} & false`,
  }),

  judge(version, answer, limits) {
    const { exercise } = version;
    const notes: string[] = [];
    const template = templateOf(version);
    const filling = fillingIn(readShortFormula(answer.replace(/^\s*\?\s*(?::=|=|:)(?!>)/, ""), notes), template);
    const isRight = isAnswer(filling, template, exercise, limits);
    const formula = filled(template, filling);
    return {
      marks: isRight ? 1 : 0,
      normalForm: storedText(ordered(version.swap(filling))),
      mistake: mistakeIn(formula, exercise, limits),
      feedback: () => [
        `With ${show(filling)} in the gap:`,
        { formula },
        ...notes,
        ...(isRight ? why : whyNot)(formula, exercise, limits),
      ],
    };
  },

  hints(version) {
    const filling = sampleOf(version);
    const atoms = lettersOf(filling);
    const { kind } = shapeOf(filling);
    const modalities = filling.modalDepth > 0 ? "a modality" : "no modality";
    return [
      whatDiffers(version.exercise),
      [
        `One answer has ${counted(symbolCount(filling), "symbol")}, ${modalities}, and ${atoms.length > 0 ? `only ${listed(atoms)} for atoms` : "no atoms"}.`,
      ],
      [
        filling.size === 1 || kind === "atom"
          ? "Try each atom and constant in turn."
          : `Its main connective is ${UNICODE[kind].trim()}.`,
      ],
    ];
  },

  solution: (version, limits) => [
    `One answer is ${show(sampleOf(version))}, which gives:`,
    { formula: version.formula },
    ...why(version.formula, version.exercise, limits),
  ],
};

/** The gap is parsed as an atom of this name. */
const STAND_IN = "ʘ";

/** A formula with `?`, `…` or `___` for the gap. */
export function readTemplate(text: string, parse: (text: string) => Formula = parseFormula): Formula {
  const pieces = text.split(/[?？…]|_{2,}|\.{3,}/);
  const template =
    pieces.length === 2 && substitute(parse(pieces.join(` ${STAND_IN} `)), new Map([[atom(STAND_IN), GAP]]));
  if (template && template !== GAP) return template;
  throw new InputError("Expected a formula with a gap in one place. Mark it with one ?, as in ~<>p -> ?");
}

function templateOf(version: Version<Gap>): Formula {
  return version.swap(readTemplate(version.exercise.template));
}

function sampleOf(version: Version<Gap>): Formula {
  return version.swap(parseFormula(version.exercise.answer));
}

function filled(template: Formula, filling: Formula): Formula {
  return substitute(template, new Map([[GAP, filling]]));
}

/** What was put in the gap, if the answer is the whole formula; otherwise the answer itself. */
function fillingIn(answer: Formula, template: Formula): Formula {
  const whole = ordered(answer);
  return (
    subformulas([answer]).find((part) => part.size < answer.size && ordered(filled(template, part)) === whole) ?? answer
  );
}

/** Whether the filled template separates the logics. Throws an InputError if the filling breaks a rule. */
function isAnswer(filling: Formula, template: Formula, rules: Pair & Pick<Gap, "size">, limits: Limits): boolean {
  const atoms = lettersOf(template);
  const foreign = lettersOf(filling).filter((name) => !atoms.includes(name));
  if (foreign.length > 0) {
    const allowed = listed([...atoms, "⊤", "⊥"]);
    throw new InputError(
      `The formula ${show(template)} has no ${listed(foreign, "or")}. Build your answer from ${allowed}.`,
    );
  }
  refuseBeyond(filling, { size: rules.size });
  const formula = short(filled(template, filling));
  refuseQuotation(formula, rules);
  if (!separates(formula, rules, limits)) return false;
  refusePadding(formula, rules, limits);
  return true;
}

/** A shortest answer of at most `size` symbols, if there is one. */
export function smallestFilling(template: Formula, pair: Pair, size: number, limits: Limits): Formula | undefined {
  const bySize: Formula[][] = [[], [...lettersOf(template).map(atom), top, bot]];
  for (let next = 2; next <= size; next++) {
    const joined = bySize
      .slice(0, next - 1)
      .flatMap((lefts, leftSize) =>
        lefts.flatMap((left) =>
          bySize[next - 1 - leftSize].flatMap((right) => [and, or, imp].map((join) => join(left, right))),
        ),
      );
    bySize.push([...bySize[next - 1].flatMap((body) => [not(body), box(body), dia(body)]), ...joined]);
  }
  return bySize.flat().find((filling) => unlessRefused(() => isAnswer(filling, template, { ...pair, size }, limits)));
}

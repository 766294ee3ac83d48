/** Choose the right ones among the author's options. */
import { InputError } from "../../../prover/base/errors.js";
import { parseModel, showModel } from "../../../prover/notation/model.js";
import { clip } from "../../../prover/notation/print.js";
import type { Formula } from "../../../prover/syntax/formula.js";
import { proseText, readProse } from "../../../render/prose/prose.js";
import { listed } from "../../../render/text/words.js";
import { asLogic, FieldError, fieldText, readShortFormula } from "../../core/fields.js";
import { symbolCount } from "../../core/formulas.js";
import type { Passage, QuestionPart } from "../../core/passage.js";
import { unlessRefused } from "../../core/refusals.js";
import type { Rules } from "../kind.js";
import { readGivenModel } from "../shared/given-model.js";
import { readSelection, selectionIn, selectionMistake, selectionText } from "../shared/selection.js";
import { briefly } from "../shared/subject.js";
import type { Version } from "../version.js";
import type { MultipleChoice } from "./data.js";

/** With "None of them", they fit in a menu. */
const MOST_OPTIONS = 20;
const LONGEST_OPTION = 300;
/** The verdict on a shorter formula, such as □p, is no secret. */
const SHORTEST_SECRET = 4;

export const rules: Rules<MultipleChoice> = {
  make(fields) {
    const prompt = fields.paragraphs("prompt");
    if (!prompt) throw new FieldError("prompt", "This is missing. Give the question that the options answer.");
    const options = fields.list("options", (text) => fields.asProse(text, LONGEST_OPTION).replace(/\n+/g, " ")) ?? [];
    if (options.length < 2 || options.length > MOST_OPTIONS) {
      throw new FieldError("options", `Give a list of 2 to ${MOST_OPTIONS} options.`);
    }
    const twin = options.find((option, index) => options.indexOf(option) < index);
    if (twin) throw new FieldError("options", `“${clip(twin, 30)}” is there twice. Take one out.`);
    const right = fields.required(
      "answer",
      (text) => readChoice(selectionIn(text), options),
      "[1] for the first option, or none",
    );
    const logic = fields.optional("logic", asLogic);
    const model = fields.optional("model", (text) => showModel(readGivenModel(text, { logic }, fields.notes)));
    const partMarks = fields.flag("part_marks");
    return {
      own: { kind: "choice", logic, options, model, partMarks, answer: selectionText(right) },
      detail: JSON.stringify([prompt, options, model]),
      effort: 0,
    };
  },

  fields: ({ options, model, partMarks, answer }) => ({
    options: fieldText(options),
    model,
    answer,
    part_marks: partMarks ? "yes" : undefined,
  }),

  // Every option is guarded alike, so that the guard does not tell which are right.
  secrets({ prompt = "", options, model }) {
    const formulas = options.flatMap((option) => formulasIn(option.includes("$") ? option : `$${option}$`));
    return {
      formulas: formulas.filter((formula) => symbolCount(formula) >= SHORTEST_SECRET),
      equivalents: formulasIn(prompt).filter((formula) => formula.size > 1),
      frame: model === undefined ? undefined : { model: parseModel(model).model },
    };
  },

  summary: ({ exercise }) => briefly(exercise.prompt ?? ""),

  question: optionsShown,

  given: optionsShown,

  form: ({ exercise: { options } }) => ({
    wanted: "the numbers of all the right options, separated by commas",
    choices: [
      ...options.map((option, index) => ({
        label: clip(`(${index + 1}) ${proseText(option)}`, 100),
        value: `${index + 1}`,
      })),
      ...(noneAmong(options) ? [] : [{ label: "None of them", value: "none" }]),
    ],
    multiple: true,
  }),

  judge({ exercise }, answer) {
    const [chosen, right] = [answer, exercise.answer].map((text) => readChoice(text, exercise.options));
    const mistake = selectionMistake(chosen, right);
    return {
      marks: !mistake ? 1 : exercise.partMarks ? shareOf(chosen, right, exercise.options.length) : 0,
      normalForm: selectionText(chosen),
      mistake,
      feedback: (final) => [`You chose: ${selectionText(chosen)}.`, ...(final && mistake ? solution(exercise) : [])],
    };
  },

  solution: ({ exercise }) => solution(exercise),
};

function optionsShown({ exercise: { options, model, logic } }: Version<MultipleChoice>): QuestionPart[] {
  return [
    ...(model === undefined ? [] : [{ model: parseModel(model).model, logic }]),
    ...options.map((option, index) => ({ prose: `(${index + 1}) ${option}` })),
  ];
}

function solution({ options, answer }: MultipleChoice): Passage {
  const right = readChoice(answer, options);
  if (right.length === 0) return ["None of the options is right."];
  return [
    right.length > 1 ? `The right options are ${listed(right)}.` : `The right option is ${right[0]}.`,
    ...right.map((number) => ({ prose: `(${number}) ${options[Number(number) - 1]}` })),
  ];
}

/** The share of the right options that were chosen, less that of the wrong ones. So choosing all, or at random, earns nothing. */
function shareOf(chosen: readonly string[], right: readonly string[], options: number): number {
  const hits = chosen.filter((number) => right.includes(number)).length;
  const share = hits / (right.length || 1) - (chosen.length - hits) / (options - right.length || 1);
  return Math.max(0, Math.floor(100 * share + 1e-9) / 100);
}

/** The number of an option such as "neither" or "none of these". */
function noneAmong(options: readonly string[]): string | undefined {
  const index = options.findIndex((option) => /^(?:none|neither)(?: of (?:them|these|the \w+))?\.?$/i.test(option));
  return index < 0 ? undefined : `${index + 1}`;
}

/** Options go by their numbers or, failing that, by their words. */
function readChoice(text: string, options: readonly string[]): string[] {
  const numbers = options.map((_, index) => `${index + 1}`);
  const plain = (words: string): string =>
    proseText(words)
      .normalize("NFKC")
      .replace(/[\s$]|\.$/g, "");
  const numberOf = (words: string): string | undefined => {
    if (numbers.includes(words.trim())) return words.trim();
    const isLike = (option: string): boolean => plain(option).toLowerCase() === plain(words).toLowerCase();
    const like = numbers.filter((_, index) => isLike(options[index]));
    return like.length === 1 ? like[0] : undefined;
  };
  const named = [[text], text.split(/[,;\n]|\band\b/).filter((words) => words.trim())]
    .map((all) => all.map(numberOf))
    .find((all) => all.length > 0 && all.every(Boolean));
  if (named) return numbers.filter((number) => named.includes(number));
  // The signs of a formula would be dropped from a selection, and what is left be misread.
  if (/[<>&|=~¬□◇∧∨⊃→]|\d\s*[-–]\s*\d/.test(text))
    throw new InputError(`Give the options by their numbers, from 1 to ${options.length}, such as “1, 2”.`);
  const chosen = readSelection(text.replace(/\boptions?\b/gi, " "), numbers);
  return chosen.length > 0 ? chosen : [noneAmong(options) ?? []].flat();
}

function formulasIn(prose: string): Formula[] {
  return readProse(prose).flatMap((piece) =>
    typeof piece === "string" ? [] : (unlessRefused(() => readShortFormula(piece.source, [])) ?? []),
  );
}

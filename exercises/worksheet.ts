import type { Limits } from "../prover/base/budget.js";
import { show } from "../prover/notation/print.js";
import { explainCountermodel } from "../render/explain/explain.js";
import { type Item, worksheetLatex } from "../render/latex/document.js";
import type { Exercise } from "./core/exercise.js";
import { type Part, type Passage, questionText } from "./core/passage.js";
import type { Shared } from "./course/course.js";
import { exerciseOf, partOf } from "./course/numbers.js";
import { kindOf } from "./kinds/catalog.js";
import { questionOf, solutionOf } from "./kinds/index.js";
import { Version } from "./kinds/version.js";

export interface Printed {
  readonly exercise: Exercise;
  /** The key of its number and part. Its place on the worksheet, if left out. */
  readonly number?: number;
  readonly shared?: Shared;
}

export interface Printing {
  readonly title: string;
  readonly exercises: readonly Printed[];
  readonly solutions: boolean;
}

/** One exercise or part as it is printed. */
export interface Section {
  readonly heading: string;
  /** It is a part, and follows its exercise's own section. */
  readonly isPart: boolean;
  readonly question: Passage;
  /** Left out for the heading that an exercise's parts share. */
  readonly solution?: Passage;
}

/** What the parts of an exercise share is printed once, above the first of them. */
export function sectionsOf({ exercises, solutions }: Omit<Printing, "title">, limits: Limits): Section[] {
  return exercises.flatMap(({ exercise, number, shared = {} }, index): Section[] => {
    const [version, key] = [new Version(exercise), number ?? index + 1];
    const [name, part] = [`Exercise ${exerciseOf(key)}`, partOf(key)];
    const title = exercise.title ?? kindOf(exercise).title;
    const solution = solutions ? solutionOf(version, limits) : undefined;
    const question = questionOf(version, part && shared.prompt);
    if (!part) return [{ heading: `${name}: ${title}`, isPart: false, question, solution }];
    const own = {
      heading: `(${part}) ${title}`,
      isPart: true,
      question,
      solution,
    };
    if (exerciseOf(exercises[index - 1]?.number ?? 0) === exerciseOf(key)) return [own];
    const heading = shared.title ? `${name}: ${shared.title}` : name;
    return [{ heading, isPart: false, question: shared.prompt ? [{ prose: shared.prompt }] : [] }, own];
  });
}

/** A LaTeX document with the questions, and then their solutions if they are wanted. */
export function worksheet(printing: Printing, limits: Limits = {}): Promise<string> {
  const exercises = sectionsOf(printing, limits).map(({ question, solution, ...section }) => ({
    ...section,
    question: question.flatMap(itemsOf),
    solution: solution?.flatMap(itemsOf),
  }));
  return worksheetLatex({ title: printing.title, exercises });
}

/** What serves only in chat, such as text to type, is left out. */
function itemsOf(part: Part): Item[] {
  if (typeof part === "string") return part ? [part] : [];
  if ("sequent" in part) return [questionText([part])];
  if ("prose" in part || "premises" in part || "formula" in part || "model" in part || "tableau" in part) return [part];
  if ("proof" in part)
    return part.proof.lines.map(({ number, formula, reason }) => `${number}. ${show(formula)} [${reason}]`);
  if (!("evidence" in part)) return [];
  if (part.evidence.verdict === "valid") return [{ derivation: part.evidence.derivation }];
  const { countermodel } = part.evidence;
  return [{ model: countermodel.model, root: countermodel.root }, ...explainCountermodel(countermodel)];
}

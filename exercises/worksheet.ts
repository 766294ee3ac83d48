import { isDeepStrictEqual } from "node:util";
import type { Limits } from "../prover/base/budget.js";
import { show } from "../prover/notation/print.js";
import { explainCountermodel } from "../render/explain/explain.js";
import { type Item, worksheetLatex } from "../render/latex/document.js";
import type { Exercise } from "./core/exercise.js";
import { type Part, type Passage, type QuestionPart, questionText } from "./core/passage.js";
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

/** A part's question, without the instructions or the model with which the part before it ends too. */
export function freshQuestion(part: Printed, before: Printed | undefined): QuestionPart[] {
  const [{ opening, ending }, earlier] = [halvesOf(part), before && halvesOf(before)];
  return isDeepStrictEqual(ending, earlier?.ending) ? opening : [...opening, ...ending];
}

function halvesOf({ exercise, shared }: Printed): Record<"opening" | "ending", QuestionPart[]> {
  const asked = questionOf(new Version(exercise), shared?.prompt);
  const cut = 1 + asked.findLastIndex((each, index) => index === 0 || (typeof each !== "string" && !("model" in each)));
  return { opening: asked.slice(0, cut), ending: asked.slice(cut) };
}

/** What the parts of an exercise share is printed once, above the first of them. */
export function sectionsOf({ exercises, solutions }: Omit<Printing, "title">, limits: Limits): Section[] {
  return exercises.flatMap((printed, index): Section[] => {
    const { exercise, number, shared = {} } = printed;
    const [version, key] = [new Version(exercise), number ?? index + 1];
    const [name, part] = [`Exercise ${exerciseOf(key)}`, partOf(key)];
    const title = exercise.title ?? kindOf(exercise).title;
    const solution = solutions ? solutionOf(version, limits) : undefined;
    const isLaterPart = exerciseOf(exercises[index - 1]?.number ?? 0) === exerciseOf(key);
    const question = freshQuestion(printed, isLaterPart ? exercises[index - 1] : undefined);
    if (!part) return [{ heading: `${name}: ${title}`, isPart: false, question, solution }];
    const own = { heading: `(${part}) ${title}`, isPart: true, question, solution };
    if (isLaterPart) return [own];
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

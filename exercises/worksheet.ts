import type { Limits } from "../prover/base/budget.js";
import { show } from "../prover/notation/print.js";
import { explainCountermodel } from "../render/explain/explain.js";
import { type Item, worksheetLatex } from "../render/latex/document.js";
import type { Exercise } from "./core/exercise.js";
import { type Part, questionText } from "./core/passage.js";
import { kindOf } from "./kinds/catalog.js";
import { questionOf, solutionOf } from "./kinds/index.js";
import { Version } from "./kinds/version.js";

export interface Printed {
  readonly exercise: Exercise;
  /** Its place on the worksheet, if left out. */
  readonly number?: number;
}

export interface Printing {
  readonly title: string;
  readonly exercises: readonly Printed[];
  readonly solutions: boolean;
}

/** A LaTeX document with the questions, and then their solutions if they are wanted. */
export function worksheet({ title, exercises, solutions }: Printing, limits: Limits = {}): Promise<string> {
  const sections = exercises.map(({ exercise, number }) => {
    const version = new Version(exercise);
    return {
      number,
      title: exercise.title ?? kindOf(exercise).title,
      question: questionOf(version).flatMap(itemsOf),
      solution: solutions ? solutionOf(version, limits).flatMap(itemsOf) : undefined,
    };
  });
  return worksheetLatex({ title, exercises: sections });
}

/** What serves only in chat, such as text to type, is left out. */
function itemsOf(part: Part): Item[] {
  if (part === "") return [];
  if (typeof part !== "string" && ("sequent" in part || "prose" in part)) return [questionText([part])];
  if (typeof part === "string" || "formula" in part || "model" in part) return [part];
  if ("proof" in part)
    return part.proof.lines.map(({ number, formula, reason }) => `${number}. ${show(formula)} [${reason}]`);
  if (!("evidence" in part)) return [];
  if (part.evidence.verdict === "valid") return [{ derivation: part.evidence.derivation }];
  const { countermodel } = part.evidence;
  return [{ model: countermodel.model, root: countermodel.root }, ...explainCountermodel(countermodel)];
}

import type { Limits } from "../prover/budget.js";
import { explainCountermodel } from "../render/explain.js";
import { type Item, worksheetLatex } from "../render/latex/document.js";
import { type Exercise, KIND_NAMES } from "./exercise.js";
import { lineText } from "./kinds/hilbert.js";
import { rulesOf } from "./kinds/index.js";
import type { Part } from "./passage.js";
import { Version } from "./version.js";

/** A LaTeX document with the questions, and then their solutions. */
export function worksheet(title: string, exercises: readonly Exercise[], limits: Limits = {}): Promise<string> {
  const sections = exercises.map((exercise) => {
    const [version, rules] = [new Version(exercise), rulesOf(exercise.kind)];
    return {
      title: exercise.title ?? KIND_NAMES[exercise.kind],
      question: rules.question(version).flatMap(itemsOf),
      solution: [...rules.solution(version, limits), ...(exercise.remark ? [exercise.remark] : [])].flatMap(itemsOf),
    };
  });
  return worksheetLatex({ title, exercises: sections });
}

/** What serves only in chat, such as text to type, is left out. */
function itemsOf(part: Part): Item[] {
  if (typeof part === "string" || "formula" in part || "model" in part) return [part];
  if ("proof" in part) return part.proof.lines.map(lineText);
  if (!("evidence" in part)) return [];
  if (part.evidence.verdict === "valid") return [{ derivation: part.evidence.derivation }];
  const { countermodel } = part.evidence;
  return [{ model: countermodel.model, root: countermodel.root }, ...explainCountermodel(countermodel)];
}

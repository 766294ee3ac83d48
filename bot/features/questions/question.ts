/** /prove and /countermodel. Buttons hold the question, not its answer: the same question gets the same evidence. */
import type { Limits } from "../../../prover/base/budget.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { settleLogic } from "../../../prover/notation/logic.js";
import { CHAT_LIMITS, read } from "../../../prover/notation/parse.js";
import { teach } from "../../../prover/teach.js";
import type { Button, Call, Line, Reply } from "../../core/reply.js";
import { textFile } from "../../core/text.js";
import { EXPORTS, type Format } from "../evidence/export.js";
import { evidence, inLineOrAttached, wordsEvidence } from "../evidence/verdict.js";
import { heading, ranOut } from "../evidence/wording.js";
import { disjunctionLines } from "./disjunction.js";

export interface Question {
  readonly formula: string;
  /** Left out, it is the one that the text names, or LIK. */
  readonly logic?: Logic;
}

interface Asking extends Question {
  readonly wanted: "derivation" | "countermodel";
  readonly page: number;
}

const BEYOND_CHAT = "Try a smaller formula, or binest prove on the command line, which can be given more.";

const ABOUT_ROCQ: Line = [
  "You need not trust binest's checker: this file defines the semantics and proves the verdict from it. Check it with ",
  { code: "coqc verdict.v" },
  " (Rocq, formerly Coq).",
];

/** Anyone who sees the reply may press it, and is answered in private. */
export function openButton(label: string, command: string, args: Call["args"]): Button {
  return { kind: "button", label, call: { command, args }, shared: true };
}

export async function answerQuestion({ formula, logic: asked, wanted, page }: Asking, limits: Limits): Promise<Reply> {
  const { logic, reading } = settleLogic(read(formula, CHAT_LIMITS), asked);
  const verdict = teach(reading.goal, logic, limits);
  const text = heading(verdict, logic, reading);
  if (verdict.verdict === "unknown") return { text: [...text, ranOut(verdict), BEYOND_CHAT] };
  const valid = verdict.verdict === "valid";
  if (valid && wanted === "countermodel") text.push("So it has no countermodel.");
  const remarks = valid && page === 1 ? disjunctionLines(reading.goal, logic, limits) : [];
  const { pages, ...shown } = await evidence(verdict, page);
  const exportAs = (label: string, format: Format): Button => openButton(label, "export", { formula, logic, format });
  const hasTree = valid && !verdict.derivation.root.proof;
  const controls = [
    ...pageButtons({ formula, logic }, Math.min(page, pages), pages),
    ...(hasTree ? [exportAs("In words", "words")] : []),
    openButton("Compare logics", "compare", { formula }),
    ...(valid ? [exportAs("Text", "text")] : []),
    exportAs("LaTeX", "latex"),
    exportAs("SVG", "svg"),
    exportAs("Rocq", "rocq"),
  ];
  return { ...shown, text: [...text, ...shown.text, ...remarks], lead: text.length + 1, controls };
}

function pageButtons(question: Required<Question>, current: number, pages: number): Button[] {
  return [current - 1, current + 1]
    .filter((page) => page >= 1 && page <= pages)
    .map((page) => ({
      ...openButton(`Page ${page} of ${pages}`, "prove", { ...question, page }),
      replaces: true,
      primary: page > current,
    }));
}

export async function exportEvidence(
  { formula, logic: asked, format }: Question & { format: Format },
  limits: Limits,
): Promise<Reply> {
  const { logic, reading } = settleLogic(read(formula, CHAT_LIMITS), asked);
  const verdict = teach(reading.goal, logic, limits);
  const text = heading(verdict, logic, reading);
  if (verdict.verdict === "unknown") return { text: [...text, ranOut(verdict), BEYOND_CHAT] };
  if (format === "words") {
    const shown = await (verdict.verdict === "valid" ? wordsEvidence(verdict) : evidence(verdict));
    return { text: [...text, ...shown.text], lead: text.length, pictures: shown.pictures, files: shown.files };
  }
  const name = verdict.verdict === "valid" ? "derivation" : "countermodel";
  const content = await EXPORTS[format](verdict);
  if (format === "svg") return { text, files: [textFile(`${name}.svg`, content)] };
  if (format === "rocq") return { text: [...text, ABOUT_ROCQ], files: [textFile("verdict.v", content)] };
  if (format === "latex") {
    return { text: [...text, "A whole document, for pdflatex."], files: [textFile(`${name}.tex`, content)] };
  }
  const shown = inLineOrAttached(`${name}.txt`, content);
  return { ...shown, text: [...text, ...shown.text] };
}

/** /prove and /countermodel. Buttons hold the question, not its answer: the same question gets the same evidence. */

import type { Limits } from "../../../prover/base/budget.js";
import { isListed, type Logic } from "../../../prover/logics/logics.js";
import { isClassical, isClassicalCourse, notation } from "../../../prover/notation/dialect.js";
import { settleLogic } from "../../../prover/notation/logic.js";
import { CHAT_LIMITS, read } from "../../../prover/notation/parse.js";
import type { OpenTableau } from "../../../prover/tableau/open.js";
import type { Tableau } from "../../../prover/tableau/tableau.js";
import { teach } from "../../../prover/teach.js";
import type { Invalid, Valid } from "../../../prover/verdict.js";
import { ifEndless } from "../../../render/logics/words.js";
import type { Button, Call, Line, Reply } from "../../core/reply.js";
import { textFile } from "../../core/text.js";
import { exported, type Format } from "../evidence/export.js";
import { tableauEvidence, verdictTableau } from "../evidence/tableau.js";
import { evidence, inLineOrAttached, outlineEvidence, wordsEvidence } from "../evidence/verdict.js";
import { heading, ranOut, TABLEAU_TOO_LONG } from "../evidence/wording.js";
import { disjunctionLines } from "./disjunction.js";

export interface Question {
  readonly formula: string;
  /** Left out, it is the one that the text names, or the course's. */
  readonly logic?: Logic;
  /** Left out, the course's notation decides. A countermodel goes with "derivation". */
  readonly style?: Style;
}

type Style = "derivation" | "tableau";
type ChatFormat = Format | "outline";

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

/** The tableau to show, if one is wanted and is short enough. A textbook's reader gets one first for a valid goal. */
function tableauFor(
  verdict: Valid | Invalid,
  style: Style | undefined,
  limits: Limits,
): Tableau | OpenTableau | undefined {
  const isWanted = style ? style === "tableau" : verdict.verdict === "valid" && notation().tableauFirst;
  return isWanted ? verdictTableau(verdict, limits) : undefined;
}

export async function answerQuestion(
  { formula, logic: asked, style, wanted, page }: Asking,
  limits: Limits,
): Promise<Reply> {
  const { logic, reading } = settleLogic(read(formula, CHAT_LIMITS), asked);
  const verdict = teach(reading.goal, logic, limits);
  const text = heading(verdict, logic, reading);
  if (verdict.verdict === "unknown") return { text: [...text, ranOut(verdict), ...ifEndless(logic), BEYOND_CHAT] };
  const valid = verdict.verdict === "valid";
  if (valid && wanted === "countermodel") text.push("So it has no countermodel.");
  const tableau = tableauFor(verdict, style, limits);
  if (style === "tableau" && !tableau) text.push(TABLEAU_TOO_LONG);
  const remarks =
    valid && page === 1 && !(isClassicalCourse() && isClassical(logic))
      ? disjunctionLines(reading.goal, logic, limits)
      : [];
  const { pages, ...shown } = await (tableau ? tableauEvidence(tableau, page) : evidence(verdict, page));
  const question = { formula, logic, style: tableau ? "tableau" : "derivation" } as const;
  const exportAs = (label: string, format: ChatFormat): Button => openButton(label, "export", { ...question, format });
  const hasTree = valid && !verdict.derivation.root.proof;
  const otherStyle = tableau
    ? openButton(valid ? "Derivation" : "Countermodel", "prove", { ...question, style: "derivation" })
    : openButton("Tableau", "prove", { ...question, style: "tableau" });
  const controls = [
    ...pageButtons(question, Math.min(page, pages), pages),
    ...(pages > 1 && !tableau ? [exportAs("Outline", "outline")] : []),
    ...(hasTree || (valid && tableau) ? [exportAs("In words", "words")] : []),
    ...(style === "tableau" && !tableau ? [] : [otherStyle]),
    openButton("Compare logics", "compare", { formula, ...(!isListed(logic) && { logics: logic }) }),
    ...(valid && !tableau ? [exportAs("Text", "text")] : []),
    exportAs("LaTeX", "latex"),
    exportAs("SVG", "svg"),
    exportAs("DOT", "dot"),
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
  { formula, logic: asked, style = "derivation", format }: Question & { format: ChatFormat },
  limits: Limits,
): Promise<Reply> {
  const { logic, reading } = settleLogic(read(formula, CHAT_LIMITS), asked);
  const verdict = teach(reading.goal, logic, limits);
  const text = heading(verdict, logic, reading);
  if (verdict.verdict === "unknown") return { text: [...text, ranOut(verdict), ...ifEndless(logic), BEYOND_CHAT] };
  if (format === "words" || format === "outline") {
    const show = format === "words" ? wordsEvidence : outlineEvidence;
    const shown = await (verdict.verdict === "valid" ? show(verdict) : evidence(verdict));
    return { text: [...text, ...shown.text], lead: text.length, pictures: shown.pictures, files: shown.files };
  }
  const tableau = tableauFor(verdict, style, limits);
  const name = tableau ? "tableau" : verdict.verdict === "valid" ? "derivation" : "countermodel";
  const content = await exported(format, verdict, tableau);
  if (format === "svg") return { text, files: [textFile(`${name}.svg`, content)] };
  if (format === "rocq") return { text: [...text, ABOUT_ROCQ], files: [textFile("verdict.v", content)] };
  if (format === "dot") {
    const how: Line = ["For Graphviz: ", { code: `dot -Tpdf -O ${name}.dot` }];
    return { text: [...text, how], files: [textFile(`${name}.dot`, content)] };
  }
  if (format === "latex") {
    return { text: [...text, "A whole document, for pdflatex."], files: [textFile(`${name}.tex`, content)] };
  }
  const shown = inLineOrAttached(`${name}.txt`, content);
  return { ...shown, text: [...text, ...shown.text] };
}

/** One question's output and files, made in the worker. */

import type { Limits } from "../../prover/base/budget.js";
import { derivationJson, verdictJson } from "../../prover/json.js";
import type { Logic } from "../../prover/logics/logics.js";
import { settleLogic } from "../../prover/notation/logic.js";
import { type Reading, read } from "../../prover/notation/parse.js";
import type { OpenTableau } from "../../prover/tableau/open.js";
import type { Tableau } from "../../prover/tableau/tableau.js";
import { teach } from "../../prover/teach.js";
import type { Verdict } from "../../prover/verdict.js";
import { explainCountermodel } from "../../render/explain/explain.js";
import { entriesOf, weakestProving } from "../../render/explain/verdicts.js";
import { ifEndless } from "../../render/logics/words.js";
import type { Figure } from "../../render/picture.js";
import type { Line } from "../core/reply.js";
import { plainText } from "../core/text.js";
import { EXPORTS, exported, type Format, wholeFigure, wholeTableau } from "../features/evidence/export.js";
import { heading, ranOut, summary, TABLEAU_TOO_LONG } from "../features/evidence/wording.js";
import { type Choice, chosenLogics } from "../features/questions/choice.js";
import { disjunctionLines } from "../features/questions/disjunction.js";
import { comparisonLines, teachEach } from "../features/questions/every-logic.js";
import { millisecondsSince } from "./results.js";

export type FileFormat = "png" | "svg" | "latex" | "dot" | "rocq";

export interface Asked extends Choice {
  readonly compare: boolean;
  readonly formula: string;
  /** Left out, it is the one that the text names, or LIK. */
  readonly logic?: Logic;
  readonly json: boolean;
  readonly words: boolean;
  readonly tableau: boolean;
  readonly formats: readonly FileFormat[];
}

export interface Answer {
  readonly output: string;
  readonly settled: boolean;
  /** A file is left out when there is no evidence to put in it. */
  readonly files: Partial<Record<FileFormat, string | Uint8Array>>;
}

const MORE_TIME = "Give it longer with --timeout-ms.";
const MORE_MEMORY = "Give it more with NODE_OPTIONS=--max-old-space-size=8192.";

export function answer(asked: Asked, limits: Limits): Promise<Answer> {
  const { logic, reading } = settleLogic(read(asked.formula), asked.logic);
  return (asked.compare ? compare : prove)(reading, logic, asked, limits);
}

async function prove(reading: Reading, logic: Logic, asked: Asked, limits: Limits): Promise<Answer> {
  const { json, words, formats } = asked;
  const started = performance.now();
  const verdict = teach(reading.goal, logic, limits);
  const ms = millisecondsSince(started);
  const wantsTableau = asked.tableau && verdict.verdict !== "unknown";
  const tableau = wantsTableau
    ? (await import("../features/evidence/tableau.js")).verdictTableau(verdict, limits)
    : undefined;
  const typed = wantsTableau && tableau ? await exported("text", verdict, tableau) : undefined;
  const output = json
    ? toJson(reading, {
        logic,
        ...verdictJson(verdict),
        ms,
        derivation: verdict.verdict === "valid" ? derivationJson(verdict.derivation.root) : undefined,
        words: words && verdict.verdict !== "unknown" ? await EXPORTS.words(verdict) : undefined,
        tableau: typed,
      })
    : plainText([
        ...heading(verdict, logic, reading),
        ...(wantsTableau ? [typed ?? TABLEAU_TOO_LONG] : []),
        ...(typed && verdict.verdict === "valid" && !words ? [] : await details(verdict, logic, words, limits)),
      ]);
  if (verdict.verdict === "unknown") return { output, settled: false, files: {} };
  const draw = (): Promise<Figure> => (tableau ? wholeTableau(tableau) : wholeFigure(verdict));
  return { output, settled: true, files: await filesOf(formats, verdict, draw, tableau) };
}

async function details(verdict: Verdict, logic: Logic, words: boolean, limits: Limits): Promise<Line[]> {
  if (verdict.verdict === "unknown")
    return [ranOut(verdict), ...ifEndless(logic), verdict.reason === "memory" ? MORE_MEMORY : MORE_TIME];
  if (words) return [await EXPORTS.words(verdict)];
  const text = await EXPORTS.text(verdict);
  if (verdict.verdict === "invalid")
    return [summary(verdict), "", text, "", ...explainCountermodel(verdict.countermodel)];
  const { goal } = verdict.derivation;
  return [text, ...disjunctionLines(goal, logic, limits)];
}

async function compare(reading: Reading, logic: Logic, asked: Asked, limits: Limits): Promise<Answer> {
  const started = performance.now();
  const verdicts = teachEach(reading.goal, chosenLogics(asked, { ...reading, logic }), limits);
  const entries = entriesOf(verdicts);
  const weakest = (asked.words ? weakestProving(verdicts) : []).map((each) => verdicts[each]);
  const proofs = await Promise.all(weakest.flatMap((each) => (each?.verdict === "valid" ? EXPORTS.words(each) : [])));
  const output = asked.json
    ? toJson(reading, {
        verdicts: Object.fromEntries(entries.map(([each, { verdict }]) => [each, verdict])),
        ms: millisecondsSince(started),
        results: entries.map(([each, verdict]) => ({ logic: each, ...verdictJson(verdict) })),
      })
    : plainText([...comparisonLines(reading, verdicts), ...proofs.flatMap((proof) => ["", proof])]);
  const draw = async (): Promise<Figure> =>
    (await import("../../render/figures/compare.js")).comparisonFigure(reading.goal, verdicts);
  const settled = entries.every(([, { verdict }]) => verdict !== "unknown");
  return { output, settled, files: await filesOf(asked.formats, verdicts[logic] ?? entries[0][1], draw) };
}

function toJson({ ascii, notes }: Reading, { logic, ...fields }: { logic?: Logic; [field: string]: unknown }): string {
  return JSON.stringify({ id: null, logic, formula: ascii, ...fields, ...(notes.length > 0 && { notes }) });
}

async function filesOf(
  formats: readonly FileFormat[],
  verdict: Verdict,
  draw: () => Promise<Figure>,
  tableau?: Tableau | OpenTableau,
): Promise<Answer["files"]> {
  const document = async (format: FileFormat & Format): Promise<string | undefined> =>
    formats.includes(format) && verdict.verdict !== "unknown" ? exported(format, verdict, tableau) : undefined;
  const figure = formats.includes("png") || formats.includes("svg") ? await draw() : undefined;
  return {
    svg: figure?.svg,
    png: figure && formats.includes("png") ? await (await import("../../render/png.js")).toPng(figure) : undefined,
    latex: await document("latex"),
    dot: await document("dot"),
    rocq: await document("rocq"),
  };
}

/** A verdict's checked evidence, as the lines, picture and files of a reply. */
import { showModel } from "../../../prover/notation/model.js";
import type { Invalid, Valid } from "../../../prover/verdict.js";
import { explainCountermodel } from "../../../render/explain/explain.js";
import { drawDerivation } from "../../../render/figures/derivation.js";
import { countermodelFigure } from "../../../render/figures/model.js";
import { toPicture } from "../../../render/png.js";
import { indented, type ProofLine, proofInWords, remarksOn, TOO_LONG, wordsText } from "../../../render/proof/words.js";
import { worldsFigure } from "../../../render/proof/worlds.js";
import type { Line, Reply } from "../../core/reply.js";
import { counted, textFile } from "../../core/text.js";
import { summary } from "./wording.js";

export interface Evidence extends Reply {
  readonly pages: number;
}

/** A longer text form is attached. */
const LONGEST_IN_LINE = 1200;
const LONGEST_IN_WORDS = 2800;

export function evidence(verdict: Valid | Invalid, page = 1): Promise<Evidence> {
  return verdict.verdict === "valid" ? derivationEvidence(verdict, page) : modelEvidence(verdict);
}

async function derivationEvidence(verdict: Valid, page: number): Promise<Evidence> {
  if (verdict.derivation.root.proof) {
    const shown = await wordsEvidence(verdict);
    return { ...shown, pages: 1, text: [summary(verdict), ...shown.text] };
  }
  const drawn = drawDerivation(verdict.derivation);
  const { pages } = drawn;
  const pictures = [await toPicture(drawn.page(page), "derivation.png")];
  if (pages === 1) return { pages, pictures, text: [summary(verdict), ...drawn.notes] };
  if (page > 1) return { pages, pictures, text: [`Page ${Math.min(page, pages)} of ${pages}.`] };
  return {
    pages,
    pictures,
    text: [`${summary(verdict)} This is page 1 of ${pages}; the whole is attached.`, ...drawn.notes],
    files: [textFile("derivation.txt", drawn.text())],
  };
}

/** How the parts of a derivation of several pages rest on each other. A shorter one is shown as it is. */
export async function outlineEvidence(verdict: Valid): Promise<Reply> {
  const outline = await drawDerivation(verdict.derivation).outline();
  return outline ? { text: [], pictures: [await toPicture(outline, "outline.png")] } : evidence(verdict);
}

/** The proof in words, with a picture of the worlds that it speaks of. */
export async function wordsEvidence({ derivation }: Valid): Promise<Reply> {
  const words = proofInWords(derivation);
  if (!words) return { text: [TOO_LONG] };
  const figure = await worldsFigure(words);
  const pictures = figure && [await toPicture(figure, "worlds.png")];
  const remarks = remarksOn(words);
  const length = [...words.lines.map(({ text }) => text), ...remarks].join().length;
  if (length > LONGEST_IN_WORDS) {
    const text = [
      `The proof in words has ${counted(words.lines.length, "line")}, and is attached.`,
      ...remarks.slice(-1),
    ];
    return { text, pictures, files: [textFile("proof.txt", wordsText(derivation))] };
  }
  return { text: [...numberedLines(words.lines), ...remarks], pictures };
}

export function numberedLines(lines: readonly ProofLine[]): Line[] {
  return lines.map((line) => [{ strong: `${line.number}.` }, ` ${indented(line)}`]);
}

async function modelEvidence(verdict: Invalid): Promise<Evidence> {
  const { countermodel } = verdict;
  const { text, files } = inLineOrAttached("countermodel.txt", showModel(countermodel.model, countermodel.root));
  return {
    pages: 1,
    text: [summary(verdict), ...explainCountermodel(countermodel), ...text],
    pictures: [await toPicture(await countermodelFigure(countermodel), "countermodel.png")],
    files,
  };
}

export function inLineOrAttached(name: string, text: string): Reply {
  if (text.length > LONGEST_IN_LINE) return { text: ["The text form is attached."], files: [textFile(name, text)] };
  return { text: [text.includes("\n") ? { pre: text } : { code: text }] };
}

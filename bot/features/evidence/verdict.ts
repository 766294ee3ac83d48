/** A verdict's checked evidence, as the lines, picture and files of a reply. */
import { showModel } from "../../../prover/notation/model.js";
import type { Invalid, Valid } from "../../../prover/verdict.js";
import { drawDerivation } from "../../../render/derivation.js";
import { explainCountermodel } from "../../../render/explain.js";
import { countermodelFigure } from "../../../render/model.js";
import { toPicture } from "../../../render/png.js";
import type { Reply } from "../../core/reply.js";
import { textFile } from "../../core/text.js";
import { summary } from "./wording.js";

export interface Evidence extends Reply {
  readonly pages: number;
}

/** A longer text form is attached. */
const LONGEST_IN_LINE = 1200;

export function evidence(verdict: Valid | Invalid, page = 1): Promise<Evidence> {
  return verdict.verdict === "valid" ? derivationEvidence(verdict, page) : modelEvidence(verdict);
}

async function derivationEvidence(verdict: Valid, page: number): Promise<Evidence> {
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

/** Evidence as a document, for chat and the command line. Each format loads its code only when it is asked for. */
import { showModel } from "../../../prover/notation/model.js";
import type { Invalid, Valid } from "../../../prover/verdict.js";
import type { Figure } from "../../../render/picture.js";

export async function wholeFigure(verdict: Valid | Invalid): Promise<Figure> {
  if (verdict.verdict === "invalid")
    return (await import("../../../render/figures/model.js")).countermodelFigure(verdict.countermodel);
  return (await import("../../../render/figures/derivation.js")).drawDerivation(verdict.derivation).whole();
}

export const EXPORTS = {
  latex: async (verdict) => (await import("../../../render/latex/document.js")).verdictLatex(verdict),
  svg: async (verdict) => (await wholeFigure(verdict)).svg,
  text: async (verdict) =>
    verdict.verdict === "invalid"
      ? showModel(verdict.countermodel.model, verdict.countermodel.root)
      : ((await import("../../../render/tree/text.js")).undrawnText(verdict.derivation) ??
        (await import("../../../render/figures/derivation.js")).drawDerivation(verdict.derivation).text()),
  words: async (verdict) =>
    verdict.verdict === "invalid"
      ? [
          showModel(verdict.countermodel.model, verdict.countermodel.root),
          "",
          ...(await import("../../../render/explain/explain.js")).explainCountermodel(verdict.countermodel),
        ].join("\n")
      : (await import("../../../render/proof/words.js")).wordsText(verdict.derivation),
  rocq: async (verdict) => (await import("../../../render/rocq/file.js")).rocqFile(verdict),
} satisfies Record<string, (verdict: Valid | Invalid) => Promise<string>>;

export type Format = keyof typeof EXPORTS;

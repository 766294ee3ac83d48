/** Evidence as a document, for chat and the command line. Each format loads its code only when it is asked for. */
import { showModel } from "../../../prover/notation/model.js";
import type { OpenTableau } from "../../../prover/tableau/open.js";
import type { Tableau } from "../../../prover/tableau/tableau.js";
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
  dot: async (verdict) => (await import("../../../render/dot/dot.js")).verdictDot(verdict),
} satisfies Record<string, (verdict: Valid | Invalid) => Promise<string>>;

export type Format = keyof typeof EXPORTS;

export async function wholeTableau(tableau: Tableau | OpenTableau): Promise<Figure> {
  return (await (await import("../../../render/tableau/figure.js")).drawTableau(tableau)).whole();
}

const TABLEAU_EXPORTS: Partial<Record<Format, (tableau: Tableau | OpenTableau) => Promise<string>>> = {
  latex: async (tableau) => (await import("../../../render/latex/document.js")).tableauDocument(tableau),
  svg: async (tableau) => (await wholeTableau(tableau)).svg,
  text: async (tableau) => (await import("../../../prover/tableau/tableau.js")).showTableau(tableau),
  dot: async (tableau) => (await import("../../../render/dot/dot.js")).tableauDot(tableau),
};

/** The tableau if one is given, and the format has a form for it. Otherwise the verdict's own evidence. */
export function exported(format: Format, verdict: Valid | Invalid, tableau?: Tableau | OpenTableau): Promise<string> {
  return (tableau && TABLEAU_EXPORTS[format]?.(tableau)) ?? EXPORTS[format](verdict);
}

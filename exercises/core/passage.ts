/** What an exercise says, in no medium's terms. Chat, the worksheet and the command line each show it their own way. */

import type { HilbertReport } from "../../prover/hilbert/report.js";
import type { Condition } from "../../prover/logics/logics.js";
import { notation } from "../../prover/notation/dialect.js";
import { showModel } from "../../prover/notation/model.js";
import { show } from "../../prover/notation/print.js";
import type { Formula } from "../../prover/syntax/formula.js";
import type { Model } from "../../prover/syntax/model.js";
import type { Sequent } from "../../prover/syntax/sequent.js";
import { tableauOf } from "../../prover/tableau/find.js";
import type { Tableau } from "../../prover/tableau/tableau.js";
import type { PartialDerivation } from "../../prover/tutor/draft.js";
import type { Invalid, Valid } from "../../prover/verdict.js";
import type { BlockName } from "../../render/annotate/highlights.js";
import type { ModelOptions } from "../../render/figures/model.js";
import { proseText } from "../../render/prose/prose.js";
import { showNamed } from "../../render/text/named.js";
import type { Argument } from "./formulas.js";

/** All that a question is made of. */
export type QuestionPart =
  | string
  /** An author's words, with mathematics between $ signs. */
  | { readonly prose: string }
  | { readonly formula: Formula }
  | Argument
  | { readonly sequent: Sequent; readonly names: readonly BlockName[] }
  | ({ readonly model: Model } & ModelOptions);

export type Part =
  | QuestionPart
  /** Text to type, or to be read in a fixed-width font. */
  | { readonly typed: string }
  /** A derivation is drawn as a tree, unless it is to be shown `inWords`. */
  | { readonly evidence: Valid | Invalid; readonly inWords?: boolean }
  | { readonly condition: Condition }
  | { readonly draft: PartialDerivation }
  | { readonly tableau: Tableau; readonly withText?: boolean }
  | { readonly proof: HilbertReport };

export type Passage = readonly Part[];

/** Evidence as a worked solution has it: a countermodel with its reasons, or a proof in words or, in a textbook's notation, a tableau. */
export function explained(evidence: Valid | Invalid): Part {
  const tableau = evidence.verdict === "valid" && notation().tableauFirst && tableauOf(evidence.derivation);
  return tableau ? { tableau, withText: true } : { evidence, inWords: true };
}

export function questionText(question: readonly QuestionPart[]): string {
  return question.map(partText).join("\n");
}

function partText(part: QuestionPart): string {
  if (typeof part === "string") return part;
  if ("prose" in part) return proseText(part.prose);
  if ("premises" in part)
    return argumentLines(part)
      .map((line) => line.join(""))
      .join("\n");
  if ("sequent" in part) return `w0: ${showNamed(part.sequent, part.names)}`;
  return "model" in part ? showModel(part.model) : show(part.formula);
}

/** Each with its label. */
export function argumentLines({ premises, conclusion }: Argument): [label: string, formula: string][] {
  const label = (index: number): string => (premises.length > 1 ? `Premise ${index + 1}: ` : "Premise: ");
  return [
    ...premises.map((premise, index): [string, string] => [label(index), show(premise)]),
    ["Conclusion: ", show(conclusion)],
  ];
}

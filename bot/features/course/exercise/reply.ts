/** Passages as chat replies. */

import { argumentLines, type Part, type Passage, questionText } from "../../../../exercises/core/passage.js";
import { showModel } from "../../../../prover/notation/model.js";
import { show } from "../../../../prover/notation/print.js";
import { sketchOf } from "../../../../render/annotate/sketch.js";
import { conditionFigure } from "../../../../render/figures/conditions.js";
import { modelFigure } from "../../../../render/figures/model.js";
import { partialFigure } from "../../../../render/figures/partial.js";
import { sequentFigure } from "../../../../render/figures/sequent.js";
import { toPicture } from "../../../../render/png.js";
import type { Line, Reply } from "../../../core/reply.js";
import { hilbertReply } from "../../evidence/hilbert.js";
import { tableauEvidence, tableauPicture } from "../../evidence/tableau.js";
import { evidence, inLineOrAttached, wordsEvidence } from "../../evidence/verdict.js";

export async function replyOf(passage: Passage, opening: readonly Line[] = []): Promise<Reply> {
  const parts = await Promise.all(passage.map(partReply));
  return {
    text: [...opening, ...parts.flatMap(({ text }) => text)],
    pictures: distinctlyNamed(parts.flatMap(({ pictures = [] }) => pictures)),
    files: distinctlyNamed(parts.flatMap(({ files = [] }) => files)),
  };
}

async function partReply(part: Part): Promise<Reply> {
  if (typeof part === "string") return { text: [part] };
  if ("prose" in part) return { text: questionText([part]).split("\n") };
  if ("premises" in part) return { text: argumentLines(part).map(([label, code]) => [label, { code }]) };
  if ("formula" in part) return { text: [{ code: show(part.formula) }] };
  if ("sequent" in part) {
    const picture = await toPicture(
      sequentFigure(part.sequent, { title: "A saturated sequent", names: part.names }),
      "sequent.png",
    );
    return { text: [{ code: questionText([part]) }], pictures: [picture] };
  }
  if ("typed" in part) return inLineOrAttached("steps.txt", part.typed);
  if ("evidence" in part) {
    return part.inWords && part.evidence.verdict === "valid" ? wordsEvidence(part.evidence) : evidence(part.evidence);
  }
  if ("tableau" in part) return (part.withText ? tableauEvidence : tableauPicture)(part.tableau);
  if ("proof" in part) return hilbertReply(part.proof);
  if ("condition" in part)
    return { text: [], pictures: [await toPicture(conditionFigure(part.condition), "condition.png")] };
  if ("draft" in part) {
    return {
      text: [],
      pictures: [await toPicture(partialFigure(sketchOf(part.draft.root), part.draft.logic), "derivation.png")],
    };
  }
  const { model, ...marks } = part;
  return {
    ...inLineOrAttached("model.txt", showModel(model, marks.root)),
    pictures: [await toPicture(await modelFigure(model, marks), "model.png")],
  };
}

/** Platforms refer to an attachment by its name. */
function distinctlyNamed<T extends { readonly name: string }>(items: readonly T[]): T[] {
  return items.map((item, index) =>
    items.findIndex(({ name }) => name === item.name) === index
      ? item
      : { ...item, name: item.name.replace(".", `-${index + 1}.`) },
  );
}

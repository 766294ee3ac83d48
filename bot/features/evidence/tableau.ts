/** A tableau as the lines, picture and files of a reply. */
import type { Limits } from "../../../prover/base/budget.js";
import { showModel } from "../../../prover/notation/model.js";
import { tableauOf } from "../../../prover/tableau/find.js";
import { type OpenTableau, openBranchOf } from "../../../prover/tableau/open.js";
import { showTableau, type Tableau } from "../../../prover/tableau/tableau.js";
import type { Invalid, Valid } from "../../../prover/verdict.js";
import { countermodelFigure } from "../../../render/figures/model.js";
import { toPicture } from "../../../render/png.js";
import { drawTableau } from "../../../render/tableau/figure.js";
import { openBranchNotes, sizeOf } from "../../../render/tableau/words.js";
import type { Reply } from "../../core/reply.js";
import { joinReplies } from "./parts.js";
import { type Evidence, inLineOrAttached } from "./verdict.js";

/** A closed tableau for a valid goal, and an open branch for an invalid one. Undefined where that would be too long. */
export function verdictTableau(verdict: Valid | Invalid, limits: Limits = {}): Tableau | OpenTableau | undefined {
  return verdict.verdict === "valid" ? tableauOf(verdict.derivation, limits) : openBranchOf(verdict.countermodel);
}

/** The picture alone, with a line on its pages if it has several. */
export async function tableauPicture(tableau: Tableau | OpenTableau, page = 1): Promise<Evidence> {
  const { pages, ...drawn } = await drawTableau(tableau);
  const text = pages > 1 ? [`Page ${Math.min(Math.max(page, 1), pages)} of ${pages}.`] : [];
  return { pages, text, pictures: [await toPicture(drawn.page(page), "tableau.png")] };
}

/** The picture, and with its first page the text form. An open branch comes with its model. */
export async function tableauEvidence(tableau: Tableau | OpenTableau, page = 1): Promise<Evidence> {
  const picture = await tableauPicture(tableau, page);
  if (page > 1) return picture;
  const typed = inLineOrAttached("tableau.txt", showTableau(tableau));
  const summary =
    "end" in tableau ? await modelOf(tableau) : { text: [`The tableau closes, with ${sizeOf(tableau)}.`] };
  return { ...joinReplies([picture, summary, typed]), pages: picture.pages };
}

async function modelOf(tableau: OpenTableau): Promise<Reply> {
  const { countermodel } = tableau;
  const { text, files } = inLineOrAttached("countermodel.txt", showModel(countermodel.model, countermodel.root));
  return {
    text: [...openBranchNotes(tableau), ...text],
    files,
    pictures: [await toPicture(await countermodelFigure(countermodel), "countermodel.png")],
  };
}

import type { Limits } from "../../../prover/base/budget.js";
import { looksLikeTableau } from "../../../prover/tableau/read.js";
import type { SavedTableau } from "../../../prover/tableau/saved.js";
import type { JobTable } from "../../core/work/jobs.js";
import { isStep, startProof, takeTurn } from "../tutor/turn.js";
import type { Start, Turn } from "../tutor/tutor.js";
import { tableaux } from "./calculus.js";
import { checkTableau } from "./check.js";

export const jobs = {
  checkTableau,
  /** Steps may be typed as lines too, but those do not end in a ×. */
  isWholeTableau: (text: string) => /^check\s/i.test(text) || (/[;\n].*[x×⊗]/s.test(text) && looksLikeTableau(text)),
  isTableauStep: (text: string) => isStep(tableaux, text),
  startTableau: (start: Start) => startProof(tableaux, start),
  takeTableauTurn: (turn: Turn<SavedTableau>, limits: Limits) => takeTurn(tableaux, turn, limits),
  tableauAnswer: (saved: SavedTableau) => tableaux.replay(saved).answer(),
} satisfies JobTable;

type Own = typeof jobs;
declare module "../../core/work/jobs.js" {
  interface Jobs extends Own {}
}

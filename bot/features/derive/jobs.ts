import type { Limits } from "../../../prover/base/budget.js";
import type { SavedDraft } from "../../../prover/tutor/saved.js";
import type { JobTable } from "../../core/work/jobs.js";
import { isStep, startProof, takeTurn } from "../tutor/turn.js";
import type { Start, Turn } from "../tutor/tutor.js";
import { derivations } from "./calculus.js";

export const jobs = {
  isDeriveStep: (text: string) => isStep(derivations, text),
  startDerivation: (start: Start) => startProof(derivations, start),
  takeDeriveTurn: (turn: Turn<SavedDraft>, limits: Limits) => takeTurn(derivations, turn, limits),
  derivationMoves: (saved: SavedDraft) => derivations.replay(saved).answer(),
} satisfies JobTable;

type Own = typeof jobs;
declare module "../../core/work/jobs.js" {
  interface Jobs extends Own {}
}

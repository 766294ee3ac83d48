import { showMoves } from "../../../prover/tutor/notation.js";
import { replay, type SavedDraft } from "../../../prover/tutor/saved.js";
import type { JobTable } from "../../core/work/jobs.js";
import { isDeriveStep, startDerivation, takeDeriveTurn } from "./turn.js";

export const jobs = {
  isDeriveStep,
  startDerivation,
  takeDeriveTurn,
  derivationMoves: (saved: SavedDraft): string => showMoves(replay(saved)),
} satisfies JobTable;

type Own = typeof jobs;
declare module "../../core/work/jobs.js" {
  interface Jobs extends Own {}
}

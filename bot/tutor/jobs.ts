import { showMoves } from "../../prover/tutor/notation.js";
import { replay, type SavedDraft } from "../../prover/tutor/saved.js";
import type { JobTable } from "../work/jobs.js";
import { paperSteps } from "./steps.js";
import { isDeriveStep, startDerivation, takeDeriveTurn } from "./turn.js";

export const jobs = {
  isDeriveStep,
  startDerivation,
  takeDeriveTurn,
  derivationMoves: (saved: SavedDraft): string => showMoves(replay(saved)),
  paperSteps,
} satisfies JobTable;

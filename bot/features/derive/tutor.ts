/** /derive as the main thread knows it. */
import { type SavedDraft, savedDraft } from "../../../prover/tutor/saved.js";
import type { Tutor } from "../tutor/tutor.js";

export const deriveTutor: Tutor<SavedDraft> = {
  words: {
    command: "derive",
    proof: "derivation",
    goal: "goal",
    heading: "Derive",
    finishedHeading: "Derived",
    typedRules: ["&L", "[]R"],
  },
  saved: savedDraft,
  movesOf: ({ moves }) =>
    moves.map(({ goal, rule, at, principal, from, into, to }) => [
      goal,
      rule,
      at,
      principal,
      from,
      into,
      ...(to ? [to] : []),
    ]),
  deadlines: { duty: "hand in derivations", state: "derivations handed in until" },
  isStep: (work, text) => work("isDeriveStep", text),
  start: (work, start) => work("startDerivation", start),
  turn: (work, turn) => work("takeDeriveTurn", turn),
  answer: (work, saved) => work("derivationMoves", saved),
};

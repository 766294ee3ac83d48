/** /tableau as the main thread knows it. */
import { type SavedTableau, savedTableau } from "../../../prover/tableau/saved.js";
import type { Tutor } from "../tutor/tutor.js";

export const tableauTutor: Tutor<SavedTableau> = {
  words: {
    command: "tableau",
    proof: "tableau",
    goal: "branch",
    heading: "Tableau",
    finishedHeading: "Closed",
    typedRules: ["T&", "F->"],
  },
  saved: savedTableau,
  movesOf: ({ moves }) => moves.map(({ goal, rule, gives }) => [goal, rule, gives]),
  deadlines: { duty: "hand in tableaux", state: "tableaux handed in until" },
  isStep: (work, text) => work("isTableauStep", text),
  start: (work, start) => work("startTableau", start),
  turn: (work, turn) => work("takeTableauTurn", turn),
  answer: (work, saved) => work("tableauAnswer", saved),
};

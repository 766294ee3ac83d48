/** The commands that ask one question. `main.ts` reads this before it loads anything else. */
export const QUESTIONS = {
  prove: "show a derivation of a formula, or a countermodel if it has none",
  countermodel: "show a smallest countermodel, or a derivation if the formula is valid",
  compare: "show which of the logics prove a formula",
} as const;

/** What every form of a tableau says about it. */
import { isClassical } from "../../prover/notation/dialect.js";
import { abridge } from "../../prover/notation/print.js";
import { traitsOf } from "../../prover/tableau/branch.js";
import type { Report } from "../../prover/tableau/judge.js";
import type { OpenTableau } from "../../prover/tableau/open.js";
import { CUT, closings } from "../../prover/tableau/rules.js";
import { linesOf, openEnds, type Segment, showFact, subtrees, type Tableau } from "../../prover/tableau/tableau.js";
import { counted, listed } from "../text/words.js";

/** What stands at the end of a branch that is not closed. */
export interface EndLabel {
  readonly text: string;
  /** It is the branch that the reader should look at. */
  readonly chosen?: boolean;
}

export type EndLabels = (end: Segment) => EndLabel;

export function usualLabels(tableau: Tableau | OpenTableau): EndLabels {
  return (end) =>
    !("end" in tableau)
      ? { text: "open" }
      : end === tableau.end
        ? { text: "open", chosen: true }
        : { text: "not followed" };
}

/** Such as "11 lines and 2 branches". */
export function sizeOf({ root }: Tableau): string {
  const ends = subtrees(root).filter(({ branches }) => branches.length === 0).length;
  return `${counted(linesOf(root).length, "line")} and ${ends} ${ends === 1 ? "branch" : "branches"}`;
}

export function headingOf(tableau: Tableau): string {
  const { root, names, logic } = tableau;
  const start = showFact(root.lines[0].fact, names, (formula) => abridge(formula, 300));
  return `${openEnds(root).length > 0 ? "An open" : "A closed"} tableau in ${logic} that starts from ${start}, with ${sizeOf(tableau)}.`;
}

/** How to read its lines, and a sentence on each rule or sign that a textbook may not have. */
export function notesOn({ root, logic }: Tableau): string[] {
  const lines = linesOf(root);
  const { universal, propositional } = traitsOf(logic);
  return [
    isClassical(logic)
      ? "T w: A says that A is true at w, and F w: A that it is false there."
      : "T w: A says that w forces A, and F w: A that it does not.",
    ...(universal && !propositional ? ["Every world sees every world, so R is left out."] : []),
    ...(lines.some(({ fact }) => "sign" in fact && fact.sign === "sees no")
      ? ["N w: ◇A says that w sees no world that forces A."]
      : []),
    ...(lines.some(({ rule }) => rule === CUT) ? ["A cut splits a branch by whether a formula holds at a world."] : []),
  ];
}

/** How an open branch and its model belong together. */
export function openBranchNotes({ complete, merged }: OpenTableau): string[] {
  if (complete) return ["One branch stays open. Its worlds, its pairs and its true atoms give a countermodel."];
  const same = merged.length > 0 ? `, where ${listed(merged.map(([one, other]) => `${one} is ${other}`))}` : "";
  return [
    `One branch can never close, though the rules could go on: every line of it is true in the countermodel${same}.`,
  ];
}

const MOST_NOTES = 3;

/** What is wrong with a typed tableau, or still missing from it. */
export function findingsOn({ fault, notes, tableau, ends }: Report): string[] {
  const remarks = notes.slice(0, MOST_NOTES);
  if (fault) return [fault.message, "The picture has the lines that are right.", ...remarks];
  const open = openEnds(tableau.root);
  if (open.length === 0) return remarks;
  const lastLine = ({ lines }: Segment): string => `${lines.at(-1)?.number}`;
  const which = open.length === 1 ? "the branch that ends in line" : "the branches that end in lines";
  const unmarked = open.find((end) => [ends.get(end) ?? []].flat().some((branch) => closings(branch).length > 0));
  return [
    `Every line is right, and ${which} ${listed(open.map(lastLine), "and", 8)} ${open.length === 1 ? "is" : "are"} still open.`,
    ...(unmarked
      ? [`The branch of line ${lastLine(unmarked)} has a contradiction. Close it with a line that has only x.`]
      : []),
    ...remarks,
  ];
}

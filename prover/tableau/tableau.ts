/** A signed tableau with named worlds: a labelled proof, written as a tree of lines. */
import type { Logic } from "../logics/logics.js";
import { respelled } from "../notation/dialect.js";
import { ascii, show } from "../notation/print.js";
import { atomsOf, dia, type Formula } from "../syntax/formula.js";
import type { Claim, Fact } from "../syntax/labelled.js";

export interface Line {
  readonly number: number;
  readonly fact: Fact;
  /** Such as "T□", "FC" or "assumption". */
  readonly rule: string;
  readonly cites: readonly Line[];
}

/** A run of lines that ends in a split, in a contradiction, or open. */
export interface Segment {
  readonly lines: Line[];
  /** The lines that contradict each other. */
  closedBy?: readonly Line[];
  readonly branches: Segment[];
}

/** Not yet trusted. The worlds of its facts are places in `names`. */
export interface Tableau {
  readonly logic: Logic;
  readonly names: readonly string[];
  readonly root: Segment;
}

export const ASSUMPTION = "assumption";
/** For a tableau that is typed or shown. */
export const MOST_LINES = 600;

/** A tree and all its subtrees, in reading order. */
export function subtrees<Tree extends { readonly branches: readonly Tree[] }>(root: Tree): Tree[] {
  return [root, ...root.branches.flatMap(subtrees)];
}

export function linesOf(root: Segment): Line[] {
  return subtrees(root).flatMap(({ lines }) => lines);
}

/** The ends of the branches that are not closed, from left to right. */
export function openEnds(root: Segment): Segment[] {
  return subtrees(root).filter(({ branches, closedBy }) => branches.length === 0 && !closedBy);
}

/** The first so many names for worlds. None looks like an atom of these formulas, or like the x that closes a branch. */
export function namesFor(count: number, formulas: readonly Formula[]): string[] {
  const atoms = new Set(atomsOf(formulas));
  const names = [..."wvuts"].filter((name) => !atoms.has(name));
  for (let index = 1; names.length < count; index++) if (!atoms.has(`w${index}`)) names.push(`w${index}`);
  return names.slice(0, count);
}

const SIGNS = { "⊩": "T", "⊮": "F", "sees no": "N" } as const;

/** `N w: ◇A` says that w sees no world where A holds. */
export function signed({ sign, formula }: Claim): { sign: "T" | "F" | "N"; formula: Formula } {
  return { sign: SIGNS[sign], formula: sign === "sees no" ? dia(formula) : formula };
}

export function showFact(fact: Fact, names: readonly string[], print: (formula: Formula) => string = show): string {
  if (!("sign" in fact)) return `${names[fact.from]} ${fact.relation} ${names[fact.to]}`;
  const { sign, formula } = signed(fact);
  return `${sign} ${names[fact.world]}: ${print(formula)}`;
}

export function numbersOf(lines: readonly Line[]): number[] {
  return [...new Set(lines.map(({ number }) => number))].sort((a, b) => a - b);
}

/** Such as "T□ 3, 5". */
export function showReason({ rule, cites }: Pick<Line, "rule" | "cites">): string {
  return `${respelled(rule)} ${numbersOf(cites).join(", ")}`.trim();
}

/** A line for each line, and a bullet for each branch of a split. `readTableau` reads it back. */
export function showTableau({ root, names }: Tableau): string {
  function rows({ lines, closedBy, branches }: Segment): string[] {
    return [
      ...lines.map((line) => `${line.number}. ${showFact(line.fact, names)}  (${showReason(line)})`),
      ...(closedBy ? [`×  (${numbersOf(closedBy).join(", ")})`] : []),
      ...branches.flatMap((branch) => rows(branch).map((row, index) => (index === 0 ? "- " : "  ") + row)),
    ];
  }
  return rows(root).join("\n");
}

/**
 * On one line, with no numbers or reasons, and the same in every notation.
 * @param reword Gives the formula to print for each.
 */
export function compactTableau({ root, names }: Tableau, reword = (formula: Formula): Formula => formula): string {
  function text({ lines, closedBy, branches }: Segment): string {
    const facts = lines.map(({ fact }) =>
      showFact(fact, names, (formula) => ascii(reword(formula))).replace("≤", "<="),
    );
    const split = branches.map((branch) => `{ ${text(branch)} }`).join(" ");
    return [...facts, closedBy ? "x" : split].filter(Boolean).join("; ");
  }
  return text(root);
}

/** A tableau for the forest package: a node for each run of lines, in parts that each fit a page. */
import { abridge } from "../../prover/notation/print.js";
import type { OpenTableau } from "../../prover/tableau/open.js";
import { type Line, numbersOf, showReason, signed, type Tableau } from "../../prover/tableau/tableau.js";
import { type Piece, partName, partsOf } from "../tableau/parts.js";
import { notesOn, usualLabels } from "../tableau/words.js";
import { latexMath, latexName, latexText, latexWords } from "./escape.js";

/** In characters of a formula, with those of a line's number, sign and reason. */
const WIDTH = { page: 105, frame: 20, formula: 60 } as const;
const RELATIONS = { "≤": "\\leq", R: "\\mathrel{R}", "=": "=" } as const;

function lengthOf({ fact }: Line): number {
  return "sign" in fact ? abridge(signed(fact).formula, WIDTH.formula + 1).length : 0;
}

function rowOf(line: Line, names: readonly string[]): string {
  const { fact } = line;
  const world = (number: number): string =>
    latexName(names[number].replaceAll("′", "'").replace(/^(\p{L})(\d+)/u, "$1_$2"));
  let said: string;
  if ("sign" in fact) {
    const { sign, formula } = signed(fact);
    const math = `$\\mathsf{${sign}}\\ ${world(fact.world)}\\colon ${latexMath(formula)}$`;
    said = lengthOf(line) > WIDTH.formula ? `\\parbox[t]{9cm}{\\raggedright ${math}}` : math;
  } else said = `$${world(fact.from)} ${RELATIONS[fact.relation]} ${world(fact.to)}$`;
  return `${line.number}. & ${said} & {\\footnotesize ${latexWords(showReason(line))}}`;
}

/** For a document with binest's preamble and `\usepackage{forest}`. */
export function tableauLatex(tableau: Tableau | OpenTableau): string {
  const labels = usualLabels(tableau);
  const fits = (rank: readonly Piece[]): boolean =>
    rank.reduce((sum, { lines }) => sum + WIDTH.frame + Math.max(0, ...lines.map(lengthOf)), 0) <= WIDTH.page;
  const badge = (number: number): string => `\\fbox{${partName(number)}}`;

  function endOf({ ends, continued, branches }: Piece): string[] {
    if (continued !== undefined) return [`$\\downarrow$ ${badge(continued)}`];
    if (!ends || branches.length > 0) return [];
    return [
      ends.closedBy
        ? `$\\times$ {\\footnotesize ${numbersOf(ends.closedBy).join(", ")}}`
        : `\\emph{${labels(ends).text}}`,
    ];
  }

  function node(piece: Piece, indent: string, heading: string[] = []): string {
    const centred = (cell: string): string => `\\multicolumn{3}{c}{${cell}}`;
    const rows = [
      ...heading.map(centred),
      ...piece.lines.map((line) => rowOf(line, tableau.names)),
      ...endOf(piece).map(centred),
    ];
    const table = `{\\begin{tabular}[t]{@{}r@{\\ }l@{\\quad}r@{}}\n${rows.map((row) => `${indent}  ${row}`).join(" \\\\\n")}\n${indent}\\end{tabular}}`;
    return `${indent}[${table}${piece.branches.map((branch) => `\n${node(branch, `${indent}  `)}`).join("")}]`;
  }

  const trees = partsOf(tableau.root, fits).map(({ number, ranks }) =>
    [
      "\\begin{fitted}\\begin{forest}",
      "for tree={anchor=north, parent anchor=south, child anchor=north, l sep=12pt, s sep=14pt, inner sep=2pt}",
      node(ranks[0][0], "", number > 0 ? [badge(number)] : []),
      "\\end{forest}\\end{fitted}",
    ].join("\n"),
  );
  return [...trees, latexText(notesOn(tableau).join(" "))].join("\n\n");
}

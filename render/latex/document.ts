/** Whole documents for pdflatex. */

import type { CheckedDerivation } from "../../prover/check/derivation.js";
import type { Formula } from "../../prover/syntax/formula.js";
import type { Model } from "../../prover/syntax/model.js";
import type { Sequent } from "../../prover/syntax/sequent.js";
import type { OpenTableau } from "../../prover/tableau/open.js";
import type { Tableau } from "../../prover/tableau/tableau.js";
import type { Invalid, Valid } from "../../prover/verdict.js";
import { explainCountermodel } from "../explain/explain.js";
import { DEEPEST, proofInWords, remarksOn, TOO_LONG } from "../proof/words.js";
import { openBranchNotes } from "../tableau/words.js";
import { plainGoal } from "../text/words.js";
import { derivationLatex } from "./derivation.js";
import { latexMath, latexText } from "./escape.js";
import { modelLatex, proofWorldsLatex } from "./model.js";
import { proseLatex } from "./prose.js";
import { tableauLatex } from "./tableau.js";

/** A string is plain text, in which logical symbols may stand. Each of its lines is a paragraph. */
export type Item =
  | string
  /** An author's words, with mathematics between $ signs. */
  | { readonly prose: string }
  | { readonly premises: readonly Formula[]; readonly conclusion: Formula }
  | { readonly formula: Formula | Sequent }
  | { readonly model: Model; readonly root?: number }
  | { readonly tableau: Tableau }
  | { readonly derivation: CheckedDerivation };

export interface Worksheet {
  readonly title: string;
  readonly exercises: readonly {
    /** By default, "Exercise" and its place in the list. */
    readonly heading?: string;
    /** It stands under the heading before it. */
    readonly isPart?: boolean;
    readonly question: readonly Item[];
    readonly solution?: readonly Item[];
  }[];
}

const PREAMBLE = String.raw`\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath, amssymb, bussproofs, graphicx, tikz}
\usetikzlibrary{arrows.meta}
\setlength{\parindent}{0pt}
\setlength{\parskip}{5pt}
\raggedright
\raggedbottom

% A formula may break after a comma.
\mathchardef\plaincomma=\mathcode${"`"}\,
{\catcode${"`"}\,=\active \gdef,{\plaincomma\allowbreak}}
\AtBeginDocument{\mathcode${"`"}\,="8000 }
% A formula in lines of the given width.
\newcommand{\lines}[2]{\parbox[b]{#1}{\centering$#2$}}
% A line of a proof in words: its number, how many cases it is inside, and its text.
\newcommand{\proofline}[3]{{\leftskip=\dimexpr 2.5em + 1.5em * #2\relax
  \noindent\llap{\makebox[\leftskip][l]{#1.}}#3\par}}
% A character that pdflatex has no glyph for, by its code point.
\newcommand{\unknown}[1]{\mbox{\normalfont\scriptsize[U+#1]}\allowbreak}
% Centred, and scaled only if it would pass the margin.
\newsavebox{\fittedbox}
\newenvironment{fitted}{\begin{lrbox}{\fittedbox}}{\end{lrbox}\begin{center}%
  \ifdim\wd\fittedbox>\linewidth \resizebox{\linewidth}{!}{\usebox{\fittedbox}}\else\usebox{\fittedbox}\fi
  \end{center}}
\tikzset{
  kripke/.style={x=1pt, y=1pt, >=Stealth, semithick},
  world/.style={draw, rounded corners=10pt, align=center, minimum width=36pt, minimum height=32pt, outer sep=2pt},
  refuting/.style={double, double distance=1.2pt},
  leq/.style={->},
  sees/.style={->, dashed},
}`;

async function itemLatex(item: Item): Promise<string> {
  if (typeof item === "string")
    return item
      .split(/[\r\n]+/)
      .map(latexText)
      .join("\n\n");
  if ("prose" in item) return proseLatex(item.prose);
  if ("premises" in item) {
    const rows = item.premises.map((premise) => `{}${latexMath(premise)} \\\\\n`).join("");
    return `\\begin{fitted}\n$\\begin{array}{l}\n${rows}\\hline\n${latexMath(item.conclusion)}\n\\end{array}$\n\\end{fitted}`;
  }
  if ("formula" in item) return `\\begin{center}\n$${latexMath(plainGoal(item.formula))}$\n\\end{center}`;
  if ("model" in item) return modelLatex(item.model, item.root);
  if ("tableau" in item) return tableauLatex(item.tableau);
  const { derivation } = item;
  const tree = derivation.root.proof ? [] : [derivationLatex(derivation)];
  return [...tree, await wordsLatex(derivation)].join("\n\n");
}

/** LaTeX's own lists go only four deep, so each line is a paragraph with a margin of its own. */
async function wordsLatex(derivation: CheckedDerivation): Promise<string> {
  const words = proofInWords(derivation);
  if (!words) return latexText(TOO_LONG);
  const lines = words.lines.map(
    ({ number, depth, text }) => `\\proofline{${number}}{${Math.min(depth, DEEPEST)}}{${latexText(text)}}`,
  );
  const parts = [...lines, ...remarksOn(words).map(latexText), await proofWorldsLatex(words)];
  return ["\\textbf{The proof in words.}\\par\\nopagebreak", ...parts].join("\n\n");
}

async function section(
  level: "section" | "subsection" | "subsubsection",
  title: string,
  items: readonly Item[] = [],
): Promise<string> {
  return [`\\${level}*{${proseLatex(title.replace(/\s+/g, " "))}}`, ...(await Promise.all(items.map(itemLatex)))].join(
    "\n\n",
  );
}

const CYRILLIC_FONT = String.raw`% A Cyrillic letter, by its place in the font.
\DeclareFontFamily{U}{wncy}{}
\DeclareFontShape{U}{wncy}{m}{n}{<-> wncyr10}{}
\DeclareFontShape{U}{wncy}{m}{it}{<-> wncyi10}{}
\DeclareFontShape{U}{wncy}{bx}{n}{<-> wncyb10}{}
\DeclareFontShape{U}{wncy}{bx}{it}{<-> wncyb10}{}
\DeclareRobustCommand{\cyr}[1]{{\fontencoding{U}\fontfamily{wncy}\selectfont\char#1}}`;

function document(sections: readonly string[]): string {
  // It is slow to load.
  const trees = sections.some((text) => text.includes("\\begin{forest}")) ? ["\\usepackage{forest}"] : [];
  const fonts = sections.some((text) => text.includes("\\cyr{")) ? [CYRILLIC_FONT] : [];
  return `${[PREAMBLE, ...trees, ...fonts, "\\begin{document}", ...sections, "\\end{document}"].join("\n\n")}\n`;
}

/** The goal with its derivation, or with its countermodel and why that refutes it. */
export async function verdictLatex(verdict: Valid | Invalid): Promise<string> {
  if (verdict.verdict === "valid") {
    const { derivation } = verdict;
    return document([
      await section("section", `A ${derivation.root.proof ? "proof" : "derivation"} in ${derivation.logic}`, [
        { formula: derivation.goal },
        { derivation },
      ]),
    ]);
  }
  const { model, root, goal, logic } = verdict.countermodel;
  const items = [{ formula: goal }, { model, root }, ...explainCountermodel(verdict.countermodel)];
  return document([await section("section", `A countermodel in ${logic}`, items)]);
}

/** A closed tableau, or an open one with the model that its open branch gives. */
export async function tableauDocument(tableau: Tableau | OpenTableau): Promise<string> {
  const model =
    "end" in tableau
      ? [...openBranchNotes(tableau), { model: tableau.countermodel.model, root: tableau.countermodel.root }]
      : [];
  return document([await section("section", `A tableau in ${tableau.logic}`, [{ tableau }, ...model])]);
}

/** The solutions start on a page of their own, so that the questions can be handed out alone. */
export async function worksheetLatex({ title, exercises }: Worksheet): Promise<string> {
  const all = (part: "question" | "solution"): Promise<string>[] =>
    exercises.map((exercise, index) =>
      section(
        exercise.isPart ? "subsubsection" : "subsection",
        exercise.heading ?? `Exercise ${index + 1}`,
        exercise[part],
      ),
    );
  const solved = exercises.some(({ solution }) => solution);
  const solutions = solved ? ["\\clearpage", section("section", "Solutions"), ...all("solution")] : [];
  return document(await Promise.all([section("section", title), ...all("question"), ...solutions]));
}

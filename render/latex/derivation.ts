/** A derivation for bussproofs, in parts that each fit a page. */
import type { CheckedDerivation } from "../../prover/check/derivation.js";
import { respelled } from "../../prover/notation/dialect.js";
import { abridge } from "../../prover/notation/print.js";
import { RULE_NAMES, type Rule } from "../../prover/syntax/derivation.js";
import type { Formula } from "../../prover/syntax/formula.js";
import { formulasIn, sequent } from "../../prover/syntax/sequent.js";
import { blockAt, innermostBlock } from "../annotate/highlights.js";
import { isInference, type Sketch } from "../annotate/sketch.js";
import { space, sum } from "../draw/box.js";
import { notesOn } from "../text/rule-notes.js";
import { fit, type Shorthand } from "../tree/fit.js";
import { inferenceBox, leaf, PREMISE_GAP, type TreeBox } from "../tree/inference.js";
import type { Typesetter } from "../tree/split.js";
import { latexMath, latexText, latexWords } from "./escape.js";

interface Proof extends TreeBox {
  readonly source: readonly string[];
}

const MOST_PAGES = 60;
const MOST_DEFINITIONS = 600;
const INFERENCES = ["Unary", "Unary", "Binary", "Trinary"];

/** In points at 10 pt, with the space that TeX puts around each. Any other character counts as a letter. */
const WIDTHS: Readonly<Record<string, number>> = {
  ...{
    " ": 0,
    "⇒": 15.6,
    "↔": 15.6,
    "⊃": 13.4,
    "∧": 11.2,
    "∨": 11.2,
    "□": 7.8,
    "◇": 7.9,
    "¬": 6.7,
    "⊤": 7.8,
    "⊥": 7.8,
  },
  ...{ "(": 3.9, ")": 3.9, "⟨": 3.9, "⟩": 3.9, "[": 2.8, "]": 2.8, ",": 4.5, "'": 2.8, _: 0 },
};
const LINE = 12;
const LABEL_WIDTH = 26;
const PART_NAME_WIDTH = 24;

function widthOf(text: string): number {
  return sum([...text].map((character) => WIDTHS[character] ?? (/[a-ln-vx-z\d]/.test(character) ? 5.2 : 8)));
}

/** As the paper sets them, with the last symbol as a subscript. */
function ruleName(rule: Rule): string {
  const [, name, side] = /^(.+?)([LR]′?|[→←↓□◇])?$/u.exec(respelled(RULE_NAMES[rule])) ?? [];
  return `(${latexWords(name)}${side ? `$_{${latexWords(side)}}$` : ""})`;
}

const partName = (number: number): string => `\\mathcal{D}_{${number}}`;

/** A formula on one line if it fits, or else in a box in which TeX breaks it. */
function setLines(math: string, natural: number, width: number): { cell: string; box: TreeBox } {
  if (natural <= width) return { cell: `$${math}$`, box: leaf(space(natural, LINE)) };
  const lines = Math.ceil(natural / (0.9 * width));
  const even = Math.min(width, natural / lines + 40);
  return { cell: `\\lines{${Math.floor(even)}pt}{${math}}`, box: leaf(space(even, lines * LINE)) };
}

function typesetter({ abbreviations, bare }: Shorthand): Typesetter<Proof> {
  return {
    page: { width: 440, height: 520 },
    gap: PREMISE_GAP,
    inference(step, premises, width) {
      if (!isInference(step)) throw new Error("A checked derivation has no open goal.");
      const conclusion = abbreviations.shortenSequent(step.conclusion, step.principal);
      const label = space(LABEL_WIDTH + (RULE_NAMES[step.rule].length > 3 ? 14 : 0));
      const inside = bare ? innermostBlock(step) : undefined;
      const only = inside && blockAt(conclusion, inside);
      const shown = only ? sequent([], [], [only]) : conclusion;
      const math = only ? latexMath(shown).replace(/^\S+/, "\\cdots") : latexMath(shown);
      const { cell, box } = setLines(math, widthOf(abridge(shown, 2000)) + 8, width - label.width);
      const above = premises.length > 0 ? premises.flatMap((premise) => premise.source) : ["\\AxiomC{}"];
      const last = `\\RightLabel{\\small ${ruleName(step.rule)}} \\${INFERENCES[premises.length]}InfC{${cell}}`;
      return { ...inferenceBox(premises, label, box, width), source: [...above, last] };
    },
    references(numbers, others, width) {
      const names = [...numbers.map(partName), ...(others > 0 ? [`\\text{and ${others} more}`] : [])];
      const { cell, box } = setLines(names.join(", "), PART_NAME_WIDTH * names.length, width);
      return { ...box, source: [`\\AxiomC{${cell}}`] };
    },
  };
}

export function derivationLatex(checked: CheckedDerivation): string {
  const fitted = fit<Proof, unknown>(checked, (_, shorthand) => typesetter(shorthand), MOST_PAGES);
  const { parts, abbreviations, complete } = fitted;
  const trees = parts.map(({ number, tree }) => {
    const heading = number > 0 ? `$${partName(number)}$:\\par\\nopagebreak\n` : "";
    return `${heading}\\begin{fitted}\n${tree.source.join("\n")}\n\\DisplayProof\n\\end{fitted}`;
  });
  const printed = (step: Sketch): Formula[] =>
    formulasIn(abbreviations.shortenSequent(step.conclusion, isInference(step) ? step.principal : []));
  const used = [...abbreviations.definitionsFor(parts.flatMap((part) => part.steps.flatMap(printed)))];
  const definitions = used
    .slice(0, MOST_DEFINITIONS)
    .map(({ name, meaning }) => `$${latexMath(name)} := ${latexMath(meaning)}$`);
  const notes = [
    ...notesOn(checked.rules, checked.logic),
    ...fitted.notes,
    ...(complete && used.length <= MOST_DEFINITIONS
      ? []
      : ["The derivation is too large to print in full: these are the steps nearest to the goal."]),
  ];
  return [...trees, ...definitions, ...notes.map((note) => `{\\small ${latexText(note)}\\par}`)].join("\n\n");
}

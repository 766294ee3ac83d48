/** Derivations, tableaux and models in Graphviz's language, for users to lay out or restyle themselves. */
import type { CheckedDerivation } from "../../prover/check/derivation.js";
import { Semantics } from "../../prover/check/semantics.js";
import { respelled } from "../../prover/notation/dialect.js";
import { abridge, clip } from "../../prover/notation/print.js";
import { RULE_NAMES, stepsOf } from "../../prover/syntax/derivation.js";
import type { Model } from "../../prover/syntax/model.js";
import { tableauOf } from "../../prover/tableau/find.js";
import type { OpenTableau } from "../../prover/tableau/open.js";
import { numbersOf, showFact, showReason, subtrees, type Tableau } from "../../prover/tableau/tableau.js";
import type { Invalid, Valid } from "../../prover/verdict.js";
import { type Link, linksOf } from "../kripke/graph.js";
import { usualLabels } from "../tableau/words.js";
import { counted } from "../text/words.js";

/** Graphviz takes no string of over 16,000 bytes, and nobody lays out more steps. */
const LONGEST_LINE = 1000;
const MOST_STEPS = 5000;
/** Beyond this, ≤ is written as it was given, and not reduced. */
const MOST_REDUCED = 60;

/** Graphviz reads \N and &lt; inside a label, so nothing typed may look like either. */
function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}]/gu, " ")
    .replace(/[\\"]/g, "\\$&")
    .replaceAll("&", "&amp;");
}

/** @param end `\l` sets a line flush left, and `\n` centres it. */
function label(lines: readonly string[], end: "\\l" | "\\n" = "\\n"): string {
  return `label=${lines.map((line) => `"${escaped(line)}${end}"`).join(" + ") || '""'}`;
}

function graph(name: string, settings: readonly string[], statements: readonly string[]): string {
  return `digraph ${name} {\n${[...settings, ...statements].map((statement) => `  ${statement};\n`).join("")}}\n`;
}

const FONT = 'fontname="DejaVu Sans"';

/** A node for each sequent, with the rule that gives it. A lemma that is used twice is one node. */
export function derivationDot(checked: CheckedDerivation): string {
  const all = stepsOf(checked.root).reverse();
  const numbers = new Map(all.slice(0, MOST_STEPS).map((step, index) => [step, index]));
  const statements = [...numbers].flatMap(([step, index]) => [
    `s${index} [${label([`(${respelled(RULE_NAMES[step.rule])})`, abridge(step.conclusion, LONGEST_LINE)])}]`,
    ...step.premises.flatMap((premise) => (numbers.has(premise) ? `s${index} -> s${numbers.get(premise)}` : [])),
  ]);
  const shortfall = all.length > MOST_STEPS ? [`Left out for length: ${counted(all.length - MOST_STEPS, "step")}`] : [];
  const title = label([`Derivation in ${checked.logic}`, ...shortfall]);
  return graph(
    "derivation",
    [
      `graph [rankdir=BT, ordering=out, ${FONT}, ${title}]`,
      `node [shape=box, style=rounded, ${FONT}]`,
      "edge [dir=back]",
    ],
    statements,
  );
}

/** A node for each run of lines. */
export function tableauDot(tableau: Tableau | OpenTableau): string {
  const segments = subtrees(tableau.root);
  const statements = segments.flatMap((segment, index) => {
    const { lines, closedBy, branches } = segment;
    const rows = lines.map(
      (line) =>
        `${line.number}. ${showFact(line.fact, tableau.names, (formula) => abridge(formula, LONGEST_LINE))}   (${showReason(line)})`,
    );
    const end = closedBy
      ? [`× ${numbersOf(closedBy).join(", ")}`]
      : branches.length > 0
        ? []
        : [usualLabels(tableau)(segment).text];
    return [
      `n${index} [${label([...rows, ...end], "\\l")}]`,
      ...branches.map((branch) => `n${index} -> n${segments.indexOf(branch)}`),
    ];
  });
  const title = label([`Tableau in ${tableau.logic}`]);
  return graph(
    "tableau",
    [
      `graph [ordering=out, labelloc=t, ${FONT}, ${title}]`,
      `node [shape=plaintext, ${FONT}]`,
      "edge [dir=none, tailport=s, headport=n]",
    ],
    statements,
  );
}

/** As in the pictures: ≤ is solid and goes up, R is dashed, and the refuting world has a double frame. */
export function modelDot(model: Model, root?: number): string {
  const atoms = model.worlds.map((): string[] => []);
  for (const [name, worlds] of model.valuation) for (const world of worlds) atoms[world].push(name);
  for (const world of model.fallible ?? []) atoms[world] = ["⊥"];
  const worlds = model.worlds.map((name, world) => {
    const said = [name, ...(atoms[world].length > 0 ? [atoms[world].join(", ")] : [])].map((line) =>
      clip(line, LONGEST_LINE),
    );
    return `w${world} [${label(said)}${world === root ? ", peripheries=2" : ""}]`;
  });
  const links: Link[] =
    model.worlds.length <= MOST_REDUCED
      ? linksOf(new Semantics(model))
      : (["leq", "r"] as const).flatMap((kind) => model[kind].map(([from, to]) => ({ kind, from, to })));
  const edges = links.map(
    ({ kind, from, to, mutual }) =>
      `w${from} -> w${to} [${kind === "leq" ? 'label=" ≤"' : 'label=" R", style=dashed'}${mutual ? ", dir=both" : ""}]`,
  );
  return graph(
    "model",
    ["rankdir=BT", `node [shape=box, style=rounded, ${FONT}]`, `edge [${FONT}]`],
    [...worlds, ...edges],
  );
}

/** The derivation or the countermodel. A labelled proof has no tree of sequents, so its tableau stands in. */
export function verdictDot(verdict: Valid | Invalid): string {
  if (verdict.verdict === "invalid") return modelDot(verdict.countermodel.model, verdict.countermodel.root);
  const tableau = verdict.derivation.root.proof && tableauOf(verdict.derivation);
  return tableau ? tableauDot(tableau) : derivationDot(verdict.derivation);
}

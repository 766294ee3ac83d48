/** Kripke models as figures. */
import { type CheckedCountermodel, describeViolation } from "../../prover/check/model.js";
import { Semantics, type Violation } from "../../prover/check/semantics.js";
import type { Logic } from "../../prover/logics/logics.js";
import { showModel } from "../../prover/notation/model.js";
import { abridge, clip } from "../../prover/notation/print.js";
import { atomsOf, type Formula } from "../../prover/syntax/formula.js";
import type { Model } from "../../prover/syntax/model.js";
import type { Sequent } from "../../prover/syntax/sequent.js";
import type { BlockName } from "../annotate/highlights.js";
import { type Box, column, padded, row, space } from "../draw/box.js";
import { card, legendEntry, NARROWEST } from "../draw/card.js";
import { blockLegend } from "../draw/shapes.js";
import { formulaLines, math, paragraph } from "../draw/text.js";
import { COLOUR, WIDTH } from "../draw/theme.js";
import { sampleArrow } from "../kripke/arrows.js";
import { graphBox, graphOf, tableBox } from "../kripke/diagram.js";
import type { Link } from "../kripke/graph.js";
import type { Layout } from "../kripke/layout.js";
import { type DrawnWorld, lackingAtoms, worldFrame, worldName, worldsOf } from "../kripke/worlds.js";
import type { Figure } from "../picture.js";
import { type TruthWords, truthWords, truthWordsIn } from "../text/truth.js";
import { capitalized, conditionName, counted, goalText, listed, plainGoal } from "../text/words.js";
import { goalBox } from "./sequent.js";

export interface ModelOptions {
  readonly title?: string;
  /** A classical one has no ≤ to speak of. Left out, the course's logics decide. */
  readonly logic?: Logic;
  /** The world to mark as refuting. */
  readonly root?: number;
  /** Each is marked, with a pair of R or an atom that would mend it. */
  readonly violations?: readonly Violation[];
  /** Each world is marked as forcing this or not. */
  readonly forcing?: Formula;
}

/** What goes over and under the worlds. */
interface Context {
  readonly above?: Box;
  readonly below?: Box;
  readonly legend?: readonly Box[];
  readonly opening?: string;
}

/** More marks than this hide the model. */
const MOST_VIOLATIONS = 3;
const LONGEST_LABEL = 6;
/** A long formula is broken sooner than it has to be, so that it does not make the worlds small on a phone. */
const FORMULA_WIDTH = 0.85 * WIDTH;

/** One violation of each condition before a second of any. */
function mostTelling(violations: readonly Violation[]): Violation[] {
  const firsts = new Map(violations.toReversed().map((violation) => [violation.condition, violation]));
  const ordered = new Set([...[...firsts.values()].reverse(), ...violations.slice(0, MOST_VIOLATIONS)]);
  return [...ordered].slice(0, Math.max(firsts.size, MOST_VIOLATIONS));
}

/** The formula itself if it fits in a world, and otherwise a letter that means nothing else in the picture. */
function labelFor(formula: Formula, { worlds, valuation }: Model): string {
  const written = abridge(formula, LONGEST_LABEL + 1);
  if (written.length <= LONGEST_LABEL) return written;
  const taken = new Set([...worlds, ...valuation.keys(), ...atomsOf([formula])]);
  return [..."ABCφψχ"].find((letter) => !taken.has(letter)) ?? "★";
}

function legendOf({ routes, loops }: Layout, worlds: readonly DrawnWorld[], { classical }: TruthWords): Box[] {
  const links = [...routes, ...loops].map(({ link }) => link);
  const has = (kind: Link["kind"]): boolean => links.some((link) => link.kind === kind);
  const faulty = links.find((link) => link.faulty);
  const lacking = worlds.find((world) => world.lacking?.length)?.lacking?.slice(0, 1);
  return [
    ...(classical ? [] : [legendEntry(sampleArrow({ kind: "leq" }), has("leq") ? "≤" : "≤ (equality here)")]),
    legendEntry(sampleArrow({ kind: "r" }), has("r") ? "R" : "R (empty here)"),
    ...(faulty ? [legendEntry(sampleArrow({ kind: faulty.kind, faulty: true }), "where it fails")] : []),
    ...(has("missing") ? [legendEntry(sampleArrow({ kind: "missing" }), "missing from R")] : []),
    ...(lacking ? [legendEntry(lackingAtoms(lacking), "should hold here")] : []),
  ];
}

/** The model in sentences, for someone who cannot see it. */
function inWords(worlds: readonly DrawnWorld[]): string {
  const sentences = worlds.slice(0, 30).map(({ name, atoms, higher, seen, fallible }) => {
    const facts = [
      fallible ? "is fallible" : atoms.length > 0 ? `has ${listed(atoms, "and", 8)}` : "has no atoms",
      ...(higher.length > 0 ? [`is below ${listed(higher, "and", 8)}`] : []),
      seen.length > 0 ? `sees ${listed(seen, "and", 8)}` : "sees no world",
    ];
    return `${name} ${facts.join("; ")}.`;
  });
  return sentences.join(" ");
}

async function draw(model: Model, options: ModelOptions, context: Context = {}): Promise<Figure> {
  const { title = "Model", root, forcing, violations: all = [] } = options;
  const semantics = new Semantics(model);
  const truth = truthWordsIn(model, options.logic);
  const violations = mostTelling(all);
  const label = forcing && labelFor(forcing, model);
  const worlds = worldsOf(model).map((world, x) => ({
    ...world,
    refuting: x === root,
    forcing: forcing && label ? { label, holds: semantics.forces(x, forcing), truth } : undefined,
    lacking: [
      ...new Set(violations.flatMap(({ atom, worlds: [, up] }) => (atom !== undefined && up === x ? [atom] : []))),
    ],
  }));

  const graph = await graphOf(semantics, worlds, violations);
  const diagram = graph ? graphBox(graph, worlds) : tableBox(worlds, truth);

  const faults = violations.map(
    (violation) => `${capitalized(conditionName(violation.condition))} fails: ${describeViolation(violation, model)}.`,
  );
  const unmarked = all.length - violations.length;
  const forcers = worlds.filter((world) => world.forcing?.holds).map((world) => world.name);
  const findings = [
    ...(forcing
      ? [
          `${abridge(forcing, 200)} is ${truth.forced} at ${forcers.length > 0 ? listed(forcers, "and", 30) : "no world"}.`,
        ]
      : []),
    ...faults,
  ];
  const size = counted(worlds.length, "world");
  const opening =
    context.opening ?? `${title}: ${size}${root === undefined ? "" : `, refuting at ${model.worlds[root]}`}.`;
  const meaning = forcing && abridge(forcing, 300);
  const subject =
    meaning === label ? undefined : formulaLines(`${label} := ${meaning}`, FORMULA_WIDTH, { size: 17 }, "middle");
  return card({
    title,
    aside: size,
    body: column(
      [context.above, subject, diagram, context.below].filter((box) => box !== undefined),
      16,
    ),
    legend: [
      ...(graph ? legendOf(graph, worlds, truth) : []),
      ...(root === undefined ? [] : [legendEntry(worldFrame(space(24, 19), { refuting: true }), "refuting world")]),
      ...(model.fallible?.length
        ? [
            legendEntry(
              worldFrame(padded(math("⊥", { size: 15 }), [6, 0]), { fallible: true }),
              "fallible: forces everything",
            ),
          ]
        : []),
      ...(context.legend ?? []),
    ],
    notes: [
      ...faults.map((fault) => paragraph(clip(fault, 300), Math.max(NARROWEST, diagram.width), { colour: COLOUR.bad })),
      ...(unmarked > 0 ? [`Not marked: ${counted(unmarked, "more failure")}.`] : []),
      `Each world lists its true atoms. ${truth.classical ? "" : "≤ is reflexive and transitive; "}R is only what is ${graph ? "drawn" : "listed"}.`,
    ],
    alt: [opening, ...findings, inWords(worlds)].join(" "),
    text: showModel(model, root),
  });
}

/** Any model, whatever conditions it meets. With no options, the picture says nothing that is not in the model. */
export function modelFigure(model: Model, options: ModelOptions = {}): Promise<Figure> {
  return draw(model, options);
}

/** @param source The sequent off which the model was read, drawn above it with each block named after its world. */
export function countermodelFigure(
  { model, root, goal, logic }: CheckedCountermodel,
  { sequent: source }: { readonly sequent?: { readonly sequent: Sequent; readonly names: readonly BlockName[] } } = {},
): Promise<Figure> {
  const name = model.worlds[root];
  const start = row([worldName(name, 16), math(truthWords(logic).fails, { size: 18 })], 6);
  const claim = row([start, goalBox(plainGoal(goal), 300, {}, FORMULA_WIDTH - start.width)], 8);
  return draw(
    model,
    { title: `Countermodel in ${logic}`, root, logic },
    {
      above: source && goalBox(source.sequent, 3000, { names: source.names }),
      below: claim,
      legend: blockLegend(source ? [source.sequent] : [goal]),
      opening: `A countermodel in ${logic} with ${counted(model.worlds.length, "world")}: ${name} refutes ${goalText(goal, 250)}.`,
    },
  );
}

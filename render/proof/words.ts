/** A checked derivation as the argument about worlds that a lecturer writes on the board. */
import { labelledWithin } from "../../prover/argument/translate.js";
import type { CheckedDerivation } from "../../prover/check/derivation.js";
import type { CheckedLabelled } from "../../prover/check/labelled.js";
import { type Condition, conditionOf } from "../../prover/logics/conditions.js";
import { definitionOf, guarantees, type Logic } from "../../prover/logics/logics.js";
import { show } from "../../prover/notation/print.js";
import { atomsOf, type Formula } from "../../prover/syntax/formula.js";
import { type LabelledProof, proofsIn, worldsOf } from "../../prover/syntax/labelled.js";
import { formulasIn, type Sequent } from "../../prover/syntax/sequent.js";
import { Abbreviations } from "../annotate/abbreviations.js";
import { truthWords } from "../text/truth.js";
import { goalText, listed } from "../text/words.js";
import type { SpokenPair, SpokenWorld } from "./fact-sentences.js";
import { worldNamer } from "./names.js";
import { factsOf, type Node, nodesIn, type Outline, outlineOf } from "./outline.js";
import { ProofStructure } from "./proof-structure.js";
import { type ProofLine, Script } from "./script.js";

export type { ProofLine };

export interface ProofInWords {
  readonly logic: Logic;
  readonly goal: Sequent;
  readonly lines: readonly ProofLine[];
  /** All that the lines use, in order of first use. */
  readonly conditions: readonly Condition[];
  /** What the letters for long formulas stand for, as "A is …". */
  readonly definitions: readonly string[];
  /** The worlds that it speaks of outside its lemmas, by number, and the pairs between them. */
  readonly worlds: ReadonlyMap<number, SpokenWorld>;
  readonly pairs: readonly SpokenPair[];
}

export interface WordsOptions {
  /** Use the frame conditions without naming them, for a reader who is to find them. */
  readonly unnamed?: boolean;
}

/** Nobody would read a proof of more inferences than this, and telling it would take long. */
const MOST_STEPS = 1500;

/** The first steps of the proof of an implication, or of several, if it never comes back to the root. */
function openingOf({ supposed, first }: Outline, classical: boolean): Set<Node> {
  const opening = new Set([first]);
  for (const node of opening) if (node.step.rule === "andR") for (const next of node.next) opening.add(next);
  const leaves = ({ step, uses: [aim], next }: Node): boolean =>
    step.rule === "andR" ||
    (step.rule === "impR" &&
      !nodesIn(next[0]).some((later) => (classical ? later.uses.includes(aim) : later.step.worlds.includes(0))));
  return supposed.length === 1 && first.step.worlds[0] === 0 && [...opening].every(leaves) ? opening : new Set();
}

/** Undefined if the proof is too long to put into words. */
export function proofInWords(derivation: CheckedDerivation, options: WordsOptions = {}): ProofInWords | undefined {
  const labelled = labelledWithin(derivation, MOST_STEPS);
  return labelled && inWords(labelled, options);
}

function inWords({ proof, goal, logic }: CheckedLabelled, { unnamed = false }: WordsOptions): ProofInWords {
  const script = new Script();
  const abbreviations = new Abbreviations(goal);
  const written: Formula[] = [];
  const atoms = atomsOf(formulasIn(goal));
  const classical = guarantees(logic, "discrete");
  const lemmas = proofsIn(proof).slice(0, -1);
  const lemma = (part: LabelledProof): string => `Lemma ${lemmas.indexOf(part) + 1}`;
  function formula(whole: Formula): string {
    written.push(abbreviations.shorten(whole));
    return show(written[written.length - 1]);
  }

  function narrate(part: LabelledProof): Pick<ProofInWords, "pairs" | "worlds"> {
    const outline = outlineOf(part, logic);
    const opening = part === proof ? openingOf(outline, classical) : new Set<Node>();
    const facts = factsOf([...outline.supposed, ...nodesIn(outline.first).flatMap(({ gives }) => gives.flat())]);
    const worlds = [...new Set([0, ...facts.flatMap(worldsOf)])].sort((a, b) => a - b);
    const nameOf = worldNamer(
      worlds.slice(opening.size > 0 && !classical ? 1 : 0),
      facts.filter((fact) => "relation" in fact),
      atoms,
    );
    const structure = new ProofStructure(script, {
      world: nameOf,
      formula,
      lemma,
      truth: truthWords(logic),
      localDiamond: guarantees(logic, "FC"),
      fallible: definitionOf(logic).fallible === true,
      unnamed,
      opening,
    });
    structure.prove(outline, part !== proof);
    const { pairs, worlds: spoken } = structure.sentences;
    // A classical world may be given different formulas in different cases.
    const varies = classical && script.lines.some(({ depth }) => depth > 0);
    const described = new Map<number, SpokenWorld>();
    for (const [world, { forces, supplied }] of spoken) {
      described.set(world, {
        name: nameOf(world),
        forces: varies ? [] : forces,
        sign: truthWords(logic).holds,
        supplied,
      });
    }
    return { pairs, worlds: described };
  }

  for (const part of lemmas) {
    script.say(`${lemma(part)}.`);
    script.inside(() => narrate(part));
  }
  const worlds = narrate(proof);
  const { lines } = script;
  return {
    logic,
    goal,
    lines,
    conditions: [...new Set(lines.flatMap((line) => line.conditions))],
    definitions: [...abbreviations.definitionsFor(written)].map(
      ({ name, meaning }) => `${show(name)} is ${show(meaning)}`,
    ),
    ...worlds,
  };
}

/** "line 3", or "lines 3 and 5". */
export function linesNamed(lines: readonly ProofLine[]): string {
  const numbers = lines.map(({ number }) => `${number}`);
  return `${lines.length > 1 ? "lines" : "line"} ${listed(numbers, "and", 6)}`;
}

/** Where the frame conditions are used. Discreteness goes without saying in a classical logic. */
function conditionsUsed({ lines, conditions }: ProofInWords): string {
  const where = (condition: Condition): string =>
    linesNamed(lines.filter((line) => line.conditions.includes(condition)));
  const uses = conditions.flatMap((each) => (each === "discrete" ? [] : `${conditionOf(each).noun} (${where(each)})`));
  return uses.length > 0 ? `It uses ${listed(uses)}.` : "No step uses a frame condition.";
}

/** Lines further in than this are set no further in. */
export const DEEPEST = 8;

/** A line without its number, behind a bar for each case or subproof that it is in. */
export function indented({ depth, text }: Pick<ProofLine, "depth" | "text">): string {
  return "│ ".repeat(Math.min(depth, DEEPEST)) + text;
}

export const TOO_LONG = "The proof is checked, but it is too long to put into words.";

/** What follows the lines: the letters for long formulas, and the conditions. */
export function remarksOn(words: ProofInWords): string[] {
  const key = truthWords(words.logic).classical ? ["Here w ⊨ A says that A is true at the world w."] : [];
  return [...key, ...words.definitions.map((definition) => `${definition}.`), conditionsUsed(words)];
}

export function wordsText(derivation: CheckedDerivation): string {
  const words = proofInWords(derivation);
  if (!words) return TOO_LONG;
  const width = String(words.lines.length).length;
  const lines = words.lines.map((line) => `${String(line.number).padStart(width)}. ${indented(line)}`);
  const heading = `A proof of ${goalText(words.goal, 400)} in ${words.logic}.`;
  return [heading, "", ...lines, "", ...remarksOn(words)].join("\n");
}

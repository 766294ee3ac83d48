/**
 * Whether a question to the prover would give an open exercise away. It goes by form alone: a test by meaning would itself
 * tell the student which formulas are equivalent, and so which are valid.
 */
import { Budget } from "../prover/budget.js";
import { and, bot, box, type Formula, imp, or, top } from "../prover/formula.js";
import { readProof } from "../prover/hilbert/read.js";
import { parseModel } from "../prover/notation/model.js";
import { CHAT_LIMITS, parseFormula, read } from "../prover/notation/parse.js";
import { nestedIn, type Sequent } from "../prover/sequent.js";
import type { Exercise } from "./exercise.js";
import { symbolCount } from "./formulas.js";
import { readTemplate } from "./kinds/gap.js";
import { matches } from "./likeness/match.js";
import { FEW_WORLDS, frameLikeness } from "./likeness/models.js";
import { innerTerms, type Term, termOf } from "./likeness/terms.js";
import { unlessRefused } from "./refusals.js";

/** Text that takes more matching than this is built to be hard to match, and is declined. */
const WORK = 300_000;
/** A shorter formula, such as p ∨ ¬p, is part of too many other questions to be looked for everywhere. */
const DISTINCTIVE = 7;

/** `text` is a formula, a sequent or a Hilbert proof, and `model` one that comes with it. What cannot be read gives nothing away. */
export function givesAway(open: readonly Exercise[], text: string, model?: string): boolean {
  if (model !== undefined && open.some((exercise) => isModelOf(exercise, model))) return true;
  const asked = questionsIn(text).map((formula) => ({ formula, term: termOf(formula) }));
  const found = new Budget({ work: WORK }).attempt((budget) =>
    open.some((exercise) => asked.some(({ formula, term }) => isAsked(exercise, formula, term, budget))),
  );
  return found ?? true;
}

function isAsked(exercise: Exercise, formula: Formula, term: Term, budget: Budget): boolean {
  const occurs = (wanted: Formula, anywhere: boolean): boolean => {
    const pattern = termOf(wanted);
    const places = new Set([term]);
    for (const place of places) for (const inner of anywhere ? innerTerms(place) : claimsIn(place)) places.add(inner);
    return pattern.kind !== "top" && [...places].some((place) => matches(pattern, place, budget, { padded: true }));
  };
  const own = exercise.kind === "gap" ? readTemplate(exercise.template) : parseFormula(exercise.formula);
  const isDistinctive = symbolCount(own) >= DISTINCTIVE;
  if (occurs(own, isDistinctive)) return true;
  // With a ∨ b for p the question is the same, though only as a whole: a large formula has many parts that fit by chance.
  if (isDistinctive && matches(termOf(own), term, budget, { instance: true })) return true;
  // Any short formula with the given part is an attempt at a separation.
  if (exercise.kind !== "separate" || exercise.part === undefined) return false;
  return symbolCount(formula) <= exercise.size && occurs(parseFormula(exercise.part), true);
}

/** The parts whose verdict that of the whole would show. */
function claimsIn({ kind, members, body }: Term): readonly Term[] {
  if (kind === "and") return members;
  return body && kind !== "dia" ? [body] : [];
}

function isModelOf(exercise: Exercise, text: string): boolean {
  if (exercise.kind !== "frames") return false;
  const asked = unlessRefused(() => parseModel(text).model);
  if (!asked || asked.worlds.length > FEW_WORLDS) return false;
  const { model } = parseModel(exercise.model);
  // A repair can be tried out by asking about the model with one more edge.
  const fewer =
    exercise.question === "repair" && asked.r.length === model.r.length + 1
      ? asked.r.map((_, index) => asked.r.toSpliced(index, 1))
      : [];
  const frame = frameLikeness(model);
  return (
    asked.worlds.length === model.worlds.length &&
    [asked.r, ...fewer].some((r) => frameLikeness({ ...asked, r }) === frame)
  );
}

function questionsIn(text: string): Formula[] {
  const reading = unlessRefused(() => read(text, CHAT_LIMITS));
  if (reading) return [reading.formula ?? meaningOf(reading.goal)];
  return unlessRefused(() => readProof(text).lines.map(({ formula }) => formula)) ?? [];
}

/** The formula of a bi-nested sequent: ⟨S⟩ is a disjunct S, and [S] a disjunct □S. */
function meaningOf(goal: Sequent): Formula {
  const meanings = new Map<Sequent, Formula>();
  for (const part of nestedIn(goal).reverse()) {
    const blocks = part.blocks.map((inner) =>
      (inner.kind === "modal" ? box : (same: Formula) => same)(meanings.get(inner) ?? bot),
    );
    meanings.set(part, imp(part.left.reduce<Formula>(and, top), [...part.right, ...blocks].reduce<Formula>(or, bot)));
  }
  return meanings.get(goal) ?? bot;
}

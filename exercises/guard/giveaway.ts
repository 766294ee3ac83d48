/**
 * Whether a question to the prover would give an open exercise away. It goes by form alone: a test by meaning would itself
 * tell the student which formulas are equivalent, and so which are valid.
 */
import { Budget, type Limits } from "../../prover/base/budget.js";
import { claimsIn } from "../../prover/hilbert/read.js";
import { parseModel } from "../../prover/notation/model.js";
import { CHAT_LIMITS, read } from "../../prover/notation/parse.js";
import { shapeOf } from "../../prover/notation/print.js";
import { and, bot, box, type Formula, imp, or, partsOf, subformulas, top } from "../../prover/syntax/formula.js";
import type { Edge, Model } from "../../prover/syntax/model.js";
import { nestedIn, type Sequent } from "../../prover/syntax/sequent.js";
import type { Exercise } from "../core/exercise.js";
import { MOST_SYMBOLS } from "../core/fields.js";
import { lettersOf, symbolCount } from "../core/formulas.js";
import { Simplifier, STAGES, withoutIdleAtoms } from "../core/matching/laws.js";
import { type MatchOptions, matches } from "../core/matching/match.js";
import { hasFrame } from "../core/matching/models.js";
import { innerTerms, type Term, TermTable } from "../core/matching/terms.js";
import { unlessRefused } from "../core/refusals.js";
import { secretsOf } from "../kinds/index.js";
import type { Secrets } from "../kinds/kind.js";

/** Text that takes more matching than this, for one exercise, is built to be hard to match, and is declined. */
const WORK = 300_000;
/** A shorter formula, such as p ∨ ¬p, is part of too many other questions to be looked for everywhere. */
const DISTINCTIVE = 7;

/**
 * `text` is a formula, a sequent, a Hilbert proof or empty, and `model` one that comes with it. What cannot be read gives
 * nothing away.
 */
export function givesAway(open: readonly Exercise[], text: string, model?: string, limits: Limits = {}): boolean {
  const formulas = questionsIn(text);
  const questions = formulas.flatMap((formula) => (limits.cancelled?.() ? [] : [questionOf(formula)]));
  // A job that is cancelled has its result thrown away.
  if (limits.cancelled?.()) return true;
  const equivalences = formulas.flatMap(equivalenceIn);
  const asked = model === undefined ? undefined : unlessRefused(() => parseModel(model).model);
  const isAbout = (secrets: Secrets, budget: Budget): boolean =>
    (asked !== undefined && (text !== "" || !secrets.frame?.onlyWithFormula) && isFrameOf(secrets, asked, budget)) ||
    questions.some((question) => isAsked(secrets, question, budget)) ||
    equivalences.some(
      ({ atoms, sides }) =>
        secrets.equivalencesIn?.toSorted().join() === atoms ||
        sides.some((side) => isAsked({ formulas: secrets.equivalents }, side, budget)),
    );
  return open
    .flatMap((exercise) => [exercise, ...(exercise.variants ?? [])])
    .some(
      (exercise) =>
        new Budget({ ...limits, work: WORK }).attempt((budget) => isAbout(secretsOf(exercise), budget)) ?? true,
    );
}

/** A question in every form that the laws give it. */
interface Question {
  readonly parts: readonly Term[];
  /** The parts whose verdict that of the whole would show. */
  readonly claims: readonly Term[];
  /** The fewest symbols that it comes to. */
  readonly size: number;
  readonly compounds: readonly Term[];
}

function questionOf(asked: Formula): Question {
  const terms = new TermTable();
  const [parts, claims] = [new Set<Term>(), new Set<Term>()];
  let size = symbolCount(asked);
  for (const formula of new Set([asked, withoutIdleAtoms(asked)])) {
    const claimed = new Set([formula]);
    for (const claim of claimed) {
      if (claim.kind !== "dia")
        for (const part of partsOf(claim).slice(Number(claim.kind === "imp"))) claimed.add(part);
    }
    for (const stage of STAGES) {
      const simplifier = new Simplifier(terms, stage, formula);
      for (const part of subformulas([formula])) parts.add(simplifier.asQuestion(part));
      for (const part of claimed) claims.add(simplifier.asQuestion(part));
      if (formula === asked) size = Math.min(size, sizeOf(simplifier.asQuestion(formula)));
    }
  }
  for (const part of parts) for (const inner of innerTerms(part)) parts.add(inner);
  const compounds = terms.all().filter(({ members }) => members.length > 0);
  return { parts: [...parts], claims: [...claims], size, compounds };
}

/** The sides of a question A ↔ B, and its atoms in order. */
function equivalenceIn(asked: Formula): { atoms: string; sides: Question[] }[] {
  const shape = shapeOf(asked);
  if (shape.kind !== "iff") return [];
  return [{ atoms: lettersOf(asked).toSorted().join(), sides: [shape.left, shape.right].map(questionOf) }];
}

/** The forms to look for. One that a law has made trivial is left out, as declining it would show that it is valid. */
function formsOf(formula: Formula): Term[] {
  const terms = new TermTable();
  const stages = STAGES.map((stage) => new Simplifier(terms, stage, formula));
  const forms = stages.filter((stage, index) => index === 0 || !isConstant(stage.asPart(formula)));
  return [...new Set(forms.map((stage) => stage.asQuestion(formula)))].filter((form) => form.kind !== "top");
}

function isConstant({ kind }: Term): boolean {
  return kind === "top" || kind === "bot";
}

/** In symbols. Counting stops well past the size of any exercise. */
function sizeOf(term: Term): number {
  const all = [term];
  let size = 0;
  for (const { kind, members, body } of all) {
    const shown = kind === "imp" && body?.kind === "bot" ? [] : body ? [body] : [];
    size += kind === "imp" ? members.length : Math.max(1, members.length - 1);
    if (size > MOST_SYMBOLS) break;
    all.push(...members, ...shown);
  }
  return size;
}

function isAsked(
  { formulas = [], attempts }: Secrets,
  { parts, claims, size, compounds }: Question,
  budget: Budget,
): boolean {
  const occurs = (form: Term, places: readonly Term[], options: MatchOptions): boolean =>
    places.some((place) => matches(form, place, budget, { ...options, compounds }));
  const isFound = (form: Term): boolean => {
    if (sizeOf(form) < DISTINCTIVE) return occurs(form, claims, { padded: true });
    // With ◇a for p it is still the exercise, though not as any part: a large formula has many that fit by chance.
    return occurs(form, parts, { padded: true }) || occurs(form, claims, { instance: true });
  };
  if (formulas.flatMap(formsOf).some(isFound)) return true;
  if (!attempts || size > attempts.size) return false;
  return formsOf(attempts.part).some((form) => occurs(form, parts, { padded: true }));
}

function isFrameOf({ frame }: Secrets, asked: Model, budget: Budget): boolean {
  if (!frame) return false;
  const fewer = frame.orOneMoreEdge ? asked.r.map((_, index) => asked.r.toSpliced(index, 1)) : [];
  // In S5, a model with no R has the universal one.
  const mayBeUniversal = asked.r.length === 0 && asked.worlds.length === frame.model.worlds.length;
  const universal = mayBeUniversal
    ? [asked.worlds.flatMap((_, from) => asked.worlds.map((_, to): Edge => [from, to]))]
    : [];
  return [asked.r, ...fewer, ...universal].some((r) => hasFrame({ ...asked, r }, frame.model, budget));
}

function questionsIn(text: string): Formula[] {
  const reading = unlessRefused(() => read(text, CHAT_LIMITS));
  if (reading) return [reading.formula ?? meaningOf(reading.goal)];
  return unlessRefused(() => claimsIn(text)) ?? [];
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

/** The tableau of a valid goal: a labelled proof as lines, less every line that it can do without. */
import { labelledWithin } from "../argument/translate.js";
import { Budget, type Limits } from "../base/budget.js";
import type { CheckedDerivation } from "../check/derivation.js";
import type { CheckedLabelled } from "../check/labelled.js";
import type { Logic } from "../logics/logics.js";
import { labelledSearch } from "../search/labelled/search.js";
import { bot, type Formula, partsOf } from "../syntax/formula.js";
import { type LabelledProof, renamed, worldsOf } from "../syntax/labelled.js";
import { formulasIn, type Sequent } from "../syntax/sequent.js";
import { hoistings } from "./hoist.js";
import { judgeWithin, type Report } from "./judge.js";
import type { Outline } from "./read.js";
import { CUT } from "./rules.js";
import {
  ASSUMPTION,
  type Line,
  linesOf,
  MOST_LINES,
  namesFor,
  type Segment,
  subtrees,
  type Tableau,
} from "./tableau.js";
import { type Sketch, Transcriber } from "./transcribe.js";

/** A tableau whose every branch is closed, with the kernel's word for it. */
export interface ClosedTableau extends Tableau {
  readonly checked: CheckedLabelled;
}

const WORK = { search: 300_000, writing: 4_000_000, trimming: 1_500_000 } as const;
/** For judging it again. */
const WORK_FOR_A_LINE = 500;
/** Of a labelled proof. Most are routine, and get no line. */
const MOST_INFERENCES = 5000;

/** Undefined if no tableau of at most `MOST_LINES` lines turns up. */
export function tableauOf(derivation: CheckedDerivation, limits: Limits = {}): ClosedTableau | undefined {
  return tableauxOf(derivation, limits)[0];
}

/** The derivation's own argument and that of the labelled search, which has no cut. The better one comes first. */
export function tableauxOf(derivation: CheckedDerivation, limits: Limits = {}): ClosedTableau[] {
  const { goal, logic } = derivation;
  const within = <T>(work: number, task: (budget: Budget) => T): T | undefined =>
    new Budget({ ...limits, work }).attempt(task);
  const searched = within(WORK.search, labelledSearch(goal, logic));
  const proofs = [
    labelledWithin(derivation, MOST_INFERENCES)?.proof,
    searched && "proof" in searched ? searched.proof : undefined,
  ];
  const cost = ({ root }: Tableau): number => linesOf(root).reduce((sum, { rule }) => sum + (rule === CUT ? 10 : 1), 0);
  const [best, ...others] = proofs
    .flatMap((proof) => {
      const written = (budget: Budget, from: LabelledProof): ClosedTableau | undefined => {
        const first = judged(new Transcriber(goal, logic, budget).tree(from), goal, logic, budget);
        return first && withoutUnusedLines(first, goal, budget);
      };
      return (proof && within(WORK.writing, (budget) => written(budget, proof))) ?? [];
    })
    .filter(({ root }) => linesOf(root).length <= MOST_LINES)
    .sort((a, b) => cost(a) - cost(b));
  if (!best) return [];
  let shortest = best;
  for (const shorten of [withOneStepHoisted, withoutOneLine]) {
    within(WORK.trimming, (budget) => {
      for (let next: ClosedTableau | undefined = shortest; next; next = shorten(shortest, goal, budget))
        shortest = next;
    });
  }
  return [shortest, ...others];
}

/** Numbers the lines, names the worlds of each branch in their order, and has the whole judged by the strict rules. */
function judged(
  sketch: Sketch & { assumed: number },
  goal: Sequent,
  logic: Logic,
  budget: Budget,
): ClosedTableau | undefined {
  let [number, count] = [0, 0];
  function outlineOf({ facts, branches }: Sketch, above: readonly number[]): Outline {
    const worlds = [...new Set([...above, ...facts.flatMap(worldsOf)])];
    count = Math.max(count, worlds.length);
    const entries = facts.map((fact) => ({
      number: ++number,
      text: "",
      fact: renamed(fact, (world) => worlds.indexOf(world)),
      assumed: number <= sketch.assumed,
    }));
    return { entries, closes: branches.length === 0, branches: branches.map((each) => outlineOf(each, worlds)) };
  }
  const root = outlineOf(sketch, []);
  if (subtrees(root).some(({ entries }) => entries.length === 0)) return undefined;
  const typed = { logic, names: namesFor(count, formulasIn(goal)), unsigned: false, root };
  const { tableau, checked }: Report = judgeWithin(typed, { strict: true }, budget);
  return checked && { ...tableau, checked };
}

function rejudged({ logic, root }: Tableau, sketch: Sketch, goal: Sequent, budget: Budget): ClosedTableau | undefined {
  const assumed = root.lines.filter(({ rule }) => rule === ASSUMPTION).length;
  return judged({ ...sketch, assumed }, goal, logic, budget);
}

/** The lines that are left may get other reasons, so it goes on until every line is used. */
function withoutUnusedLines(tableau: ClosedTableau, goal: Sequent, budget: Budget): ClosedTableau {
  const used = withoutUnused(tableau.root, new Map()).segment;
  const shorter =
    linesOf(used).length < linesOf(tableau.root).length && rejudged(tableau, sketchOf(used), goal, budget);
  return shorter ? withoutUnusedLines(shorter, goal, budget) : tableau;
}

/** A shorter tableau, which takes once a step that this one takes in several branches. */
function withOneStepHoisted(tableau: Tableau, goal: Sequent, budget: Budget): ClosedTableau | undefined {
  const { length } = linesOf(tableau.root);
  for (const sketch of hoistings(tableau.root)) {
    budget.spend(WORK_FOR_A_LINE * length);
    const hoisted = rejudged(tableau, sketch, goal, budget);
    const shorter = hoisted && withoutUnusedLines(hoisted, goal, budget);
    if (shorter && linesOf(shorter.root).length < length) return shorter;
  }
  return undefined;
}

/** The tableau without some line that is used, but for which others will do. */
function withoutOneLine(tableau: Tableau, goal: Sequent, budget: Budget): ClosedTableau | undefined {
  const all = linesOf(tableau.root);
  for (const line of all.toReversed()) {
    budget.spend(all.length);
    if (line.rule === ASSUMPTION || isOnlySource(line, all)) continue;
    budget.spend(all.length ** 2);
    const shorter = rejudged(tableau, sketchOf(tableau.root, line), goal, budget);
    if (shorter) return withoutUnusedLines(shorter, goal, budget);
  }
  return undefined;
}

/** Whether a formula that was drawn from this line is in no other, which spares trying to do without it. */
function isOnlySource(line: Line, all: readonly Line[]): boolean {
  const holds = ({ fact }: Line, part: Formula): boolean =>
    "sign" in fact && (fact.formula === bot || [fact.formula, ...partsOf(fact.formula)].includes(part));
  return all.some((later) => {
    const { fact, cites } = later;
    return (
      "sign" in fact &&
      cites.includes(line) &&
      !all.some((other) => other !== line && other.number < later.number && holds(other, fact.formula))
    );
  });
}

/** Dropping the first line of a branch drops the split, and leaves that branch alone. */
function sketchOf({ lines, branches }: Segment, dropped?: Line): Sketch {
  const facts = lines.flatMap((line) => (line === dropped ? [] : line.fact));
  const only = branches.find((branch) => branch.lines[0] === dropped);
  if (!only) return { facts, branches: branches.map((branch) => sketchOf(branch, dropped)) };
  const rest = sketchOf(only, dropped);
  return { facts: [...facts, ...rest.facts], branches: rest.branches };
}

/** @param above The line that introduces each world. */
function withoutUnused(
  { lines, closedBy, branches }: Segment,
  above: ReadonlyMap<number, Line>,
): { segment: Segment; needs: Set<Line> } {
  const origins = new Map(above);
  for (const line of lines) for (const world of worldsOf(line.fact)) if (!origins.has(world)) origins.set(world, line);
  const results = branches.map((branch) => withoutUnused(branch, origins));
  const usesCase = (index: number): boolean => {
    const [head] = branches[index].lines;
    return results[index].segment.lines.some(
      (line) =>
        branches[index].lines.includes(line) && line.rule === head.rule && (line === head || !("sign" in head.fact)),
    );
  };
  const alone = results.find((_, index) => !usesCase(index));
  const needs = alone?.needs ?? new Set([...(closedBy ?? []), ...results.flatMap((result) => [...result.needs])]);
  const kept: Line[] = [];
  for (const line of lines.toReversed()) {
    if (!needs.has(line) && line.rule !== ASSUMPTION) continue;
    kept.unshift(line);
    for (const each of [...line.cites, ...worldsOf(line.fact).map((world) => origins.get(world) as Line)])
      needs.add(each);
  }
  const rest = alone?.segment ?? { lines: [], closedBy, branches: results.map(({ segment }) => segment) };
  return { segment: { ...rest, lines: [...kept, ...rest.lines] }, needs };
}

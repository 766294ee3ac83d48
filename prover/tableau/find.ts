/** The tableau of a valid goal: a labelled proof as lines, less every line that it can do without. */
import { labelledWithin } from "../argument/translate.js";
import { Budget, type Limits } from "../base/budget.js";
import type { CheckedDerivation } from "../check/derivation.js";
import type { CheckedLabelled } from "../check/labelled.js";
import { effectOf } from "../check/labelled-rules.js";
import type { Logic } from "../logics/logics.js";
import { labelledSearch } from "../search/labelled/search.js";
import { bot } from "../syntax/formula.js";
import { type Fact, type LabelledProof, type LabelledStep, relabelled, renamed, worldsOf } from "../syntax/labelled.js";
import { formulasIn, type Sequent } from "../syntax/sequent.js";
import { asEquality, Branch } from "./branch.js";
import { judgeWithin, type Report } from "./judge.js";
import { assumptionsOf } from "./opening.js";
import type { Outline } from "./read.js";
import { CUT, closings, worthWriting } from "./rules.js";
import { unnamed } from "./step.js";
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

/** A tableau whose every branch is closed, with the kernel's word for it. */
export interface ClosedTableau extends Tableau {
  readonly checked: CheckedLabelled;
}

const WORK = { search: 300_000, writing: 4_000_000, trimming: 4_000_000 } as const;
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
  return proofs
    .flatMap((proof) => {
      const first =
        proof &&
        within(WORK.writing, (budget) => judged(new Transcriber(goal, logic, budget).tree(proof), goal, logic, budget));
      if (!first) return [];
      let best = first;
      within(WORK.trimming, (budget) => {
        for (let shorter: ClosedTableau | undefined = best; shorter; shorter = trimmed(best, goal, budget))
          best = shorter;
      });
      return linesOf(best.root).length <= MOST_LINES ? best : [];
    })
    .sort((a, b) => cost(a) - cost(b));
}

/** Lines that have no reasons yet. Every branch is meant to close. */
interface Sketch {
  readonly facts: readonly Fact[];
  readonly branches: readonly Sketch[];
}

/** Follows a labelled proof, and writes down what each inference adds. */
class Transcriber {
  private worlds = 0;

  constructor(
    private readonly goal: Sequent,
    private readonly logic: Logic,
    private readonly budget: Budget,
  ) {}

  tree({ first, worlds }: LabelledProof): Sketch & { assumed: number } {
    const branch = new Branch(this.logic, this.budget);
    const images = new Map(Array.from({ length: worlds }, (_, world) => [world, world]));
    this.worlds = worlds;
    const supposed = assumptionsOf(this.goal, this.logic);
    for (const fact of branch.traits.classical ? supposed : []) {
      if (!("sign" in fact) && fact.relation === "≤") images.set(fact.to, images.get(fact.from) as number);
    }
    branch.addWorld(0);
    const facts = supposed
      .map((fact) => renamed(fact, (world) => images.get(world) as number))
      .filter((fact) => !branch.find(fact) && this.learn(branch, fact));
    const rest = this.follow(first, images, branch);
    return { facts: [...facts, ...rest.facts], branches: rest.branches, assumed: facts.length };
  }

  private learn(branch: Branch, fact: Fact): true {
    branch.learn({ fact, lines: [], via: [] });
    return true;
  }

  private follow(start: LabelledStep, outer: ReadonlyMap<number, number>, branch: Branch): Sketch {
    const { classical, localBox, fallible } = branch.traits;
    const facts: Fact[] = [];
    let images = new Map(outer);
    const image = (world: number): number => images.get(world) as number;
    /** The new facts of a case. They are learned, and those that say something are returned. */
    const add = (gained: readonly Fact[], on: Branch): Fact[] => {
      const news = gained.filter((fact) => !on.find(fact));
      for (const fact of news) this.learn(on, fact);
      return worthWriting(news, on);
    };
    for (let step = start; closings(branch).length === 0; ) {
      this.budget.spend(20);
      if (step.rule === "lemma") {
        images = new Map(step.worlds.map((world, index) => [index, image(world)]));
        step = step.lemma.first;
        continue;
      }
      // Where the tableau's rule needs no greater world, the world at hand takes its part.
      const stays = (step.rule === "impR" && classical) || (step.rule === "boxR" && localBox);
      const fresh = effectOf(step).fresh.slice(stays ? 1 : 0);
      if (stays) images.set(step.worlds[1], image(step.worlds[0]));
      for (const [index, world] of fresh.entries()) images.set(world, unnamed(index));
      const casesNow = (): Fact[][] =>
        effectOf(relabelled(step, image)).cases.map((gained) =>
          gained.map((fact) => (classical && asEquality(fact)?.cases[0][0]) || fact),
        );
      const witnesses = casesNow().map((gained) =>
        branch.witnesses(gained.filter((fact) => !("sign" in fact) || worthWriting([fact], branch).length > 0)),
      );
      const settled = witnesses.findIndex(Boolean);
      for (const [index, world] of fresh.entries())
        images.set(world, settled < 0 ? this.worlds++ : (witnesses[settled]?.[index] ?? 0));
      const cases = casesNow();
      if (cases.length === 0) break;
      const isNegation = step.rule === "impL" && step.formula.kind === "imp" && step.formula.right === bot && !fallible;
      if (settled >= 0 || cases.length === 1 || isNegation) {
        if (settled < 0) facts.push(...add(cases[0], branch));
        step = step.next[Math.max(0, settled)];
        continue;
      }
      const branches = cases.map((gained, index) => {
        const fork = branch.fork();
        const own = add(gained, fork);
        const rest = this.follow(step.next[index], images, fork);
        return { facts: [...own, ...rest.facts], branches: rest.branches };
      });
      return { facts, branches };
    }
    return { facts, branches: [] };
  }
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

/** A shorter tableau: without the lines that nothing cites, or else without one that others can do without. */
function trimmed({ root, logic }: Tableau, goal: Sequent, budget: Budget): ClosedTableau | undefined {
  const all = linesOf(root);
  const assumed = all.filter(({ rule }) => rule === ASSUMPTION).length;
  const attempt = (segment: Segment, dropped?: Line): ClosedTableau | undefined =>
    judged({ ...sketchOf(segment, dropped), assumed }, goal, logic, budget);
  const used = withoutUnused(root, new Map()).segment;
  const shorter = linesOf(used).length < all.length && attempt(used);
  if (shorter) return shorter;
  for (const line of all.slice(assumed).reverse()) {
    const without = attempt(root, line);
    if (without) return without;
  }
  return undefined;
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

/** What a short tableau says about an unfinished one: the next step, and how far there is to go. */
import { Budget, type Limits } from "../base/budget.js";
import { decide } from "../decide.js";
import type { Logic } from "../logics/logics.js";
import { type Fact, renamed, worldsOf } from "../syntax/labelled.js";
import type { Sequent } from "../syntax/sequent.js";
import { teach } from "../teach.js";
import { Branch } from "./branch.js";
import { menuOf } from "./draft.js";
import { type ClosedTableau, tableauxOf } from "./find.js";
import type { Report } from "./judge.js";
import { CUT, closings } from "./rules.js";
import { type Step, unnamed } from "./step.js";
import { ASSUMPTION, type Line, linesOf, numbersOf, type Segment, type Tableau } from "./tableau.js";

/** Work, not time, so that hints and marks are the same on every machine. */
const WORK = 2_000_000;

/** Short closed tableaux for a goal, by the rules that a student has. The shortest is first. */
export function plansFor(goal: Sequent, logic: Logic, limits: Limits = {}): ClosedTableau[] {
  const budget = { ...limits, work: WORK };
  if (decide(goal, logic, budget).verdict !== "valid") return [];
  const verdict = teach(goal, logic, budget);
  const found = verdict.verdict === "valid" ? tableauxOf(verdict.derivation, limits) : [];
  return found.filter(({ root }) => linesOf(root).every(({ rule }) => rule !== CUT));
}

/** What is left of a plan on a branch. */
interface Rest {
  readonly steps: number;
  /** The first step that is left, by the facts that each of its cases must give. None if only closing is left. */
  readonly first?: { readonly rule: string; readonly cases: readonly (readonly Fact[])[] };
  /** The lines of the plan that the steps left rest on. */
  readonly needs: Set<Line>;
}

/** The lines of a segment, in groups that each come from one step. */
function stepsIn(lines: readonly Line[]): Line[][] {
  const groups: Line[][] = [];
  const reason = ({ rule, cites }: Line): string => `${rule} ${numbersOf(cites)}`;
  for (const line of lines) {
    const last = groups.at(-1)?.[0];
    // These rules give one formula, so two such lines are two steps.
    const isSingle = last && "sign" in last.fact && /^(T□|[FN]◇|T⊥|T¬|heredity)$/.test(line.rule);
    const isJoined = last && !isSingle && line.cites.length > 0 && reason(last) === reason(line);
    if (isJoined) groups[groups.length - 1].push(line);
    else groups.push([line]);
  }
  return groups;
}

/**
 * No rule takes anything off a branch, so a plan can be followed from any branch. A step whose facts are there already
 * is skipped, and so are the other cases of a split.
 * @param outer For each world of the plan, the world of the branch that plays its part, or undefined if none does yet.
 */
function restOf(
  { lines, branches, closedBy }: Segment,
  branch: Branch,
  outer: ReadonlyMap<number, number | undefined>,
  origins: Map<number, Line>,
): Rest {
  const images = new Map(outer);
  /** With the worlds that have no image left unnamed. */
  const placed = (group: readonly Line[]): Fact[] => {
    const open = [...new Set(group.flatMap(({ fact }) => worldsOf(fact)))].filter(
      (world) => images.get(world) === undefined,
    );
    return group.map(({ fact }) => renamed(fact, (world) => images.get(world) ?? unnamed(open.indexOf(world))));
  };
  const isDone = (group: readonly Line[]): boolean => placed(group).every((fact) => branch.find(fact));
  const groups = stepsIn(lines).map((group) => {
    const worlds = [...new Set(group.flatMap(({ fact }) => worldsOf(fact)))];
    const fresh = worlds.filter((world) => !images.has(world));
    const facts = placed(group);
    const isPlaced = worlds.every((world) => fresh.includes(world) || images.get(world) !== undefined);
    const witnesses = isPlaced ? branch.witnesses(facts) : undefined;
    for (const [index, world] of fresh.entries()) {
      images.set(world, witnesses?.[index]);
      origins.set(world, group[0]);
    }
    return { group, facts, isDone: witnesses !== undefined };
  });

  const heads = branches.map((each) => stepsIn(each.lines)[0]);
  const taken = heads.findIndex(isDone);
  const rests = (taken < 0 ? branches : [branches[taken]]).map((each) =>
    restOf(each, branch, images, new Map(origins)),
  );
  let rest: Rest = rests[0] ?? { steps: 1, needs: new Set(closedBy) };
  if (rests.length > 1) {
    // Each case has counted its own first line as a step, and the split is one step.
    rest = rests.find((each, index) => !heads[index].some((line) => each.needs.has(line))) ?? {
      steps: rests.reduce((sum, { steps }) => sum + steps - 1, 1),
      first: { rule: heads[0][0].rule, cases: heads.map(placed) },
      needs: new Set(rests.flatMap(({ needs }) => [...needs])),
    };
  }
  for (const { group, facts, isDone } of groups.reverse()) {
    const { needs } = rest;
    if (isDone || !group.some((line) => needs.has(line))) continue;
    for (const { cites, fact } of group)
      for (const line of [...cites, ...worldsOf(fact).flatMap((world) => origins.get(world) ?? [])]) needs.add(line);
    rest = { steps: rest.steps + 1, first: { rule: group[0].rule, cases: [facts] }, needs };
  }
  return rest;
}

function shortestRest(plans: readonly Tableau[], branch: Branch): Omit<Rest, "needs"> | undefined {
  if (closings(branch).length > 0) return { steps: 1 };
  return plans
    .map(({ root }) => restOf(root, branch, new Map([[0, 0]]), new Map()))
    .sort((a, b) => a.steps - b.steps)[0];
}

/** The next step of a short way to close a branch, and how many that takes, this one included. */
export function hintFor(plans: readonly Tableau[], branch: Branch): { step: Step; steps: number } | undefined {
  const rest = shortestRest(plans, branch);
  if (!rest) return undefined;
  const { first, steps } = rest;
  const gives = (step: Step, wanted: readonly Fact[]): boolean =>
    step.cases.some((facts) => {
      const after = branch.fork();
      for (const fact of facts) after.learn({ fact, lines: [], via: [] });
      return after.witnesses(wanted);
    });
  const fits = (step: Step): boolean =>
    first
      ? step.rule === first.rule &&
        step.cases.length === first.cases.length &&
        first.cases.every((wanted) => gives(step, wanted))
      : step.cases.length === 0;
  const step = menuOf(branch).find(fits);
  return step && { step, steps };
}

/** The number of steps that a plan takes from the start. */
export function lengthOf({ lines, branches }: Segment): number {
  const own = stepsIn(lines).filter(([{ rule }]) => rule !== ASSUMPTION).length;
  return branches.reduce((sum, each) => sum + lengthOf(each) - 1, own + 1);
}

/**
 * For part marks: the share of a short tableau that is no longer missing, from 0 to 1, and 1 only for a checked one.
 * Lines that lead nowhere earn nothing. Nor do they cost anything: a needless split counts as if it had not been made.
 */
export function shareDone({ checked, tableau, ends }: Report, plans: readonly Tableau[]): number {
  if (checked) return 1;
  if (plans.length === 0) return 0;
  const left = (segment: Segment): number => {
    const branch = ends.get(segment);
    if (!branch) return 0;
    const afresh = shortestRest(plans, branch.loosened())?.steps ?? Number.POSITIVE_INFINITY;
    return segment.branches.length > 0
      ? Math.min(
          afresh,
          segment.branches.reduce((sum, each) => sum + left(each), 0),
        )
      : afresh;
  };
  const start = new Branch(tableau.logic, new Budget());
  for (const line of plans[0].root.lines) if (line.rule === ASSUMPTION) start.write(line);
  const whole = shortestRest(plans, start.loosened())?.steps ?? 1;
  return Math.max(0, 1 - left(tableau.root) / whole);
}

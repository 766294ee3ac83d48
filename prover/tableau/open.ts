/** An open branch for an invalid goal. Its countermodel says which case of each split to follow, so there is no search. */
import { type CheckedCountermodel, checkCountermodel } from "../check/model.js";
import { Semantics } from "../check/semantics.js";
import { type Fact, type Link, worldsOf } from "../syntax/labelled.js";
import { type Edge, withFallible } from "../syntax/model.js";
import { formulasIn } from "../syntax/sequent.js";
import { DRAFT_LIMITS, isWithinLimits } from "../tutor/draft.js";
import { type Branch, HEREDITY } from "./branch.js";
import { menuOf, type OpenEnd, PartialTableau, TABLEAU_LIMITS } from "./draft.js";
import { closings } from "./rules.js";
import type { Step } from "./step.js";
import { linesOf, namesFor, type Segment, type Tableau } from "./tableau.js";

export interface OpenTableau extends Tableau {
  /** The end of the open branch. The other branches that do not close at once are not followed. */
  readonly end: Segment;
  /** Its worlds have the names of the branch's, and every line of the branch is true in it. */
  readonly countermodel: CheckedCountermodel;
  /** No rule adds anything that matters, and the model is the one that the branch describes. */
  readonly complete: boolean;
  /** Where the branch is not complete: its worlds that the model takes to be one, the model's name second. */
  readonly merged: readonly (readonly [string, string])[];
}

const MOST_OPEN_LINES = 40;

/** Undefined if the branch would be long. */
export function openBranchOf(countermodel: CheckedCountermodel): OpenTableau | undefined {
  const { goal, logic, model } = countermodel;
  if (
    goal.blocks.length > 0 ||
    !isWithinLimits(goal, DRAFT_LIMITS.goalSymbols) ||
    model.worlds.length > TABLEAU_LIMITS.worlds
  )
    return undefined;
  const whole = follow(countermodel, false);
  const own = whole && modelOn(whole.end.branch, whole.draft);
  const followed = own ? whole : follow(countermodel, true);
  if (!followed) return undefined;
  const { draft, end, images } = followed;
  const tableau = { logic, names: draft.names, root: draft.root, end: end.segment };
  if (own) return { ...tableau, countermodel: own, complete: true, merged: [] };

  const spare = namesFor(images.length + model.worlds.length, formulasIn(goal)).slice(images.length);
  const worlds = model.worlds.map((_, world) => draft.names[images.indexOf(world)] ?? spare.shift());
  const renamed = checkCountermodel({ model: { ...model, worlds }, root: countermodel.root }, goal, logic);
  const merged = images.flatMap((image, world) =>
    images.indexOf(image) < world ? [[draft.names[world], worlds[image]] as const] : [],
  );
  return renamed.ok ? { ...tableau, countermodel: renamed.value, complete: false, merged } : undefined;
}

/**
 * Applies the rules until none is left. `images` gives each world of the branch a world of the model.
 * @param skipsRepeats A rule introduces a world only once for each world of the model, so that the branch ends.
 */
function follow(
  { goal, logic, model, root }: CheckedCountermodel,
  skipsRepeats: boolean,
): { draft: PartialTableau; end: OpenEnd; images: number[] } | undefined {
  const semantics = new Semantics(model);
  const draft = new PartialTableau(goal, logic);
  const introduced = new Set<string>();
  let [end] = draft.open;
  let images = [root];
  const likeness = ({ rule, cases }: Step): string =>
    `${rule} ${cases.flat().map((fact) => `${"sign" in fact ? fact.formula.id : ""}@${worldsOf(fact).map((world) => images[world])}`)}`;
  while (linesOf(draft.root).length <= MOST_OPEN_LINES && images.length < TABLEAU_LIMITS.worlds - 4) {
    const steps = menuOf(end.branch).filter(
      (each) => matters(each, end.branch) && !(skipsRepeats && introduced.has(likeness(each))),
    );
    // New worlds come last, since the other rules may show that an old one will do.
    const step = steps.find(({ fresh }) => fresh.length === 0) ?? steps[0];
    if (!step) return { draft, end, images };
    if (step.fresh.length > 0) introduced.add(likeness(step));
    const ways = step.cases.map((facts) => imagesFor(facts, images, images.length + step.fresh.length, semantics));
    const which = ways.findIndex(Boolean);
    const place = draft.open.indexOf(end);
    draft.play({ goal: place, step });
    end = draft.open[place + which];
    images = ways[which] as number[];
    for (const other of draft.open.slice(place, place + step.cases.length)) {
      const [closing] = closings(other.branch);
      if (closing) draft.play({ goal: draft.open.indexOf(other), step: closing });
    }
  }
  return undefined;
}

/** Heredity matters only for atoms, and a world needs a successor only if some line speaks of its successors. */
function matters({ rule, uses, fresh, cases }: Step, { claims }: Branch): boolean {
  const [[fact]] = cases;
  if (rule === HEREDITY) return "sign" in fact && fact.sign === "⊩" && fact.formula.size === 1;
  if (uses.length > 0 || fresh.length === 0) return true;
  return claims.some(
    (claim) =>
      claim.fact.world === worldsOf(fact)[0] && (claim.fact.sign === "sees no" || "body" in claim.fact.formula),
  );
}

/** The images, with more up to `count`, under which the facts are true. */
function imagesFor(
  facts: readonly Fact[],
  images: readonly number[],
  count: number,
  semantics: Semantics,
): number[] | undefined {
  if (!facts.every((fact) => worldsOf(fact).some((world) => world >= images.length) || holds(fact, images, semantics)))
    return undefined;
  if (images.length === count) return [...images];
  for (let world = 0; world < semantics.size; world++) {
    const found = imagesFor(facts, [...images, world], count, semantics);
    if (found) return found;
  }
  return undefined;
}

function holds(fact: Fact, images: readonly number[], semantics: Semantics): boolean {
  const [x, y] = worldsOf(fact).map((world) => images[world]);
  if (!("sign" in fact))
    return fact.relation === "=" ? x === y : fact.relation === "R" ? semantics.sees(x, y) : semantics.leq(x, y);
  if (fact.sign === "sees no") return !semantics.successors[x].some((seen) => semantics.forces(seen, fact.formula));
  return semantics.forces(x, fact.formula) === (fact.sign === "⊩");
}

/** The model that a branch describes, if it is a countermodel as it stands, or once the worlds that see none see themselves. */
function modelOn(branch: Branch, { goal, logic, names }: PartialTableau): CheckedCountermodel | undefined {
  const edges = (relation: Link["relation"]): Edge[] =>
    branch.links.flatMap(({ fact }) => (fact.relation === relation ? [[fact.from, fact.to] as const] : []));
  const valuation = new Map<string, number[]>();
  const fallible: number[] = [];
  for (const { world, sign, formula } of branch.claims.map(({ fact }) => fact)) {
    if (sign === "⊩" && formula.kind === "atom")
      valuation.set(formula.name, [...(valuation.get(formula.name) ?? []), world]);
    if (sign === "⊩" && formula.kind === "bot") fallible.push(world);
  }
  const model = {
    worlds: names.slice(0, branch.worlds.length),
    leq: edges("≤").filter(([x, y]) => x !== y),
    r: edges("R"),
    valuation,
  };
  const loops = branch.worlds.flatMap((world): Edge[] => (branch.from(world, "R").length > 0 ? [] : [[world, world]]));
  for (const r of [model.r, [...model.r, ...loops]]) {
    const result = checkCountermodel({ model: withFallible({ ...model, r }, fallible), root: 0 }, goal, logic);
    if (result.ok) return result.value;
  }
  return undefined;
}

/** What a model is asked to do, why one does not, and the search for one that does. */
import { Budget, type Limits } from "../../../prover/base/budget.js";
import { InputError } from "../../../prover/base/errors.js";
import { Semantics } from "../../../prover/check/semantics.js";
import { definitionOf, type Logic } from "../../../prover/logics/logics.js";
import { countermodelOfSize, largestSize } from "../../../prover/models/find.js";
import { show } from "../../../prover/notation/print.js";
import { and, bot, box, type Formula, imp, or } from "../../../prover/syntax/formula.js";
import type { Model, PointedModel } from "../../../prover/syntax/model.js";
import { asSequent, sequent } from "../../../prover/syntax/sequent.js";
import { explainForcing } from "../../../render/explain/explain.js";
import { truthWords } from "../../../render/text/truth.js";
import { counted } from "../../../render/text/words.js";
import { evidenceFor } from "../../core/prove.js";
import { type Fault, notAModel } from "../shared/faults.js";

export interface Demands {
  readonly logic: Logic;
  readonly holds: readonly Formula[];
  readonly fails: readonly Formula[];
  readonly everywhere: readonly Formula[];
}

export const MOST_WORLDS = 8;
const WORK = 20_000_000;
const MOST_WORLDS_TOLD = 5;

/** The formula that a world refutes if it forces all of `holds` and none of `fails`. */
export function denial(holds: readonly Formula[], fails: readonly Formula[]): Formula {
  const some = fails.length > 0 ? fails.reduce(or) : bot;
  return holds.length > 0 ? imp(holds.reduce(and), some) : some;
}

/** A world that does what is asked, `preferred` if it does. */
export function witnessIn(model: Model, { holds, fails }: Demands, preferred = 0): number | undefined {
  const meeting = new Semantics(model).worldsRefuting(sequent(holds, fails, []));
  return [preferred, ...model.worlds.keys()].find((world) => meeting[world]);
}

export function faultIn(model: Model, demands: Demands, root?: number): Fault | undefined {
  const { logic, holds, fails, everywhere } = demands;
  const fault = notAModel(model, logic);
  if (fault) return fault;
  const [semantics, { forced }] = [new Semantics(model), truthWords(logic)];
  const shown = (world: number, formula: Formula) => [
    ...explainForcing(model, world, formula, logic),
    { model, forcing: formula, logic },
  ];
  for (const formula of everywhere) {
    const world = semantics.worldsForcing(formula).indexOf(0);
    if (world < 0) continue;
    return {
      mistake: "a formula does not hold everywhere",
      feedback: () => [
        `${show(formula)} must be ${forced} at every world, but is not at ${model.worlds[world]}.`,
        ...shown(world, formula),
      ],
    };
  }
  if (witnessIn(model, demands) !== undefined) return undefined;
  const missed = model.worlds.map((_, world) => ({
    world,
    unmet: [
      ...holds.filter((each) => !semantics.forces(world, each)),
      ...fails.filter((each) => semantics.forces(world, each)),
    ],
  }));
  // The world that the student named comes first, and then those that come nearest.
  missed.sort((a, b) => Number(b.world === root) - Number(a.world === root) || a.unmet.length - b.unmet.length);
  const lineOf = ({ world, unmet: [formula] }: (typeof missed)[number]): string => {
    if (!formula) return `• ${model.worlds[world]} is fallible, and so does not count.`;
    const how = semantics.forces(world, formula) ? `is ${forced}, and should not be` : `is not ${forced}`;
    return `• At ${model.worlds[world]}, ${show(formula)} ${how}.`;
  };
  const [
    {
      world,
      unmet: [first],
    },
  ] = missed;
  return {
    mistake: "no world meets the demands",
    feedback: () => [
      `This is a model of ${logic}, but no world of it meets all the demands.`,
      ...missed.slice(0, MOST_WORLDS_TOLD).map(lineOf),
      ...(first ? shown(world, first) : [{ model, logic }]),
    ],
  };
}

/** A model with the fewest worlds, of at most `most`. Throws an InputError if there is none. */
export function smallestModel(demands: Demands, most: number, limits: Limits): PointedModel {
  const { logic, holds, fails, everywhere } = demands;
  // In a smallest model every world lies within size − 1 steps of the root, so that many boxes say "everywhere".
  const throughout = (size: number): Formula[] =>
    size > 1 && !definitionOf(logic).propositional
      ? [...everywhere, ...throughout(size - 1).map(box)]
      : [...everywhere];
  const budget = new Budget({ ...limits, work: WORK });
  for (let size = 1; size <= most; size++) {
    const goal = denial([...holds, ...throughout(size)], fails);
    const found =
      size <= largestSize(asSequent(goal), logic)
        ? budget.attempt((within) => countermodelOfSize(asSequent(goal), logic, size, within) ?? "none")
        : undefined;
    if (!found)
      throw new InputError("Unknown: the search for such a model ran out. Give one as the answer, or ask for less.");
    if (found === "none") continue;
    // The prover's own model has the fewest pairs and true atoms too, but it may reach farther than the boxes do.
    const evidence = evidenceFor(goal, logic, limits);
    const tidiest = [...(evidence.verdict === "invalid" ? [evidence.countermodel] : []), found].find(
      ({ model }) => model.worlds.length <= size && !faultIn(model, demands),
    );
    if (tidiest) return { model: tidiest.model, root: witnessIn(tidiest.model, demands, tidiest.root) ?? 0 };
  }
  throw new InputError(
    `No model of ${logic} with at most ${counted(most, "world")} does all this. Ask for less, or change the logic.`,
  );
}

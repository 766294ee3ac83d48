/** Models for the questions on frames. */
import type { Formula } from "../../prover/formula.js";
import { FRAMES, type Logic } from "../../prover/logics.js";
import type { Model } from "../../prover/model.js";
import type { ExerciseOf } from "../exercise.js";
import { lettersOf } from "../formulas.js";
import { CONFLUENCES, conditionsMet } from "../kinds/frames/conditions.js";
import { worldsForcing } from "../kinds/frames/question.js";
import { repairsOf } from "../kinds/frames/repair.js";
import { subsetsOf } from "../kinds/selection.js";
import { Random } from "../random.js";
import { randomFrame, withRandomValuation } from "./models.js";

const STOCK = 1500;
const MODELS_TRIED = 150;

let stock: readonly { readonly frame: Model; readonly met: readonly string[] }[] | undefined;

/** Connected frames of three or four worlds with at most one loop, and the confluence conditions that each meets. */
function frames(): NonNullable<typeof stock> {
  const random = new Random("frames");
  stock ??= Array.from({ length: STOCK }, () => randomFrame(random, random.chance(25) ? 3 : 4))
    .filter((frame) => isConnected(frame) && frame.r.filter(([from, to]) => from === to).length <= 1)
    .map((frame) => ({ frame, met: conditionsMet(frame, CONFLUENCES) }));
  return stock;
}

/** A model that suits the question, some of whose worlds force the formula and some of which do not. */
export function pictureFor(
  question: ExerciseOf<"frames">["question"],
  formula: Formula,
  logic: Logic,
  random: Random,
): Model | undefined {
  // Left to chance, the answers would nearly always be the same: no conditions, or every world but the lowest.
  const answer = random.pick(subsetsOf(CONFLUENCES)).join();
  const fewestFailing = question === "forcing" ? 1 + random.below(2) : 1;
  const suitable = frames().filter(({ met }) => {
    if (question === "repair") return FRAMES[logic].filter((condition) => !met.includes(condition)).length === 1;
    return question === "forcing" ? met.includes("FC") : met.join() === answer;
  });
  for (let tries = 0; tries < MODELS_TRIED && suitable.length > 0; tries++) {
    const model = withRandomValuation(random.pick(suitable).frame, lettersOf(formula), random);
    if ([...model.valuation.values()].some((worlds) => worlds.length === 0)) continue;
    const { length } = worldsForcing(model, formula);
    if (length === 0 || length + fewestFailing > model.worlds.length) continue;
    if (question !== "repair" || hasPointedRepair(model, logic)) return model;
  }
  return undefined;
}

/** One or two edges will do, and not only a loop. */
function hasPointedRepair(model: Model, logic: Logic): boolean {
  const repairs = repairsOf(model, logic);
  return repairs.length <= 2 && repairs.some(([from, to]) => from !== to);
}

function isConnected({ worlds, leq, r }: Model): boolean {
  const reached = new Set([0]);
  for (const world of reached) {
    for (const edge of [...leq, ...r]) if (edge.includes(world)) reached.add(edge[0]).add(edge[1]);
  }
  return reached.size === worlds.length;
}

/** Models for the questions on frames. */

import { requirementsOf } from "../../../prover/check/semantics.js";
import { type Condition, type Logic, requires } from "../../../prover/logics/logics.js";
import type { Formula } from "../../../prover/syntax/formula.js";
import type { Model } from "../../../prover/syntax/model.js";
import { randomFrame, randomFrameOf, randomFrameWith, withRandomValuation } from "../../candidates/models.js";
import { lettersOf } from "../../core/formulas.js";
import { piecesOf } from "../../core/matching/models.js";
import { violationsOf } from "../../core/models.js";
import { Random } from "../../core/random.js";
import { conditionsMet, conditionsOfInterest } from "./conditions.js";
import { worldsForcing } from "./question.js";
import { repairsOf } from "./repair.js";

const STOCK = 300;
const MODELS_TRIED = 60;
const MOST_ARROWS = 6;

const stocks = new Map<string, readonly Model[][]>();

/** Connected frames of three or four worlds that are easy on the eye, in groups. */
function stock(
  name: string,
  draw: (random: Random, size: number) => Model,
  groupOf: (frame: Model) => string,
): readonly Model[][] {
  const known = stocks.get(name);
  if (known) return known;
  const random = new Random("frames", name);
  const groups = new Map<string, Model[]>();
  for (let count = 0; count < STOCK; count++) {
    const frame = draw(random, random.chance(30) ? 3 : 4);
    if (piecesOf(frame).length > 1 || frame.r.length - loopsOf(frame) > MOST_ARROWS) continue;
    const group = groupOf(frame);
    if (group) groups.set(group, [...(groups.get(group) ?? []), { ...frame, r: frame.r.toSorted() }]);
  }
  const plainest = [...groups.values()].map((frames) => {
    const plain = frames.filter((frame) => loopsOf(frame) <= 1 && frame.r.length <= 4);
    return 6 * plain.length >= frames.length ? plain : frames;
  });
  stocks.set(name, plainest);
  return plainest;
}

function loopsOf({ r }: Model): number {
  return r.filter(([from, to]) => from === to).length;
}

/** A model in which some worlds force the formula and at least so many do not. Each group is as likely as another. */
function refuting(
  groups: readonly Model[][],
  formula: Formula,
  logic: Logic,
  fewest: number,
  random: Random,
): Model | undefined {
  if (groups.length === 0) return undefined;
  const frames = random.pick(groups);
  for (let tries = 0; tries < MODELS_TRIED; tries++) {
    const model = withRandomValuation(random.pick(frames), lettersOf(formula), random);
    if ([...model.valuation.values()].some((worlds) => worlds.length === 0)) continue;
    const { length } = worldsForcing({ model, logic }, formula);
    if (length > 0 && length + fewest <= model.worlds.length) return model;
  }
  return undefined;
}

/** Left to chance, the answer would nearly always be every world but the lowest. */
export function pictureForForcing(formula: Formula, logic: Logic, random: Random): Model | undefined {
  const hasR = formula.modalDepth > 0;
  const draw = (source: Random, size: number): Model =>
    hasR ? randomFrameOf(logic, source, size) : { ...randomFrame(source, size), r: [] };
  const frames = stock(`forcing ${logic} ${hasR}`, draw, ({ worlds }) => (worlds.length > 3 || hasR ? "all" : ""));
  return refuting(frames, formula, logic, 1 + random.below(2), random);
}

/** Left to chance, the answer would nearly always be that no condition holds. */
export function pictureForConditions(formula: Formula, compared: readonly Logic[], random: Random): Model | undefined {
  const asked = conditionsOfInterest(compared);
  const always: Condition[] = compared.every((logic) => requires(logic, "discrete")) ? ["discrete"] : [];
  const draw = (source: Random, size: number): Model =>
    randomFrameWith([...always, ...asked.filter(() => source.chance(35))], source, size);
  const frames = stock(`conditions ${always} ${asked}`, draw, (frame) => `met ${conditionsMet(frame, asked)}`);
  return refuting(frames, formula, compared[0], 1, random);
}

/** One condition is broken, and one or two edges will mend it. */
export function pictureForRepair(formula: Formula, logic: Logic, random: Random): Model | undefined {
  const draw = (source: Random, size: number): Model => {
    const frame = randomFrameOf(logic, source, size, size + 2);
    return { ...frame, r: frame.r.toSpliced(source.below(frame.r.length), 1) };
  };
  const frames = stock(`repair ${logic}`, draw, (frame) => {
    if (frame.r.length < 2 || violationsOf(frame, requirementsOf(logic)).length !== 1) return "";
    const repairs = repairsOf(frame, logic);
    const isPointed = requires(logic, "reflexive") || repairs.some(([from, to]) => from !== to);
    return repairs.length <= 2 && isPointed ? "all" : "";
  });
  return refuting(frames, formula, logic, 1, random);
}

/** Marking a model that is offered against an exercise's formula or argument. */
import { checkCountermodel } from "../../../prover/check/model.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { isClassical } from "../../../prover/notation/dialect.js";
import { explainCountermodel, explainForcing } from "../../../render/explain/explain.js";
import type { FormulaExercise } from "../../core/exercise.js";
import { canonicalModel } from "../../core/matching/models.js";
import type { Judgement } from "../kind.js";
import type { Version } from "../version.js";
import { demandsOf } from "./advice.js";
import { type Fault, notAModel } from "./faults.js";
import { readModelAnswer } from "./models.js";
import { subjectOf } from "./subject.js";

type InLogic = Version<FormulaExercise & { logic: Logic }>;

/** What makes a model a countermodel, as a sentence without its full stop. */
export function countermodelRule({ exercise: { logic }, argument }: InLogic): string {
  const classical = argument
    ? "at some world the premises must be true and the conclusion false"
    : "the formula must be false at some world";
  const forcing = argument
    ? "some world must force the premises but not the conclusion"
    : "some world must fail to force the formula";
  return `${demandsOf(logic)}, and ${isClassical(logic) ? classical : forcing}`;
}

/** One with `fewest` worlds earns the bonus. */
export function judgeCountermodel(version: InLogic, answer: string, fewest?: number): Judgement {
  const {
    exercise: { logic },
    formula,
  } = version;
  const { noun } = subjectOf(version);
  const { model, root, notes, guess } = readModelAnswer(answer, formula, logic);
  const normalForm = canonicalModel(version.swapIn(model));
  const wrong = ({ mistake, feedback }: Fault): Judgement => ({
    marks: 0,
    normalForm,
    mistake,
    guess,
    feedback: () => [...notes, ...feedback()],
  });
  const fault = notAModel(model, logic);
  if (fault) return wrong(fault);
  const [countermodel] = [...(root === undefined ? [] : [root]), ...model.worlds.keys()].flatMap((world) => {
    const checked = checkCountermodel({ model, root: world }, formula, logic);
    return checked.ok ? [checked.value] : [];
  });
  if (!countermodel) {
    const holds = isClassical(logic)
      ? "the formula is true at every world of it"
      : "every world of it forces the formula";
    return wrong({
      mistake: `no world refutes the ${noun}`,
      feedback: () => [
        `This is a model of ${logic}, but ${version.argument ? "the conclusion holds wherever the premises do" : holds}.`,
        ...explainForcing(model, root ?? 0, formula, logic),
        { model, forcing: formula, logic },
      ],
    });
  }
  const bonus = model.worlds.length === fewest;
  const size = bonus ? " No countermodel has fewer worlds." : fewest ? " One with fewer worlds exists." : "";
  const instead = root === undefined || root === countermodel.root ? "" : `, though not at ${model.worlds[root]}`;
  return {
    marks: 1,
    bonus,
    normalForm,
    guess,
    feedback: () => [
      ...notes,
      `Your model is one of ${logic}, and refutes the ${noun} at ${model.worlds[countermodel.root]}${instead}.${size}`,
      ...explainCountermodel(countermodel),
      { model, root: countermodel.root, logic },
    ],
  };
}

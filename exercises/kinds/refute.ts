/** Give a countermodel in the named logic. */
import { checkCountermodel } from "../../prover/check/model.js";
import { InputError } from "../../prover/errors.js";
import type { Formula } from "../../prover/formula.js";
import { FRAMES } from "../../prover/logics.js";
import type { Model } from "../../prover/model.js";
import { type ModelReading, parseModel, showModel } from "../../prover/notation/model.js";
import { show } from "../../prover/notation/print.js";
import { explainCountermodel, explainForcing } from "../../render/explain.js";
import { counted, listed } from "../../render/words.js";
import { COMPARED, type ExerciseOf } from "../exercise.js";
import { FieldError } from "../fields.js";
import { lettersOf } from "../formulas.js";
import { modelLikeness } from "../likeness/models.js";
import type { Passage } from "../passage.js";
import { evidenceFor } from "../settle.js";
import { conditionsBeyond, conditionsOf, howToRefute } from "./advice.js";
import { faultsShown, violationsOf } from "./faults.js";
import type { Judgement, Rules } from "./kind.js";

export const refute: Rules<ExerciseOf<"refute">> = {
  make(fields, limits) {
    const [formula, logic] = [fields.formula(), fields.logic()];
    const evidence = evidenceFor(formula, logic, limits);
    if (evidence.verdict === "valid") {
      throw new FieldError("formula", `This is valid in ${logic}, so it has no countermodel. Change it or the logic.`);
    }
    const { model, root } = evidence.countermodel;
    const fewest = evidence.smallest ? model.worlds.length : undefined;
    const own = { kind: "refute", logic, fewest, answer: showModel(model, root) } as const;
    return { own, formula, effort: 0.6 * (model.worlds.length - 1) };
  },

  summary: ({ exercise, formula }) => `Refute ${show(formula)} in ${exercise.logic}`,

  question: ({ exercise: { logic, fewest }, formula }) => [
    `Give a countermodel in ${logic} to this formula.`,
    { formula },
    `Its frame must meet ${conditionsOf(logic)}, and some world must fail to force the formula.` +
      (fewest ? " Any such model counts; one with the fewest worlds possible earns a bonus." : ""),
  ],

  form({ formula }) {
    const atoms = lettersOf(formula).slice(0, 1);
    return {
      wanted: "a model: the pairs of ≤ and of R, and the worlds at which each atom holds",
      example: ["w0 <= w1", "w0 R w2", ...atoms.map((name) => `${name}: w1, w2`)].join("; "),
      multiline: true,
    };
  },

  judge(version, answer) {
    const { exercise, formula } = version;
    const { model, root, notes } = readModel(answer, formula);
    const normalForm = modelLikeness(version.swapIn(model));
    const wrong = (feedback: () => Passage): Judgement => ({
      marks: 0,
      normalForm,
      feedback: () => [...notes, ...feedback()],
    });
    const violations = violationsOf(model, ["heredity", ...FRAMES[exercise.logic]]);
    if (violations.length > 0) {
      return wrong(() => [`This is not a model of ${exercise.logic}.`, ...faultsShown(model, violations)]);
    }
    const [countermodel] = [...(root === undefined ? [] : [root]), ...model.worlds.keys()].flatMap((world) => {
      const checked = checkCountermodel({ model, root: world }, formula, exercise.logic);
      return checked.ok ? [checked.value] : [];
    });
    if (!countermodel) {
      return wrong(() => [
        `This is a model of ${exercise.logic}, but every world of it forces the formula.`,
        ...explainForcing(model, root ?? 0, formula),
        { model, forcing: formula },
      ]);
    }
    const bonus = model.worlds.length === exercise.fewest;
    const size = bonus ? " No countermodel has fewer worlds." : exercise.fewest ? " One with fewer worlds exists." : "";
    const instead = root === undefined || root === countermodel.root ? "" : `, though not at ${model.worlds[root]}`;
    return {
      marks: 1,
      bonus,
      normalForm,
      feedback: () => [
        ...notes,
        `Your model is one of ${exercise.logic}, and refutes the formula at ${model.worlds[countermodel.root]}${instead}.${size}`,
        ...explainCountermodel(countermodel),
        { model, root: countermodel.root },
      ],
    };
  },

  hints(version) {
    const { exercise, formula } = version;
    const model = version.swapIn(parseModel(exercise.answer).model);
    const proving = COMPARED.find((logic) => exercise.verdicts[logic] === "valid");
    const lacking =
      proving &&
      ` It is valid in ${proving}, so your frame must break ${listed(conditionsBeyond(proving, exercise.logic), "or")}.`;
    const needsAtoms = [...model.valuation.values()].some((worlds) => worlds.length > 0);
    const frame = { ...model, valuation: new Map(), r: needsAtoms ? model.r : [] };
    const rest = needsAtoms
      ? "Decide where the atoms hold."
      : `Add ${counted(model.r.length, "pair")} to R; no atom need hold.`;
    return [
      [howToRefute(formula)],
      [`It can be done with ${counted(model.worlds.length, "world")}.${lacking ?? ""}`],
      [`Start from this. ${rest}`, { model: frame }],
    ];
  },

  solution: ({ exercise, formula }, limits) => [{ evidence: evidenceFor(formula, exercise.logic, limits) }],
};

/** An atom that is not the formula's is dropped, unless it may be a slip for one that the model leaves out. */
function readModel(text: string, formula: Formula): ModelReading {
  const atoms = lettersOf(formula);
  const reading = parseModel(text, { atoms });
  const { worlds, leq, r, valuation } = reading.model;
  // A list of bare words, such as an answer meant for another exercise, would read as worlds with nothing to them.
  if (
    leq.length + r.length + valuation.size === 0 &&
    !/[={]/.test(text) &&
    worlds.some((name) => /\p{L}{2}/u.test(name))
  ) {
    throw new InputError(
      "Expected a model. Give its pairs and atoms, as in w0 <= w1; w0 R w1; or, if it has none, write W = {w0}.",
    );
  }
  const foreign = [...valuation.keys()].filter((name) => !atoms.includes(name));
  const missing = atoms.filter((name) => !valuation.has(name));
  if (foreign.length > 0 && missing.length > 0) {
    throw new InputError(
      `Your model speaks of ${listed(foreign, "and", 8)}, but the atoms of your formula are ${listed(atoms)}. Use those alone.`,
    );
  }
  const model: Model = {
    ...reading.model,
    valuation: new Map([...valuation].filter(([name]) => atoms.includes(name))),
  };
  return { ...reading, model };
}

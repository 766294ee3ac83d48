/** Which worlds of this model force this formula? */
import { type Formula, subformulas } from "../../../prover/formula.js";
import { show } from "../../../prover/notation/print.js";
import { explainForcing } from "../../../render/explain.js";
import { counted, listed } from "../../../render/words.js";
import type { Passage } from "../../passage.js";
import { violationLine, violationsOf } from "../faults.js";
import { choiceOf, readSelection, selectionText, subsetsOf } from "../selection.js";
import { type FrameQuestion, refutingWorld, type Scene, worldsForcing } from "./question.js";

const MOST_EXPLAINED = 2;

export const forcing: FrameQuestion = {
  fault({ model }) {
    const [violation] = violationsOf(model, ["FC"]);
    return violation && `${violationLine(violation, model)} Every logic here needs it, so mend R.`;
  },

  answer: ({ model, formula }) => selectionText(worldsForcing(model, formula)),

  summary: ({ model, formula }) =>
    `Which of a model's ${counted(model.worlds.length, "world")} force ${show(formula)}?`,

  question: ({ model, formula }) => ["Which worlds of this model force this formula?", { formula }, { model }],

  form: ({ model: { worlds } }) => ({
    wanted: "the worlds that force it, or “all” or “none”",
    example: worlds.slice(0, 2).join(", "),
    choices: subsetsOf(worlds).map((chosen) => choiceOf(chosen, worlds)),
  }),

  judge(scene, answer) {
    const { worlds } = scene.model;
    const chosen = readSelection(answer, worlds);
    const right = worldsForcing(scene.model, scene.formula);
    const missed = worlds.filter((world) => chosen.includes(world) !== right.includes(world));
    return {
      marks: missed.length === 0 ? 1 : 0,
      normalForm: selectionText(chosen),
      feedback: () => [`You chose: ${selectionText(chosen)}.`, ...explained(scene, missed)],
    };
  },

  hints({ model, formula }) {
    const parts = subformulas([formula]).filter((part) => part.size > 1 && part !== formula);
    const known = (part: Formula): string =>
      `${show(part)} is forced at ${listed(worldsForcing(model, part)) || "no world"}.`;
    const half = Math.ceil(parts.length / 2);
    const count = `The whole is forced at ${counted(worldsForcing(model, formula).length, "world")}.`;
    return [
      [
        "Work from the atoms outwards, and from the top worlds down. ⊃ and ¬ look at every world above; □ looks at all that those worlds see; ◇ looks only at what this world sees.",
      ],
      half > 0 ? parts.slice(0, half).map(known) : ["Whatever a world forces, every world above it forces too."],
      half < parts.length ? parts.slice(half).map(known) : [count],
    ];
  },

  solution(scene) {
    const { model, formula } = scene;
    return explained(scene, [refutingWorld(scene) ?? [], worldsForcing(model, formula).slice(0, 1)].flat());
  },
};

function explained({ model, formula }: Scene, worlds: readonly string[]): Passage {
  return [
    `It is forced at ${listed(worldsForcing(model, formula)) || "no world"}.`,
    ...worlds.slice(0, MOST_EXPLAINED).flatMap((world) => explainForcing(model, model.worlds.indexOf(world), formula)),
    { model, forcing: formula },
  ];
}

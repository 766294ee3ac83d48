/** Read the countermodel off a saturated sequent. */

import { InputError } from "../../../prover/base/errors.js";
import { requirementsOf, Semantics } from "../../../prover/check/semantics.js";
import { definitionOf, guarantees, type Logic } from "../../../prover/logics/logics.js";
import { isClassical } from "../../../prover/notation/dialect.js";
import { parseModel, showModel } from "../../../prover/notation/model.js";
import { read } from "../../../prover/notation/parse.js";
import { asciiSequent, show } from "../../../prover/notation/print.js";
import type { Model } from "../../../prover/syntax/model.js";
import type { Sequent } from "../../../prover/syntax/sequent.js";
import { truthWords } from "../../../render/text/truth.js";
import { counted, listed } from "../../../render/text/words.js";
import { FieldError } from "../../core/fields.js";
import { violationsOf } from "../../core/models.js";
import type { Passage } from "../../core/passage.js";
import { isValid } from "../../core/prove.js";
import type { Rules } from "../kind.js";
import { conditionsNamed, demandsOf } from "../shared/advice.js";
import { faultsShown } from "../shared/faults.js";
import { frameIdea, proofIdeas } from "../shared/ideas.js";
import { modelForm, readModelAnswer } from "../shared/models.js";
import { nameFor } from "../shared/selection.js";
import type { Version } from "../version.js";
import type { Saturated } from "./data.js";
import { generator } from "./generator.js";
import { moved, Reading } from "./reading.js";
import { Branch, MOST_BLOCKS } from "./search.js";

export const rules: Rules<Saturated> = {
  make(fields, limits) {
    const [formula, logic] = [fields.formula(), fields.logic()];
    if (isValid(formula, logic, limits)) {
      throw new FieldError("formula", `This is valid in ${logic}, so every branch closes. Change it or the logic.`);
    }
    const [short, long] = [true, false].map((assumed) => firstOf(Branch.refuting(formula, logic, assumed), logic));
    // Finding the pairs that the brackets do not show is the point, and is worth a block or two.
    const hides = (found: Found | undefined): boolean =>
      found !== undefined && found.model.worlds.length < MOST_BLOCKS && found.reading.hidden(found.model).length > 0;
    const found = [short, long].find(hides) ?? short;
    if (!found) {
      throw new FieldError(
        "formula",
        `No saturated sequent of at most ${MOST_BLOCKS} worlds was found. Choose a shorter formula, or set it as refute.`,
      );
    }
    const { reading, model } = found;
    const own = { kind: "saturated", logic, sequent: asciiSequent(reading.sequent), answer: showModel(model) } as const;
    return { own, formula, topic: "saturation", effort: 0.3 * (model.worlds.length - 1) };
  },

  generator,

  ideas: (exercise, limits) => [
    `answer ${frameIdea(parseModel(exercise.answer).model)}`,
    ...proofIdeas(exercise, { refuting: "saturated" }, limits),
  ],

  summary: ({ exercise, formula }) =>
    `Read a countermodel to ${show(formula)} in ${exercise.logic} off a saturated sequent`,

  question(version) {
    const { logic } = version.exercise;
    const { sequent, names, worlds } = readingOf(version);
    return [
      `A search in ${logic} ends in this saturated sequent, which is no axiom. Read off the countermodel.`,
      { sequent, names },
      `Its worlds are ${listed(worlds)}, where w0 is the whole sequent. Each must ${isClassical(logic) ? "satisfy" : "force"} all on its left and nothing on its right. ${demandsOf(logic)}.`,
    ];
  },

  form: ({ exercise, formula }) => modelForm(formula, exercise.logic),

  judge(version, answer) {
    const reading = readingOf(version);
    const { model: typed, notes, guess } = readModelAnswer(answer, version.formula, version.exercise.logic);
    const places = typed.worlds.map((name) =>
      reading.worlds.indexOf(nameFor(name.replace(/^s_?(?=\d)/i, ""), reading.worlds) ?? ""),
    );
    if (places.toSorted().join() !== [...reading.worlds.keys()].join()) {
      throw new InputError(
        `Your model has the worlds ${listed(typed.worlds, "and", 8)}, but those of the sequent are ${listed(reading.worlds)}. Use just those.`,
      );
    }
    const model = moved(typed, places, reading.worlds);
    const fault = reading.faultIn(model, version.exercise.logic);
    return {
      marks: fault ? 0 : 1,
      normalForm: showModel(version.swapIn(model)),
      mistake: fault?.mistake,
      guess,
      feedback: () => [...notes, ...(fault?.feedback() ?? outcome(version, model))],
    };
  },

  hints(version) {
    const { logic } = version.exercise;
    const reading = readingOf(version);
    const sample = sampleOf(version);
    const bare = reading.bare(sample);
    const hidden = reading.hidden(sample);
    return [
      [howToRead(logic)],
      ["The brackets and the atoms give this much.", { model: bare, logic }],
      hidden.length > 0
        ? [
            `It lacks ${counted(hidden.length, "pair")}${hidden.length > 1 ? `, such as ${hidden[0]}` : ""}.`,
            ...faultsShown(bare, violationsOf(bare, requirementsOf(logic)), logic),
          ]
        : ["That is the whole model. Type it."],
    ];
  },

  solution(version) {
    const { logic } = version.exercise;
    const [reading, model] = [readingOf(version), sampleOf(version)];
    const bare = reading.bare(model);
    const broken = definitionOf(logic).frame.filter((condition) => !new Semantics(bare).meets(condition));
    const hidden = reading.hidden(model);
    return [
      howToRead(logic),
      ...(hidden.length > 0
        ? [
            `The brackets do not show ${listed(hidden)}${broken.length > 0 ? `, needed for ${conditionsNamed(broken)}` : ""}.`,
          ]
        : []),
      ...outcome(version, model),
    ];
  },
};

interface Found {
  readonly reading: Reading;
  readonly model: Model;
}

/** The first saturated sequent that the checker finds its model to bear out. */
function firstOf(start: Branch, logic: Logic): Found | undefined {
  for (const branch of start.saturations()) {
    const sequent = branch.sequentAt(0);
    if (!sequent) continue;
    const reading = new Reading(sequent);
    const worlds = branch.worlds.map((_, world) => reading.worldOf(branch.sequentAt(world) as Sequent));
    const model = moved(branch.model(), worlds, reading.worlds);
    if (!reading.faultIn(model, logic)) return { reading, model };
  }
  return undefined;
}

function readingOf(version: Version<Saturated>): Reading {
  const swapped = <S extends Sequent>(part: S): S => ({
    ...part,
    left: part.left.map((formula) => version.swap(formula)),
    right: part.right.map((formula) => version.swap(formula)),
    blocks: part.blocks.map(swapped),
  });
  return new Reading(swapped(read(version.exercise.sequent).goal));
}

function sampleOf(version: Version<Saturated>): Model {
  return version.swapIn(parseModel(version.exercise.answer).model);
}

function outcome({ exercise: { logic }, formula }: Version<Saturated>, model: Model): Passage {
  const { forces } = truthWords(logic);
  return [
    `Each world ${forces} all on its left and nothing on its right, so w0 refutes ${show(formula)}.`,
    { model, root: 0, logic },
  ];
}

function howToRead(logic: Logic): string {
  const { propositional, fallible, frame } = definitionOf(logic);
  const isOrdered = !guarantees(logic, "discrete");
  return [
    "An atom holds where it stands on the left.",
    ...(isOrdered ? ["A ⟨⟩ block lies above the world that it is in."] : []),
    ...(propositional ? [] : [`${isOrdered ? "A [ ] block" : "A world in [ ]"} is seen by the world that it is in.`]),
    ...(fallible ? ["A world with ⊥ on the left is fallible."] : []),
    ...(frame.some((condition) => condition !== "discrete")
      ? [
          `Then add what the frame conditions ask for${isOrdered ? "; x ≤ y is possible only if y has all of x's left side" : ""}.`,
        ]
      : []),
  ].join(" ");
}

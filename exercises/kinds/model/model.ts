/** Build a model to order: a world with some formulas and without others, and some formulas throughout. */
import { InputError } from "../../../prover/base/errors.js";
import { requireLanguage } from "../../../prover/language.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { parseModel, showModel } from "../../../prover/notation/model.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { ascii, show } from "../../../prover/notation/print.js";
import { type Formula, not } from "../../../prover/syntax/formula.js";
import type { Model } from "../../../prover/syntax/model.js";
import { asSequent } from "../../../prover/syntax/sequent.js";
import { explainForcing } from "../../../render/explain/explain.js";
import { truthWords } from "../../../render/text/truth.js";
import { counted, listed } from "../../../render/text/words.js";
import type { Fields } from "../../core/exercise.js";
import { FieldError, type FieldReader, fieldText, short } from "../../core/fields.js";
import { lettersOf } from "../../core/formulas.js";
import { canonicalModel } from "../../core/matching/models.js";
import { canonicalFormula } from "../../core/matching/terms.js";
import type { Passage, QuestionPart } from "../../core/passage.js";
import type { Rules } from "../kind.js";
import { demandsOf, frameHint, howToSatisfy } from "../shared/advice.js";
import { frameIdea, proofIdeas } from "../shared/ideas.js";
import { blankModelForm, readModelAnswer } from "../shared/models.js";
import { Version } from "../version.js";
import type { ModelWanted } from "./data.js";
import { type Demands, denial, faultIn, MOST_WORLDS, smallestModel, witnessIn } from "./demands.js";

const MOST_EXPLAINED = 3;

export const MODEL_FIELDS = ["holds", "fails", "everywhere"];

export type OwnRules = Required<Omit<Rules<ModelWanted>, "generator" | "logics">>;

export const modelRules: OwnRules = {
  make(fields, limits) {
    const logic = fields.logic();
    const [holds, fails, everywhere] = MODEL_FIELDS.map((field) => formulasIn(fields, field, logic));
    const worlds = fields.integer("worlds", 1, MOST_WORLDS);
    if (holds.length + fails.length + everywhere.length === 0 && !worlds) {
      throw new FieldError(
        "holds",
        "This is missing. Give holds, fails or everywhere, such as holds: [<>p]; or, for a frame, valid, invalid, meets or breaks.",
      );
    }
    const demands = { logic, holds, fails, everywhere };
    const formula = short(denial([...holds, ...everywhere], fails));
    const { model, root } =
      fields.optional("answer", (text) => readModelAnswer(text, formula, logic)) ??
      smallestModel(demands, worlds ?? MOST_WORLDS, limits);
    const texts = { holds: holds.map(ascii), fails: fails.map(ascii), everywhere: everywhere.map(ascii) };
    return {
      own: { kind: "model", logic, ...texts, worlds, answer: showModel(model, witnessIn(model, demands, root)) },
      formula,
      detail: [logic, canonicalFormula(formula), canonicalFormula(denial(everywhere, [])), worlds].join(" "),
      effort: 0.6 * (model.worlds.length - 1),
    };
  },

  fields: (exercise) =>
    listFields(exercise, { holds: exercise.holds, fails: exercise.fails, everywhere: exercise.everywhere }),

  ideas: (exercise, limits) => [
    `answer ${frameIdea(parseModel(exercise.answer).model)}`,
    ...proofIdeas(exercise, { refuting: "model" }, limits),
  ],

  secrets(exercise) {
    const { holds, fails } = demandsIn(new Version(exercise));
    const all = [...holds, ...fails.map(not)];
    // Classically, a world with A and without B is also asked for by ¬(A ∧ ¬B).
    const local = all.length > 0 ? [denial(holds, fails), denial(all, [])] : [];
    return { formulas: [parseFormula(exercise.formula), ...local].filter(({ size }) => size > 1) };
  },

  summary(version) {
    const { logic, holds, fails, everywhere } = demandsIn(version);
    const said = Object.entries({ with: holds, without: fails, everywhere }).flatMap(([how, formulas]) =>
      formulas.length > 0 ? [`${how} ${formulas.map(show).join(", ")}`] : [],
    );
    return `Build a model of ${logic} ${said.join("; ")}`.trim();
  },

  question: (version) => [`Give a model of ${version.exercise.logic}.`, ...demandsShown(version)],

  given: (version) => [`A model of ${version.exercise.logic} is wanted.`, ...demandsShown(version)],

  form: ({ exercise, formula }) => ({ ...blankModelForm(lettersOf(formula), exercise.logic), multiline: true }),

  judge(version, answer) {
    const { model, root, notes, guess } = readModelAnswer(answer, version.formula, version.exercise.logic);
    requireFewWorlds(model, version.exercise, "model");
    const demands = demandsIn(version);
    const fault = faultIn(model, demands, root);
    return {
      marks: fault ? 0 : 1,
      normalForm: canonicalModel(version.swapIn(model)),
      mistake: fault?.mistake,
      guess,
      feedback: () => [...notes, ...(fault?.feedback() ?? reasons(model, demands, root))],
    };
  },

  hints(version) {
    const { logic, holds, fails, everywhere } = demandsIn(version);
    const model = version.swapIn(parseModel(version.exercise.answer).model);
    const again = everywhere.length > 0 ? ["Each new world must have the formulas that hold throughout, too."] : [];
    return [
      [
        [
          "Start with one world, and add others as the formulas ask for them.",
          ...howToSatisfy([...holds, ...everywhere], fails, [logic]),
          ...again,
        ].join(" "),
      ],
      [`It can be done with ${counted(model.worlds.length, "world")}.`],
      frameHint(model, logic),
    ];
  },

  solution(version) {
    const { model, root } = parseModel(version.exercise.answer);
    return reasons(version.swapIn(model), demandsIn(version), root);
  },
};

/** The formulas of a list, which may also stand between commas. */
export function formulasIn(fields: FieldReader, field: string, logic: Logic): Formula[] {
  const inLanguage = (text: string): Formula => {
    const formula = fields.asFormula(text);
    requireLanguage(asSequent(formula), logic);
    return formula;
  };
  return fields.list(field, (item) => item.split(/(?<!\\),/).map(inLanguage))?.flat() ?? [];
}

/** The author's fields, of which these are the lists. */
export function listFields({ worlds, answer }: ModelWanted, lists: Record<string, readonly string[]>): Fields {
  const given = Object.entries(lists).flatMap(([name, all]) => (all.length > 0 ? [[name, fieldText(all)]] : []));
  return { formula: undefined, ...Object.fromEntries(given), worlds: worlds?.toString(), answer };
}

export function requireFewWorlds({ worlds }: Model, { worlds: most }: ModelWanted, noun: string): void {
  if (!most || worlds.length <= most) return;
  throw new InputError(
    `Your ${noun} has ${worlds.length} worlds (${listed(worlds, "and", 9)}), and the limit is ${most}. Find a smaller one.`,
  );
}

function demandsIn(version: Version<ModelWanted>): Demands {
  const { logic, holds, fails, everywhere } = version.exercise;
  const own = (texts: readonly string[]): Formula[] => texts.map((text) => version.swap(parseFormula(text)));
  return { logic, holds: own(holds), fails: own(fails), everywhere: own(everywhere) };
}

function demandsShown(version: Version<ModelWanted>): QuestionPart[] {
  const { logic, holds, fails, everywhere } = demandsIn(version);
  const { forced, classical } = truthWords(logic);
  const shown = (formulas: readonly Formula[], place: string, how: string): QuestionPart[] =>
    formulas.length > 0
      ? [
          `At ${place}, ${formulas.length > 1 ? "each of these" : "this"} must ${how}:`,
          ...formulas.map((formula) => ({ formula })),
        ]
      : [];
  const { worlds } = version.exercise;
  return [
    ...shown(holds, "one world", `be ${forced}`),
    ...shown(fails, holds.length > 0 ? "the same world" : "one world", classical ? "be false" : "fail to be forced"),
    ...shown(everywhere, "every world", `be ${forced}`),
    `${demandsOf(logic)}.${worlds ? ` It may have at most ${counted(worlds, "world")}.` : ""}`,
  ];
}

function reasons(model: Model, demands: Demands, root?: number): Passage {
  const { logic, holds, fails, everywhere } = demands;
  const world = witnessIn(model, demands, root) ?? 0;
  const local = [...holds, ...fails];
  return [
    `This is a model of ${logic}${local.length > 0 ? `, and ${model.worlds[world]} is the world that was asked for` : ""}.`,
    ...local.slice(0, MOST_EXPLAINED).flatMap((formula) => explainForcing(model, world, formula, logic)),
    ...everywhere.map((formula) => `${show(formula)} is ${truthWords(logic).forced} at every world.`),
    { model, logic },
  ];
}

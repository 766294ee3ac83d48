/** Questions about formulas and models. They need the database only to keep open exercises secret. */
import { type Command, command, type Option } from "../../core/command.js";
import { FORMULA_OPTION, LOGIC_OPTION, PRIVATE_OPTION } from "../../core/options.js";
import { listed } from "../../core/text.js";
import { declineOpenExercise } from "../course/access.js";
import { FAMILY_NAMES } from "./choice.js";

const STYLE_OPTION = {
  type: "text",
  description: "The kind of evidence",
  choices: ["derivation", "tableau"],
  hidden: true,
} as const satisfies Option;

function question(
  wanted: "derivation" | "countermodel",
  about: Pick<Command, "name" | "description" | "examples" | "classicalExample">,
): Command {
  return command({
    ...about,
    visibility: "public",
    options: {
      formula: FORMULA_OPTION,
      logic: LOGIC_OPTION,
      private: PRIVATE_OPTION,
      steps: { type: "flag", description: "Page through the paper's procedure, in LIK, LIKD or LIKT" },
      page: { type: "integer", description: "The page of a long derivation", hidden: true },
      style: STYLE_OPTION,
    },
    async run(context, { formula, logic, steps, style, page = 1 }) {
      await declineOpenExercise(context, formula);
      if (steps) return context.work("paperSteps", { formula, logic, page });
      return context.work("answerQuestion", { formula, logic, style, wanted, page: Math.max(page, 1) });
    },
  });
}

const prove = question("derivation", {
  name: "prove",
  description: "Show a derivation of a formula, or a countermodel if it has none",
  examples: [
    "/prove [](p|q) -> <>p | []q",
    "/prove logic:IK (<>p -> []q) -> [](p -> q)",
    "/prove logic:S4 []p -> [][]p",
  ],
});

const countermodel = question("countermodel", {
  name: "countermodel",
  description: "Show a smallest countermodel, or a derivation if there is none",
  examples: [
    "/countermodel (<>p -> []q) -> [](p -> q)",
    "/countermodel logic:LIKD []p -> p",
    "/countermodel logic:KT []p -> [][]p",
  ],
  classicalExample: "/countermodel <>p & <>q -> <>(p & q)",
});

const compare = command({
  name: "compare",
  description: "Show which of the logics prove a formula, and why they differ",
  examples: [
    "/compare (<>p -> []q) -> [](p -> q)",
    "/compare family:IK []p -> [][]p",
    "/compare logics:CK,WK,IK,K ~<>false",
  ],
  classicalExample: "/compare <>[]p -> <>p",
  visibility: "public",
  options: {
    formula: FORMULA_OPTION,
    private: PRIVATE_OPTION,
    logics: {
      type: "text",
      description: "The logics to compare, such as K,S4,S5 (if left out, your course's or the usual nine)",
      names: true,
    },
    family: {
      names: true,
      type: "text",
      description: `A family to compare, such as classical. The families are ${listed(FAMILY_NAMES)}`,
      suggest: async () => FAMILY_NAMES.map((name) => ({ label: name, value: name })),
    },
  },
  async run(context, { formula, logics, family }) {
    await declineOpenExercise(context, formula);
    return context.work("compareLogics", { formula, logics, family });
  },
});

const check = command({
  name: "check",
  description: "Draw a model, and say where a formula holds in it",
  examples: [
    "/check a <= b; p: b formula: p | ~p",
    "/check a <= b; a R c; p: b, c formula: <>p",
    "/check a R b; p: b formula: []p -> p",
  ],
  classicalExample: "/check a R b; p: b formula: []p -> p",
  visibility: "public",
  options: {
    model: {
      type: "text",
      description: "A model, such as a R b; p: b. For an order, add a <= c",
      required: true,
      rest: true,
    },
    formula: { type: "text", description: "A formula to evaluate at each world" },
    logic: { ...LOGIC_OPTION, description: "The logic that it should be a model of" },
    private: PRIVATE_OPTION,
    at: { type: "text", description: "The world at which to explain the formula" },
  },
  async run(context, args) {
    const { reply, model, formula } = await context.work("checkModel", args);
    await declineOpenExercise(context, formula ?? "", model);
    return reply;
  },
});

const exportEvidence = command({
  name: "export",
  description: "Get a derivation or countermodel as a file",
  visibility: "private",
  hidden: true,
  options: {
    formula: FORMULA_OPTION,
    logic: LOGIC_OPTION,
    format: {
      type: "text",
      description: "The kind of file",
      choices: ["latex", "svg", "text", "words", "rocq", "dot", "outline"],
    },
    style: STYLE_OPTION,
  },
  async run(context, { formula, logic, style, format = "latex" }) {
    await declineOpenExercise(context, formula);
    return context.work("exportEvidence", { formula, logic, style, format });
  },
});

/** Behind the buttons of the `steps` option. */
const steps = command({
  name: "steps",
  description: "Show a page of a run of the paper's procedure",
  visibility: "private",
  hidden: true,
  options: {
    formula: FORMULA_OPTION,
    logic: LOGIC_OPTION,
    page: { type: "integer", description: "The page, from 1" },
  },
  async run(context, { formula, logic, page = 1 }) {
    await declineOpenExercise(context, formula);
    return context.work("paperSteps", { formula, logic, page });
  },
});

export const commands = [prove, countermodel, compare, check, exportEvidence, steps];

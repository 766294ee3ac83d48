/** /check: what a student's model is a model of, and what it forces. */

import { Budget } from "../../../prover/base/budget.js";
import { InputError } from "../../../prover/base/errors.js";
import { describeViolation } from "../../../prover/check/model.js";
import { type Requirement, requirementsOf, Semantics, type Violation } from "../../../prover/check/semantics.js";
import { requireLanguage } from "../../../prover/language.js";
import { conditionOf, isCondition, NAMED_CONDITIONS } from "../../../prover/logics/conditions.js";
import { ALL_LOGICS, CONDITIONS, definitionOf, type Logic } from "../../../prover/logics/logics.js";
import { refutingValuation } from "../../../prover/models/validity.js";
import { courseLogics, isClassicalCourse } from "../../../prover/notation/dialect.js";
import { showModel } from "../../../prover/notation/model.js";
import type { Reading } from "../../../prover/notation/parse.js";
import type { Model } from "../../../prover/syntax/model.js";
import { explainForcing } from "../../../render/explain/explain.js";
import { modelFigure } from "../../../render/figures/model.js";
import { toPicture } from "../../../render/png.js";
import { type TruthWords, truthWordsIn } from "../../../render/text/truth.js";
import { capitalized, conditionName, usualLogics } from "../../../render/text/words.js";
import type { Control, Line, Reply } from "../../core/reply.js";
import { listed, quoted } from "../../core/text.js";
import { inLineOrAttached } from "../evidence/verdict.js";
import { type CheckText, readCheck } from "./check-input.js";

const REQUIREMENTS: readonly Requirement[] = ["heredity", "fallibility", "infallibility", ...CONDITIONS];
const FALLIBLE_LOGICS = ALL_LOGICS.filter((logic) => definitionOf(logic).fallible);
const MENU_LENGTH = 25;

/** Also gives the texts of the model and the formula apart, for the caller to hold against open exercises. */
export async function checkModel(given: CheckText): Promise<CheckText & { reply: Reply }> {
  const { text, reading, model: parsed } = readCheck(given);
  const { model } = parsed;
  const semantics = new Semantics(model);
  const logic = given.logic ?? reading?.logic;
  if (logic && reading && definitionOf(logic).propositional) requireLanguage(reading.goal, logic);
  const truth = truthWordsIn(model, logic);
  const considered = logicsFor(semantics, logic, truth);
  const reported = [...new Set([...REQUIREMENTS, ...considered.flatMap(requirementsOf)])].filter(
    (each) => considered.some((one) => requirementsOf(one).includes(each)) && !(truth.classical && each === "discrete"),
  );
  const faults = reported.flatMap((each) => semantics.violations(each).next().value ?? []);
  const logics = considered.filter((each) => !faults.some((fault) => rulesOut(fault, each)));
  const shown = inLineOrAttached("model.txt", showModel(model, parsed.root));
  const lines: Line[] = [
    { strong: standing(logics, logic) },
    ...shown.text,
    ...parsed.notes,
    "",
    ...conditionLines(semantics, reported, faults),
  ];
  const controls: Control[] = [];
  let root: number | undefined;
  if (reading) {
    const refuting = refutingWorlds(semantics, reading);
    root = parsed.root !== undefined && refuting.includes(parsed.root) ? parsed.root : refuting[0];
    const asked = text.at === undefined ? (parsed.root ?? root) : worldNamed(semantics, text.at);
    lines.push("", ...forcingLines(semantics, reading, refuting, logics, truth));
    if (refuting.length === 0 || isBare(model)) lines.push(...onFrame(model, reading, refuting.length > 0));
    if (reading.formula) lines.push(...explainForcing(model, asked ?? 0, reading.formula, logic));
    if (reading.formula && semantics.size > 1) {
      const args = { model: text.model, formula: text.formula?.trim() ?? "", ...(logic && { logic }) };
      const choices = model.worlds.slice(0, MENU_LENGTH).map((name) => ({ label: name, value: name }));
      const call = { command: "check", args };
      controls.push({
        kind: "menu",
        label: "Explain another world",
        option: "at",
        choices,
        call,
        shared: true,
        replaces: true,
      });
    }
  }
  // Neither a proper order nor a fallible world is a fault, unless the logic that was asked for forbids it.
  const marked = faults.filter((fault) =>
    logic ? rulesOut(fault, logic) : !["discrete", "infallibility"].includes(fault.condition),
  );
  const figure = await modelFigure(model, {
    title: "Your model",
    logic,
    violations: marked,
    forcing: reading?.formula,
    root,
  });
  const pictures = [await toPicture(figure, "model.png")];
  return { ...text, reply: { text: lines, lead: 2, pictures, files: shown.files, controls } };
}

/** For a classical model outside a classical course. */
const CLASSICAL_LOGICS: readonly Logic[] = ["K", "KD", "KT", "KB", "K4", "S4", "S5"];

/** The usual logics and the one asked for. If the model is of none of the usual ones, also those that it is a model of. */
function logicsFor(semantics: Semantics, asked: Logic | undefined, { classical }: TruthWords): Logic[] {
  const usual = classical && !isClassicalCourse() ? CLASSICAL_LOGICS : usualLogics();
  if (classical) return [...new Set([...usual, ...(asked ? [asked] : [])])];
  const fits = (logic: Logic): boolean => requirementsOf(logic).every((each) => semantics.meets(each));
  const others = usual.some(fits)
    ? []
    : ALL_LOGICS.filter((logic) => !definitionOf(logic).propositional && fits(logic));
  const withFallible = semantics.fallible.size > 0 ? FALLIBLE_LOGICS.slice(0, 1) : [];
  return [...new Set([...usual, ...others, ...withFallible, ...(asked ? [asked] : [])])];
}

function rulesOut({ condition }: Violation, logic: Logic): boolean {
  return requirementsOf(logic).includes(condition);
}

function standing(logics: readonly Logic[], asked?: Logic): string {
  if (logics.length === 0)
    return `This is not a model of ${courseLogics() ? "any of the course's logics" : "any of the logics"}.`;
  if (asked && !logics.includes(asked)) return `This is not a model of ${asked}. It is one of ${listed(logics)}.`;
  return `This is a model of ${listed(logics)}.`;
}

function conditionLines({ model }: Semantics, reported: readonly Requirement[], faults: readonly Violation[]): Line[] {
  const met = reported.filter(isCondition).filter((each) => !faults.some(({ condition }) => condition === each));
  const failures = faults.map((fault): Line => {
    if (fault.condition === "infallibility")
      return `It has fallible worlds, which only ${listed(FALLIBLE_LOGICS)} allow.`;
    const declared = NAMED_CONDITIONS.find((each) => each === fault.condition);
    const { fullName, adjective } = declared ? conditionOf(declared) : {};
    const label = adjective && !fullName ? `Not ${adjective}` : `${capitalized(conditionName(fault.condition))} fails`;
    return [{ strong: `${label}:` }, ` ${describeViolation(fault, model)}.`];
  });
  const names = met.map((each) => (conditionOf(each).fullName ? each : conditionOf(each).adjective));
  return [[{ strong: "Conditions met:" }, ` ${listed(names) || "none"}.`], ...failures];
}

function refutingWorlds(semantics: Semantics, { formula, goal }: Reading): number[] {
  const refuted = formula
    ? semantics.worldsForcing(formula).map((forced) => 1 - forced)
    : semantics.worldsRefuting(goal);
  return [...refuted.keys()].filter((world) => refuted[world]);
}

function forcingLines(
  { model }: Semantics,
  reading: Reading,
  refuting: readonly number[],
  logics: readonly Logic[],
  { forced }: TruthWords,
): Line[] {
  const failing = refuting.map((world) => model.worlds[world]);
  const forcing = model.worlds.filter((name) => !failing.includes(name));
  let where = `is ${forced} at ${listed(forcing)}, and not at ${listed(failing)}.`;
  if (failing.length === 0) where = `is ${forced} at every world.`;
  if (forcing.length === 0) where = `is ${forced} at no world.`;
  const upshot =
    failing.length > 0 && logics.length > 0 ? ` So this is a countermodel to it in ${listed(logics)}.` : "";
  return [[{ code: reading.unicode }, ` ${where}${upshot}`], ...reading.notes];
}

function isBare({ valuation }: Model): boolean {
  return [...valuation.values()].every((holders) => holders.length === 0);
}

/** Well under a second. */
const VALIDITY_WORK = 2_000_000;

/** Whether the goal is valid on the model's frame, under every valuation. */
function onFrame(model: Model, { goal }: Reading, isRefuted: boolean): Line[] {
  const invalid = { strong: "Not valid on this frame:" };
  if (isRefuted) return [[invalid, " it fails already when no atom holds anywhere."]];
  const budget = new Budget({ work: VALIDITY_WORK });
  const refutation = budget.attempt(() => refutingValuation(model, goal, budget));
  if (budget.stopped) return ["Whether it is valid on this frame was not settled in time. Try fewer worlds or atoms."];
  if (!refutation) return [[{ strong: "Valid on this frame:" }, " it holds at every world under every valuation."]];
  const holders = [...refutation.model.valuation].flatMap(([atom, worlds]) =>
    worlds.length > 0 ? `${atom}: ${worlds.map((world) => model.worlds[world]).join(", ")}` : [],
  );
  const under =
    holders.length > 0
      ? [" under the valuation ", { code: holders.join("; ") }, "."]
      : [" when no atom holds anywhere."];
  return [[invalid, ` it fails at ${model.worlds[refutation.root]}`, ...under]];
}

function worldNamed({ model }: Semantics, name: string): number {
  const world = model.worlds.indexOf(name);
  if (world < 0) throw new InputError(`The model has no world ${quoted(name)}. Choose ${listed(model.worlds, "or")}.`);
  return world;
}

/** /check: what a student's model is a model of, and what it forces. */
import { describeViolation } from "../../../prover/check/model.js";
import { Semantics, type Violation } from "../../../prover/check/semantics.js";
import { InputError } from "../../../prover/errors.js";
import { CONDITIONS, FRAMES, type Logic } from "../../../prover/logics.js";
import { showModel } from "../../../prover/notation/model.js";
import type { Reading } from "../../../prover/notation/parse.js";
import { explainForcing } from "../../../render/explain.js";
import { modelFigure } from "../../../render/model.js";
import { toPicture } from "../../../render/png.js";
import { ORDERED_LOGICS } from "../../../render/words.js";
import type { Control, Line, Reply } from "../../core/reply.js";
import { listed, quoted } from "../../core/text.js";
import { inLineOrAttached } from "../evidence/verdict.js";
import { type CheckText, readCheck } from "./check-input.js";

interface Checking extends CheckText {
  readonly logic?: Logic;
}

const REPORTED = CONDITIONS.filter((condition) => ORDERED_LOGICS.some((logic) => FRAMES[logic].includes(condition)));
const MENU_LENGTH = 25;

/** Also gives the texts of the model and the formula apart, for the caller to hold against open exercises. */
export async function checkModel({ logic, ...given }: Checking): Promise<CheckText & { reply: Reply }> {
  const { text, reading, model: parsed } = readCheck(given);
  const { model } = parsed;
  const semantics = new Semantics(model);
  const faults = firstViolations(semantics);
  const logics = ORDERED_LOGICS.filter((each) => !faults.some((fault) => rulesOut(fault, each)));
  const shown = inLineOrAttached("model.txt", showModel(model, parsed.root));
  const lines: Line[] = [
    { strong: standing(logics, logic) },
    ...shown.text,
    ...parsed.notes,
    "",
    ...conditionLines(semantics, faults),
  ];
  const controls: Control[] = [];
  let root: number | undefined;
  if (reading) {
    const refuting = refutingWorlds(semantics, reading);
    root = parsed.root !== undefined && refuting.includes(parsed.root) ? parsed.root : refuting[0];
    const asked = text.at === undefined ? (parsed.root ?? root) : worldNamed(semantics, text.at);
    lines.push("", ...forcingLines(semantics, reading, refuting, logics), ...reasons(semantics, reading, asked ?? 0));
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
  // That ≤ is not equality is a fault only in K.
  const marked = faults.filter((fault) => (logic ? rulesOut(fault, logic) : fault.condition !== "discrete"));
  const figure = await modelFigure(model, { title: "Your model", violations: marked, forcing: reading?.formula, root });
  const pictures = [await toPicture(figure, "model.png")];
  return { ...text, reply: { text: lines, lead: 2, pictures, files: shown.files, controls } };
}

/** One place for each condition that fails. */
function firstViolations(semantics: Semantics): Violation[] {
  return (["heredity", ...REPORTED] as const).flatMap(
    (condition) => semantics.violations(condition).next().value ?? [],
  );
}

function rulesOut({ condition }: Violation, logic: Logic): boolean {
  return condition === "heredity" || FRAMES[logic].includes(condition);
}

function standing(logics: readonly Logic[], asked?: Logic): string {
  if (logics.length === 0) return "This is not a model of any of the logics.";
  if (asked && !logics.includes(asked)) return `This is not a model of ${asked}, only of ${listed(logics)}.`;
  return `This is a model of ${listed(logics)}.`;
}

function conditionLines({ model }: Semantics, faults: readonly Violation[]): Line[] {
  const met = REPORTED.filter((condition) => !faults.some((fault) => fault.condition === condition));
  const failures = faults.map((fault): Line => {
    const { condition } = fault;
    const label =
      condition === "heredity"
        ? "Heredity fails"
        : /^[A-Z]/.test(condition)
          ? `${condition} fails`
          : `Not ${condition}`;
    return [{ strong: `${label}:` }, ` ${describeViolation(fault, model)}.`];
  });
  return [[{ strong: "Conditions met:" }, ` ${listed(met) || "none"}.`], ...failures];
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
): Line[] {
  const failing = refuting.map((world) => model.worlds[world]);
  const forcing = model.worlds.filter((name) => !failing.includes(name));
  let where = `is forced at ${listed(forcing)}, and not at ${listed(failing)}.`;
  if (failing.length === 0) where = "is forced at every world.";
  if (forcing.length === 0) where = "is forced at no world.";
  const upshot =
    failing.length > 0 && logics.length > 0 ? ` So this is a countermodel to it in ${listed(logics)}.` : "";
  return [[{ code: reading.unicode }, ` ${where}${upshot}`], ...reading.notes];
}

function reasons({ model }: Semantics, { formula }: Reading, world: number): string[] {
  return formula ? explainForcing(model, world, formula) : [];
}

function worldNamed({ model }: Semantics, name: string): number {
  const world = model.worlds.indexOf(name);
  if (world < 0) throw new InputError(`The model has no world ${quoted(name)}. Choose ${listed(model.worlds, "or")}.`);
  return world;
}

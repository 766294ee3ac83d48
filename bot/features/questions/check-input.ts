/** A model and a formula, given apart or on one line. */

import { orRefusal } from "../../../exercises/core/refusals.js";
import { InputError } from "../../../prover/base/errors.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { courseLogics, defaultLogic, isClassicalCourse } from "../../../prover/notation/dialect.js";
import { MODEL_LIMITS, type ModelReading, parseModel } from "../../../prover/notation/model.js";
import { CHAT_LIMITS, type Reading, read } from "../../../prover/notation/parse.js";
import { atomsOf } from "../../../prover/syntax/formula.js";
import type { Model } from "../../../prover/syntax/model.js";
import { formulasIn } from "../../../prover/syntax/sequent.js";
import { isFormula } from "../../core/is-formula.js";

export interface CheckText {
  /** The logic that it should be a model of. */
  readonly logic?: Logic;
  readonly model: string;
  readonly formula?: string;
  /** The world at which to explain the formula. */
  readonly at?: string;
}

export interface CheckReading {
  readonly text: CheckText;
  readonly model: ModelReading;
  readonly reading?: Reading;
}

/** One way to cut a line in two. */
interface Cut extends CheckText {
  readonly formula: string;
  /** A turnstile or a separator stands at the cut, and not just a space. */
  readonly marked: boolean;
}

const FORCES = String.raw`\|=|\|\|-|[⊨⊩⊭⊮]|\\(?:models|n?[vV]Dash|n?Vdash)\b`;
/** `MODEL ⊨ F`, and `MODEL; a ⊩ F` or `MODEL; M, a ⊮ F`. */
const JUDGEMENT = new RegExp(
  String.raw`^(.*?)(?:[;\n] *(?:M\b *,? *)?([\p{L}\p{N}_']+)? *)?(?:${FORCES})((?:(?!${FORCES}).)*)$`,
  "su",
);
/** Endings that a model can have, but that more likely ask about a formula: `p: b |= p`, `a R b |= p`, `; a ⊮ p` and `; a ⊩ ¬p`. */
const MAY_ASK = new RegExp(
  String.raw`: ?\w+ ?(?:\|=|⊨)[^;:]*$|(?:[≤<>≥R]|[<>]=) ?[\w']+ ?(?:${FORCES})[^;:]*$|[;\n][^;\n]*(?:[⊭⊮]|\\n[vV][dD]ash|(?:${FORCES})[^;\n]*(?:[~¬!⊥-]|not|neg|false|bot))[^;\n]*$`,
);
const ONLY_IN_MODELS = /[;:≤≥]|<=(?!>)|(?<![|<])=(?!>)|\sR\s/g;
const GAP = /[\s,;]+(?:(?:in|on|for|with|formula|model)\s+)?/gi;
const CONNECTIVE = /[|&~¬∧∨⊃→□◇]|->|\[\]|<>/;
const ATOM_OR_CONSTANT = /^(?:[p-r]_?\d*|true|false|top|bot)$/;
/** Each costs a reading of the whole line. */
const MOST_CUTS = 80;

/** With no formula apart, it may come before or after the model. */
export function readCheck(given: CheckText): CheckReading {
  if (given.formula !== undefined || given.model.length > MODEL_LIMITS.characters + CHAT_LIMITS.characters) {
    return readApart(given);
  }
  const line = given.model.replace(/[\s;]+$/, "");
  const whole = orRefusal(() => readApart(given));
  const isModel = !(whole instanceof InputError);
  // `p -> q` could be two worlds.
  if (isModel && !hasAtomAsWorld(whole) && !MAY_ASK.test(line)) return whole;

  const cuts = cutsOf(line);
  for (const { model, formula, at, marked } of cuts) {
    if (!isFormula(formula, { bare: true })) continue;
    const parts = orRefusal(() => readApart({ model, formula, at: given.at ?? at, logic: given.logic }));
    if (parts instanceof InputError || takesWorldAsAtom(parts)) continue;
    // The c of `W = {a, b}; p: b, c` is a slip in the model.
    const lone = parts.reading?.formula;
    if (!marked && lone?.kind === "atom" && !isAtomOf(parts.model.model, lone.name)) continue;
    if (at === undefined || parts.model.model.worlds.includes(at)) return parts;
  }
  if (isFormula(line, { bare: isModel }) && CONNECTIVE.test(line)) {
    throw new InputError(
      `That is a formula, and /check needs a model too, as in /check ${isClassicalCourse() ? "a R b; p: b; []p -> p" : "a <= b; p: b; p | ~p"}. To have one found, use /countermodel.`,
    );
  }
  if (isModel) return whole;
  // Where one part is sound, the fault to show is in the other.
  const meant = cuts.find(
    ({ marked, model, formula }) => marked && CONNECTIVE.test(formula) && isFormula(formula) !== isModelText(model),
  );
  if (meant) return readApart({ ...meant, logic: given.logic });
  const advice = CONNECTIVE.test(line) ? " If a formula comes with the model, put formula: before it." : "";
  throw new InputError(whole.message + advice, whole.excerpt);
}

/** At a turnstile, then at each gap after the model's last sign and before its first. Longer formulas come first. */
function cutsOf(line: string): Cut[] {
  const signs = [...line.matchAll(ONLY_IN_MODELS)].map(({ index }) => index);
  const gaps = [...line.matchAll(GAP)].map(({ 0: gap, index }) => ({
    start: index,
    end: index + gap.length,
    marked: /[;\n]/.test(gap),
  }));
  const after = gaps
    .filter(({ start, end }) => end > (signs.at(-1) ?? 0) && !/[:=]/.test(line[start - 1]))
    .slice(0, MOST_CUTS)
    .map(({ start, end, marked }) => ({ model: line.slice(0, start), formula: line.slice(end), marked }));
  const before = gaps
    .filter(({ start }) => start <= (signs[0] ?? line.length))
    .slice(-MOST_CUTS)
    .map(({ start, end, marked }) => ({ model: line.slice(end), formula: line.slice(0, start), marked }));
  const [, model, at, formula] = JUDGEMENT.exec(line) ?? [];
  return [...(model ? [{ model, at, formula, marked: true }] : []), ...after, ...before.reverse()];
}

function isAtomOf({ valuation }: Model, name: string): boolean {
  return valuation.has(name) || ATOM_OR_CONSTANT.test(name);
}

function hasAtomAsWorld({ model: { model } }: CheckReading): boolean {
  return model.worlds.some((world) => isAtomOf(model, world));
}

function takesWorldAsAtom({ model: { model }, reading }: CheckReading): boolean {
  return atomsIn(reading)?.some((atom) => model.worlds.includes(atom)) ?? false;
}

function readApart(text: CheckText): CheckReading {
  const reading = text.formula === undefined ? undefined : read(text.formula, CHAT_LIMITS);
  const logic = text.logic ?? reading?.logic ?? impliedLogic();
  return { text, model: parseModel(text.model, { atoms: atomsIn(reading), logic }), reading };
}

/** The logic in whose light a model is read if none is named: a course's one logic, or the first of a classical course. */
function impliedLogic(): Logic | undefined {
  return isClassicalCourse() || courseLogics()?.length === 1 ? defaultLogic() : undefined;
}

const atomsIn = (reading?: Reading): string[] | undefined => reading && atomsOf(formulasIn(reading.goal));
const isModelText = (model: string): boolean => !(orRefusal(() => parseModel(model)) instanceof InputError);

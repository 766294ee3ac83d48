/** A model and a formula, given apart or on one line. */
import { InputError } from "../../prover/errors.js";
import { atomsOf } from "../../prover/formula.js";
import { type ModelReading, parseModel } from "../../prover/notation/model.js";
import { CHAT_LIMITS, type Reading, read } from "../../prover/notation/parse.js";
import { formulasIn } from "../../prover/sequent.js";

export interface CheckText {
  readonly model: string;
  readonly formula?: string;
}

export interface CheckReading {
  readonly text: CheckText;
  readonly model: ModelReading;
  readonly reading?: Reading;
}

/** With no formula apart, it may follow the model after ⊨ or ⊩, or be the last or the first clause. */
export function readCheck(given: CheckText): CheckReading {
  if (given.formula !== undefined) return readApart(given);
  const whole = given.model.replace(/[\s;]+$/, "");
  const [, model, formula] = /^(.*)(?:\|=|⊨|\\models|\\vDash)(.*)$/s.exec(whole) ?? [];
  const [, front, last] = /^(.*)(?:[;\n]|\|\|-|⊩)(.*)$/s.exec(whole) ?? [];
  const [, first, back] = /^(.*?)[;\n](.*)$/s.exec(whole) ?? [];
  const ways = [given, { model, formula }, { model: front, formula: last }, { model: back, formula: first }];
  const faults: InputError[] = [];
  for (const way of ways.filter((each) => each.model !== undefined)) {
    try {
      return readApart(way);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error);
    }
  }
  // The fault to show is that of the reading which was most likely meant.
  if (model !== undefined || /[|&~¬∧∨⊃□◇]|\[\]|<>/.test(last ?? "")) throw faults[1];
  throw new InputError(
    `${faults[0].message} If a formula comes with the model, put formula: before it.`,
    faults[0].excerpt,
  );
}

function readApart(text: CheckText): CheckReading {
  const reading = text.formula === undefined ? undefined : read(text.formula, CHAT_LIMITS);
  const model = parseModel(text.model, { atoms: reading && atomsOf(formulasIn(reading.goal)) });
  return { text, model, reading };
}

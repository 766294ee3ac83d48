/** Inputs in the forms of textbooks, lecture notes and other tools: each is read as meant, or its other reading is named. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseTyped } from "../../../bot/core/typed.js";
import { commands } from "../../../bot/features/commands.js";
import { readDateRanges, readMoment, readWeekdays } from "../../../bot/features/course/typed/dates.js";
import { readDeadline } from "../../../bot/features/course/typed/deadlines.js";
import { InputError } from "../../../prover/base/errors.js";
import { checkHilbert } from "../../../prover/hilbert/check.js";
import { parseModel } from "../../../prover/notation/model.js";
import { read } from "../../../prover/notation/parse.js";
import { factsOf } from "../../prover/notation/support.js";

const rows = readFileSync(new URL("typed-inputs.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
const of = (kind: string, want = "read") => rows.filter((row) => row.kind === kind && row.want === want);

const NOW = Date.parse("2026-09-07T10:00:00Z");
const DATE_READERS = {
  "course extend": (text) => readMoment(text, "Europe/Paris", NOW, NOW),
  "course holidays": (text) => readDateRanges(text, "2026-09-07"),
  "course days": readWeekdays,
  "course deadline": readDeadline,
};

function dateOf(input: string, instead?: string) {
  const { command, args } = parseTyped(input, commands);
  return DATE_READERS[command](instead ?? Object.values(args)[0]);
}

/** The notes, or the refusal. */
function said(attempt: () => { notes: string[] }) {
  try {
    return attempt().notes.join(" ");
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

test.each(of("model"))("the model $input", ({ input, means }) => {
  const { model, guessed } = parseModel(input);
  expect(factsOf(model)).toEqual(factsOf(parseModel(means).model));
  expect(guessed).toBe(false);
});

test.each(of("formula"))("the formula $input", ({ input, means }) => {
  const [, formula, logic] = /^(.*?)(?: in (\w+).*)?$/.exec(means) ?? [];
  const reading = read(input.replaceAll("φ", "p").replaceAll("ψ", "q"));
  expect([reading.ascii, reading.logic]).toEqual([read(formula).ascii, logic]);
});

test.each(of("hilbert"))("the proof $input", ({ input, means }) => {
  const report = checkHilbert(input, "LIK");
  const steps = ({ lines }) => lines.map(({ number, formula, reason }) => [number, formula, reason]);
  expect(report.verdict).toBe("correct");
  if (means.startsWith("1.")) expect(steps(report)).toEqual(steps(checkHilbert(means, "LIK")));
  else expect(report.lines.at(-1)?.reason).toMatch(/^MP/);
});

test.each(of("date"))("$input", ({ input, means }) => {
  expect(dateOf(input)).toEqual(dateOf(input, means.replace(/^until:| \(.*| in a Paris course/g, "")));
});

const OTHER_READINGS = {
  "(?a -> !b) -> !(a -> b)": "? for ◇ and ! for □",
  "!A \\lif \\Box!A": "only names a formula",
  CpCqp: "p -> (q -> p)",
  CLCpqCLpLq: "[](p -> q) -> ([]p -> []q)",
  "ff -> p": "true and false",
  "/course extend until:Friday at 5:00": "17:00",
};

test.each([...of("formula", "say"), ...of("date", "say")])("$input has its other reading named", ({ kind, input }) => {
  expect(said(() => (kind === "date" ? dateOf(input) : read(input)))).toContain(OTHER_READINGS[input]);
});

/** Reads the plans that come with binest. The prover checks their exercises like any other. */
import { readFileSync } from "node:fs";
import type { Logic } from "../../prover/logics/logics.js";
import type { Exercise, Fields } from "../core/exercise.js";
import { logicsIn, readPlanDraft } from "../import/plan-yaml.js";
import { makeExercise } from "../make/make.js";
import { SHIPPED_NAMES, type Shipped } from "./shipped.js";

const FOLDER = new URL(import.meta.url.endsWith(".ts") ? "../plans/" : "../../../exercises/plans/", import.meta.url);

interface Syllabus {
  readonly logics: readonly Logic[];
  readonly fields: readonly Fields[];
  readonly made: Exercise[];
}

const read: Partial<Record<Shipped, Syllabus>> = {};

export function shippedText(name: Shipped): string {
  return readFileSync(new URL(`${name}.yaml`, FOLDER), "utf8");
}

function syllabus(name: Shipped): Syllabus {
  if (read[name]) return read[name];
  const { said, entries } = readPlanDraft(shippedText(name));
  const fields = entries.flatMap(({ items }) => items.flatMap((item) => ("own" in item ? [item.own.fields] : [])));
  read[name] = { logics: logicsIn(said.logics?.text ?? ""), fields, made: [] };
  return read[name];
}

export function shippedLogics(name: Shipped): readonly Logic[] {
  return syllabus(name).logics;
}

/** The exercises as they are written, of one plan or of all. */
export function shippedFields(name?: Shipped): readonly Fields[] {
  return name ? syllabus(name).fields : SHIPPED_NAMES.flatMap((each) => syllabus(each).fields);
}

/** Numbers start from 1. */
export function shippedExercise(name: Shipped, number: number): Exercise {
  const { logics, fields, made } = syllabus(name);
  made[number] ??= makeExercise(fields[number - 1], {}, logics).exercise;
  return made[number];
}

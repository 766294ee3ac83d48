import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { questionText } from "../../exercises/core/passage.js";
import { storedExercise } from "../../exercises/kinds/catalog.js";
import { rulesOf } from "../../exercises/kinds/index.js";
import { Version } from "../../exercises/kinds/version.js";
import { fieldsOf } from "../../exercises/make/make.js";
import { mark } from "../../exercises/mark.js";
import { make } from "./support.js";

/** Exercises as commit 271d741 stored them, with what it showed "student-1" and how it marked their answers. */
const released = JSON.parse(readFileSync(new URL("released.json", import.meta.url), "utf8"));

it.each(released)("keeps a stored $exercise.kind exercise as it was", ({ exercise, renaming, question, grades }) => {
  const stored = storedExercise(exercise);
  const version = new Version(stored, "student-1");
  expect(stored).toEqual(exercise);
  expect(version.renaming).toEqual(renaming);
  expect(questionText(rulesOf(stored.kind).question(version))).toBe(question);
  for (const { answer, costsAttempt, ...grade } of grades) {
    const state = costsAttempt ? "marked" : "unreadable";
    expect(mark(stored, "student-1", answer).grade).toMatchObject({ ...grade, state });
  }
  expect(make(fieldsOf(stored)).key).toBe(stored.key);
});

/** The one way in which an exercise comes to be, for the syllabus, the generator and instructors alike. */
import { createHash } from "node:crypto";
import type { Limits } from "../prover/budget.js";
import { InputError } from "../prover/errors.js";
import type { Formula } from "../prover/formula.js";
import type { Logic } from "../prover/logics.js";
import { ascii, show } from "../prover/notation/print.js";
import { listed } from "../render/words.js";
import {
  COMPARED,
  type Compared,
  type Exercise,
  type Fields,
  HARDEST,
  KIND_NAMES,
  KINDS,
  type Kind,
  TOPICS,
  type Topic,
} from "./exercise.js";
import { FieldReader, notOneOf, squeezed } from "./fields.js";
import { symbolCount } from "./formulas.js";
import { rulesOf } from "./kinds/index.js";
import { likenessOf } from "./likeness/terms.js";
import { isValid } from "./settle.js";
import { Version } from "./version.js";

const MOST_TOPICS = 5;

/** Throws a FieldError or another InputError. The notes say how doubtful input was read. */
export function makeExercise(
  fields: Fields,
  limits: Limits = {},
  _logics: readonly Logic[] = COMPARED,
): { exercise: Exercise; notes: string[] } {
  const reader = new FieldReader(fields);
  const kind = reader.required("kind", kindNamed, listed(KINDS, "or"));
  const { own, formula, detail, topic, effort } = rulesOf(kind).make(reader, limits);
  const verdict = (logic: Compared): "valid" | "invalid" => (isValid(formula, logic, limits) ? "valid" : "invalid");
  // A countermodel in either of these settles FIK too.
  const [IK, LIK] = [verdict("IK"), verdict("LIK")];
  const verdicts = { FIK: verdict("FIK"), IK, LIK };
  const isTelling = new Set(Object.values(verdicts)).size > 1;
  const difficulty = Math.round((symbolCount(formula) - 6) / 5 + Number(isTelling) + effort);
  const facet = facetOf(formula);
  const exercise: Exercise = {
    version: 1,
    key: `${facet}-${digest(`${kind} ${detail ?? [facet, "logic" in own ? own.logic : ""].join(" ")}`)}`,
    title: reader.prose("title", 80),
    topics: topicsGiven(reader) ?? [...(topic ? [topic] : []), ...topicsOf(formula, verdicts, own)],
    difficulty: reader.integer("difficulty", 1, HARDEST) ?? Math.min(HARDEST, Math.max(1, difficulty)),
    formula: ascii(formula),
    verdicts,
    ...own,
    hint: reader.prose("hint", 400),
    remark: reader.prose("remark", 600),
  };
  reader.optional("answer", (answer) => {
    // The author of a separation or a gap gives the sample answer, which is stored as it was read.
    const { marks } = rulesOf(kind).judge(new Version(exercise), "size" in own ? own.answer : answer, limits);
    if (marks === 1) return;
    throw new InputError(
      `This does not earn full marks. Mend it or leave it out; the prover's answer is: ${own.answer}`,
    );
  });
  const unused = reader.unused().map((field) => `${field} was ignored, as this exercise has no use for it.`);
  return { exercise, notes: [...reader.notes, ...unused] };
}

/** A key has two facets: that of the formula, and that of the task with its model, template or constraint. */
export function facetsOf(key: string): string[] {
  return key.split("-");
}

export function isUsed({ key }: Exercise, used: ReadonlySet<string>): boolean {
  return facetsOf(key).some((facet) => used.has(facet));
}

export function facetOf(formula: Formula): string {
  return digest(likenessOf(formula));
}

function digest(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 12);
}

const OTHER_NAMES: Readonly<Partial<Record<Kind, readonly string[]>>> = {
  refute: ["countermodel"],
  frames: ["frame"],
  gap: ["fill", "fillgap", "fillinthegap"],
  derive: ["derivation"],
};

export function kindCalled(text: string): Kind | undefined {
  const namesOf = (kind: Kind): string[] => [kind, squeezed(KIND_NAMES[kind]), ...(OTHER_NAMES[kind] ?? [])];
  return KINDS.find((kind) => namesOf(kind).includes(squeezed(text)));
}

export function kindNamed(text: string): Kind {
  const kind = kindCalled(text);
  if (!kind) throw notOneOf(text, KINDS);
  return kind;
}

function topicsGiven(reader: FieldReader): string[] | undefined {
  const names = (reader.prose("topics", 200) ?? "").split(/[,;|]/).map((name) => name.trim());
  const topics = names
    .filter(Boolean)
    .map((name) => TOPICS.find((known) => squeezed(known) === squeezed(name)) ?? name);
  if (topics.length > MOST_TOPICS) reader.notes.push(`Only the first ${MOST_TOPICS} topics were kept.`);
  return topics.length > 0 ? [...new Set(topics)].slice(0, MOST_TOPICS) : undefined;
}

function topicsOf(formula: Formula, verdicts: Exercise["verdicts"], own: object): Topic[] {
  const logics = [...("logic" in own ? [own.logic] : []), ...("validIn" in own ? [own.validIn] : [])];
  const beyond = (["IK", "LIK"] as const).filter((logic) => verdicts[logic] !== verdicts.FIK);
  const plain: Topic = formula.modalDepth > 0 ? "modal basics" : "intuitionistic";
  const main: Topic[] = /LIK\w/.test(logics.join()) ? ["extensions"] : beyond.length > 0 ? beyond : [plain];
  return /¬.*¬/.test(show(formula)) ? [...main, "negation"] : main;
}

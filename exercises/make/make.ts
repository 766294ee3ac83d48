/** The one way in which an exercise comes to be, for the syllabus, the generator and instructors alike. */
import { createHash } from "node:crypto";
import type { Limits } from "../../prover/base/budget.js";
import { InputError } from "../../prover/base/errors.js";
import { ALL_LOGICS, CUBE_AXIOMS, type Logic, requires } from "../../prover/logics/logics.js";
import { ascii, show } from "../../prover/notation/print.js";
import type { Formula } from "../../prover/syntax/formula.js";
import { listed } from "../../render/text/words.js";
import {
  COMPARED,
  type Exercise,
  type Fields,
  HARDEST,
  KIND_NAMES,
  KINDS,
  type Kind,
  TOPICS,
  type Topic,
} from "../core/exercise.js";
import { FieldReader, notOneOf, squeezed } from "../core/fields.js";
import { symbolCount } from "../core/formulas.js";
import { likenessOf } from "../core/likeness/terms.js";
import { isValid, speaking, strongest, weakest } from "../core/prove.js";
import { Version } from "../core/version.js";
import { rulesOf } from "../kinds/index.js";
import { ideaOf } from "./idea.js";

const MOST_TOPICS = 5;

/** `logics` are the course's. Throws a FieldError or another InputError. The notes say how doubtful input was read. */
export function makeExercise(
  fields: Fields,
  limits: Limits = {},
  logics: readonly Logic[] = COMPARED,
): { exercise: Exercise; notes: string[] } {
  const reader = new FieldReader(fields, logics);
  const kind = reader.required("kind", kindNamed, listed(KINDS, "or"));
  const { own, formula, detail, topic, effort } = rulesOf(kind).make(reader, limits);
  const compared = speaking(formula, reader.logics);
  // A countermodel in a strong logic settles the weaker ones too.
  for (const logic of strongest(compared)) isValid(formula, logic, limits);
  const verdicts: Exercise["verdicts"] = Object.fromEntries(
    compared.map((logic) => [logic, isValid(formula, logic, limits) ? "valid" : "invalid"]),
  );
  const isTelling = new Set(Object.values(verdicts)).size > 1;
  const difficulty = Math.round((symbolCount(formula) - 6) / 5 + Number(isTelling) + effort);
  const facet = facetOf(formula);
  const topics = [
    ...(topic ? [topic] : []),
    ...mainTopics(formula, compared, verdicts, own),
    ...(/¬.*¬/.test(show(formula)) ? ["negation"] : []),
  ];
  const exercise: Exercise = {
    version: 1,
    key: `${facet}-${digest(`${kind} ${detail ?? [facet, "logic" in own ? own.logic : ""].join(" ")}`)}`,
    title: reader.prose("title", 80),
    topics: topicsGiven(reader) ?? topics,
    difficulty: reader.integer("difficulty", 1, HARDEST) ?? Math.min(HARDEST, Math.max(1, difficulty)),
    formula: ascii(formula),
    compared: compared.join() === COMPARED.join() ? undefined : compared,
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
  exercise.idea = ideaOf(exercise, limits);
  const unused = reader.unused().map((field) => `${field} was ignored, as this exercise has no use for it.`);
  return { exercise, notes: [...reader.notes, ...unused] };
}

/** The fields that make this exercise again, without its variants, in a course with the usual logics. */
export function fieldsOf(exercise: Exercise): Fields {
  const { kind, formula, compared, title, topics, difficulty, hint, remark } = exercise;
  const all: Fields = {
    kind,
    title,
    formula,
    logic: "logic" in exercise ? exercise.logic : undefined,
    ...("validIn" in exercise && { logic: exercise.validIn, against: exercise.invalidIn }),
    ...rulesOf(kind).fields?.(exercise),
    compare: compared?.join(", "),
    topics: topics.join(", "),
    difficulty: `${difficulty}`,
    hint,
    remark,
  };
  return Object.fromEntries(Object.entries(all).filter(([, text]) => text));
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
  saturated: ["saturation", "readoff"],
  flaw: ["wrongstep"],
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
    .map((name) => [...TOPICS, ...ALL_LOGICS].find((known) => squeezed(known) === squeezed(name)) ?? name);
  if (topics.length > MOST_TOPICS) reader.notes.push(`Only the first ${MOST_TOPICS} topics were kept.`);
  return topics.length > 0 ? [...new Set(topics)].slice(0, MOST_TOPICS) : undefined;
}

type Named = { readonly kind: Kind; readonly logic?: Logic; readonly validIn?: Logic; readonly provedIn?: Logic };

function mainTopics(formula: Formula, compared: readonly Logic[], verdicts: Exercise["verdicts"], own: Named): Topic[] {
  const named = own.provedIn ?? own.logic ?? own.validIn;
  if (named && !compared.includes(named) && CUBE_AXIOMS.some(([, condition]) => requires(named, condition))) {
    return ["extensions"];
  }
  if (formula.modalDepth === 0) {
    return [compared.every((logic) => requires(logic, "discrete")) ? "classical" : "intuitionistic"];
  }
  const valid = compared.filter((logic) => verdicts[logic] === "valid");
  return valid.length > 0 && valid.length < compared.length ? weakest(valid) : ["modal basics"];
}

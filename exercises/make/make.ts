/** The one way in which an exercise comes to be, for the syllabus, the generator and instructors alike. */
import type { Limits } from "../../prover/base/budget.js";
import { InputError } from "../../prover/base/errors.js";
import { ALL_LOGICS, CUBE_AXIOMS, type Logic, requires } from "../../prover/logics/logics.js";
import { ascii, show } from "../../prover/notation/print.js";
import type { Formula } from "../../prover/syntax/formula.js";
import { listed } from "../../render/text/words.js";
import { COMPARED, comparedOf, type Exercise, type Fields, HARDEST, validIn } from "../core/exercise.js";
import { FieldReader, type Surroundings, squeezed } from "../core/fields.js";
import { argumentText, symbolCount } from "../core/formulas.js";
import { ideaText } from "../core/ideas.js";
import { facetOf, keyOf } from "../core/key.js";
import { isValid, speaking, strongest, weakest } from "../core/prove.js";
import { unlessRefused } from "../core/refusals.js";
import { KINDS, kindNamed, TOPICS } from "../kinds/catalog.js";
import { logicsOf, rulesOf } from "../kinds/index.js";
import { Version } from "../kinds/version.js";

const MOST_TOPICS = 5;

interface Authored {
  readonly exercise: Exercise;
  /** How doubtful input was read. */
  readonly notes: string[];
}

/** `logics` are the course's. Throws a FieldError or another InputError. */
export function makeExercise(
  fields: Fields,
  limits: Limits = {},
  logics: readonly Logic[] = COMPARED,
  surroundings: Surroundings = {},
): Authored {
  const made = (given: Fields): Authored => exerciseFrom(new FieldReader(given, logics, surroundings), limits);
  const { solution, answer, prompt } = fields;
  if (!solution?.trim() || answer?.trim() || prompt?.trim()) return made(fields);
  // `solution` is also a name for the sample answer. It is read so if it is a right answer, and the exercise has a use for one.
  const sampled = unlessRefused(() => made({ ...fields, solution: undefined, answer: solution }));
  if (!sampled) return made(fields);
  const worded = unlessRefused(() => made(fields));
  return worded?.exercise.answer === sampled.exercise.answer ? worded : sampled;
}

function exerciseFrom(reader: FieldReader, limits: Limits): Authored {
  const kind = reader.required("kind", kindNamed, listed(KINDS, "or"));
  const rules = rulesOf(kind);
  const { own, formula, detail, topic, effort } = rules.make(reader, limits);
  const compared = formula ? speaking(formula, reader.logics) : [...reader.logics];
  const verdicts = formula && verdictsOn(formula, compared, limits);
  const isTelling = new Set(Object.values(verdicts ?? {})).size > 1;
  const difficulty = Math.round((formula ? (symbolCount(formula) - 6) / 5 : 1) + Number(isTelling) + effort);
  const exercise: Exercise = {
    version: 1,
    key: keyOf(formula, `${kind} ${detail ?? [formula && facetOf(formula), own.logic].join(" ")}`),
    title: reader.prose("title", 80),
    topics: [],
    difficulty: reader.integer("difficulty", 1, HARDEST) ?? Math.min(HARDEST, Math.max(1, difficulty)),
    formula: formula && ascii(formula),
    premises: reader.premises,
    compared: compared.join() === COMPARED.join() ? undefined : compared,
    verdicts,
    ...own,
    hint: reader.prose("hint", 400),
    remark: reader.prose("remark", 600),
    prompt: reader.paragraphs("prompt"),
    solution: reader.paragraphs("solution"),
  };
  exercise.topics = topicsGiven(reader) ?? [...(topic ? [topic] : []), ...(formula ? topicsOf(exercise, formula) : [])];
  // A kind that reads the author's answer has stored it as it was read.
  const isStored = reader.wasRead("answer");
  reader.optional("answer", (answer) => {
    const { marks, waiting } = rules.judge(new Version(exercise), isStored ? own.answer : answer, limits);
    if (waiting) throw new InputError("A person marks this exercise. Give the model answer as its solution.");
    if (marks === 1) return;
    throw new InputError(
      `This does not earn full marks. Mend it or leave it out; the prover's answer is: ${own.answer}`,
    );
  });
  exercise.idea = ideaText(rules.ideas?.(exercise, limits) ?? []);
  const unused = reader.unused().map((field) => `${field} was ignored, as this exercise has no use for it.`);
  return { exercise, notes: [...new Set(reader.notes), ...unused] };
}

function verdictsOn(formula: Formula, logics: readonly Logic[], limits: Limits): Exercise["verdicts"] {
  // A countermodel in a strong logic settles the weaker ones too.
  for (const logic of strongest(logics)) isValid(formula, logic, limits);
  return Object.fromEntries(logics.map((logic) => [logic, isValid(formula, logic, limits) ? "valid" : "invalid"]));
}

/** The fields that make this exercise again, without its variants, in a course with the usual logics. */
export function fieldsOf(exercise: Exercise): Fields {
  const { kind, formula, logic, compared, title, topics, difficulty, hint, remark, prompt, solution } = exercise;
  const { argument } = new Version(exercise);
  const all: Fields = {
    kind,
    title,
    prompt,
    formula: argument ? argumentText(argument, ascii, "|=") : formula,
    logic,
    ...rulesOf(kind).fields?.(exercise),
    compare: compared?.join(", "),
    topics: topics.join(", "),
    difficulty: `${difficulty}`,
    hint,
    solution,
    remark,
  };
  return Object.fromEntries(Object.entries(all).filter(([, text]) => text));
}

function topicsGiven(reader: FieldReader): string[] | undefined {
  const names = (reader.prose("topics", 200) ?? "").split(/[,;|]/).map((name) => name.trim());
  const topics = names
    .filter(Boolean)
    .map((name) => [...TOPICS, ...ALL_LOGICS].find((known) => squeezed(known) === squeezed(name)) ?? name);
  if (topics.length > MOST_TOPICS) reader.notes.push(`Only the first ${MOST_TOPICS} topics were kept.`);
  return topics.length > 0 ? [...new Set(topics)].slice(0, MOST_TOPICS) : undefined;
}

function topicsOf(exercise: Exercise, formula: Formula): string[] {
  return [...mainTopics(exercise, formula), ...(/¬.*¬/.test(show(formula)) ? ["negation"] : [])];
}

function mainTopics(exercise: Exercise, formula: Formula): string[] {
  const [[named], compared, valid] = [logicsOf(exercise), comparedOf(exercise), validIn(exercise)];
  if (named && !compared.includes(named) && CUBE_AXIOMS.some(([, condition]) => requires(named, condition))) {
    return ["extensions"];
  }
  if (formula.modalDepth === 0) {
    return [compared.every((logic) => requires(logic, "discrete")) ? "classical" : "intuitionistic"];
  }
  return valid.length > 0 && valid.length < compared.length ? weakest(valid) : ["modal basics"];
}

/** The plain data of every kind. Nothing here loads a search, so the main thread may use it. */
import { z } from "zod";
import { ALL_LOGICS } from "../../prover/logics/logics.js";
import { listed } from "../../render/text/words.js";
import { type Exercise, HARDEST } from "../core/exercise.js";
import { notOneOf, squeezed } from "../core/fields.js";
import type { FieldSpec, KindData, RubricLine, Tutoring } from "./data.js";
import { KINDS } from "./list.js";

export { KINDS };

const loaded = KINDS.map(
  async (kind): Promise<[string, KindData]> => [kind, (await import(/* @vite-ignore */ `./${kind}/data.js`)).data],
);
const DATA = new Map(await Promise.all(loaded));

export function kindOf({ kind }: Pick<Exercise, "kind">): KindData {
  const data = DATA.get(kind);
  if (!data) throw new Error(`This release knows no kind of exercise called ${kind}.`);
  return data;
}

export const GENERATED_KINDS: readonly string[] = KINDS.filter((kind) => kindOf({ kind }).generated);

/** The topics of the syllabus and the generator, beside the course's logics. An instructor's exercise may name others. */
export const TOPICS: readonly string[] = [
  ...new Set([
    ...["intuitionistic", "classical", "negation", "modal basics", "extensions"],
    ...[...DATA.values()].flatMap(({ topics = [] }) => topics),
  ]),
];

function ownFields(): Record<string, FieldSpec> {
  const fields: Record<string, FieldSpec> = {};
  for (const [name, spec] of [...DATA.values()].flatMap((data) => Object.entries(data.fields ?? {}))) {
    const users = KINDS.filter((kind) => kindOf({ kind }).fields?.[name]);
    fields[name] ??= { ...spec, about: `For ${listed(users)}: ${spec.about}` };
  }
  return fields;
}

/** What an author may say about an exercise: the columns of an imported file, and the options of `/course add`. */
export const FIELDS: Readonly<Record<string, FieldSpec>> = {
  kind: { about: "The kind of exercise", aliases: ["type", "exercisetype"], choices: KINDS, option: true },
  formula: {
    about: "The formula, with ? for a gap; or an argument A, B |= C",
    aliases: ["template", "goal"],
    option: true,
  },
  logic: {
    about: "The logic (the course's main one if left out); with against, the one where it is valid",
    aliases: ["validin"],
    choices: ALL_LOGICS,
    option: true,
  },
  compare: { about: "The logics to compare, if not the course's, such as K, KT, S4", option: true },
  answer: { about: "A sample answer, which is checked", aliases: ["sampleanswer"], list: true, option: true },
  ...ownFields(),
  title: { about: "A title, shown with the exercise", option: true },
  topics: { about: "Topics, separated by commas", aliases: ["topic", "tags"], option: true },
  difficulty: { about: `From 1 to ${HARDEST}`, aliases: ["level"], option: true },
  hint: { about: "Your own first hint", option: true },
  remark: { about: "A remark shown with the solution", aliases: ["remarks", "explanation"], option: true },
  prompt: { about: "The question in your own words" },
  solution: { about: "The solution in your own words" },
};

export function kindCalled(text: string): string | undefined {
  const namesOf = (kind: string, { title, aliases = [] }: KindData): string[] => [kind, squeezed(title), ...aliases];
  return KINDS.find((kind) => namesOf(kind, kindOf({ kind })).includes(squeezed(text)));
}

export function kindNamed(text: string): string {
  const kind = kindCalled(text);
  if (!kind) throw notOneOf(text, KINDS);
  return kind;
}

const OUTLINE = z.object({ kind: z.enum(KINDS), variants: z.array(z.unknown()).optional() });

/** Checks parsed JSON from storage. Throws if it is not an exercise that this release knows. */
export function storedExercise(json: unknown): Exercise {
  const { kind, variants } = OUTLINE.parse(json);
  return { ...kindOf({ kind }).schema.parse(json), ...(variants && { variants: variants.map(storedExercise) }) };
}

/** Equal for an exercise and a repeat of it. */
export function identityOf(exercise: Exercise): string {
  const distinction = kindOf(exercise).distinction?.(exercise);
  return distinction ? `${exercise.key} ${distinction}` : exercise.key;
}

/** The author's hint takes the place of the first, or is the only one. */
export function hintCount(exercise: Exercise): number {
  return Math.max(kindOf(exercise).hints, exercise.hint ? 1 : 0);
}

/** Whether a wrong answer leaves no attempt, because it would otherwise serve to find out the right one. */
export function endsAttempts(exercise: Exercise, { mistake }: { readonly mistake?: string | null }): boolean {
  const { finalMistake } = kindOf(exercise);
  return finalMistake !== undefined && mistake === finalMistake;
}

export function offersBonus(exercise: Exercise): boolean {
  return kindOf(exercise).offersBonus?.(exercise) ?? false;
}

export function tutorsOf(exercise: Exercise): readonly Tutoring[] {
  return kindOf(exercise).tutors?.(exercise) ?? [];
}

export function isMarkedByPerson(exercise: Pick<Exercise, "kind">): boolean {
  return kindOf(exercise).rubric !== undefined;
}

export function rubricOf(exercise: Exercise): readonly RubricLine[] {
  return kindOf(exercise).rubric?.(exercise) ?? [];
}

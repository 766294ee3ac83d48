/** A question in the lecturer's words, which a person marks. */
import { InputError } from "../../../prover/base/errors.js";
import { parseModel, showModel } from "../../../prover/notation/model.js";
import { clip } from "../../../prover/notation/print.js";
import { FieldError, type FieldReader, fieldText, fieldValue } from "../../core/fields.js";
import { FEW_WORLDS } from "../../core/matching/models.js";
import type { QuestionPart } from "../../core/passage.js";
import { LONGEST_RUBRIC_LINE, MOST_RUBRIC_LINES, readLinePoints } from "../../core/rubric.js";
import type { RubricLine } from "../data.js";
import type { Rules } from "../kind.js";
import { briefly } from "../shared/subject.js";
import type { Version } from "../version.js";
import type { WrittenExercise } from "./data.js";

const EXAMPLE_LINE = "{ points: 4, for: The base case }";

export const rules: Rules<WrittenExercise> = {
  make(fields) {
    const prompt = fields.required("prompt", (text) => text.replace(/\s+/g, " "), "Show that truth persists.");
    const rubric = fields.list("rubric", (item) => readLine(item, fields)) ?? [];
    if (rubric.length > MOST_RUBRIC_LINES) {
      throw new FieldError(
        "rubric",
        `This has ${rubric.length} lines. Give at most ${MOST_RUBRIC_LINES}, or use parts.`,
      );
    }
    const model = fields.optional("model", (text) => readModel(text, fields.notes));
    return {
      own: { kind: "written", rubric, model, answer: "" },
      detail: `${prompt} ${model ?? ""}`,
      topic: "written answers",
      effort: 2,
    };
  },

  fields: ({ rubric, model }) => ({ model, rubric: rubric.length > 0 ? fieldText(rubric) : undefined }),

  logics: () => [],

  summary: ({ exercise }) => briefly(exercise.prompt),

  question: (version) => [{ prose: version.exercise.prompt }, ...pictured(version)],

  form: () => ({ wanted: "text, photographs or a PDF, which a person marks", multiline: true }),

  judge(_, answer) {
    if (answer.trim() === "") throw new InputError("That is empty. Write your answer, or send a file with /handin.");
    return { marks: 0, waiting: true, normalForm: "", feedback: () => ["A person marks this answer."] };
  },

  solution: (version) => [
    ...(version.exercise.solution ? [] : ["No model solution was given. Ask your instructor how it goes."]),
    ...pictured(version),
  ],
};

function pictured({ exercise: { model } }: Version<WrittenExercise>): QuestionPart[] {
  return model === undefined ? [] : [{ model: parseModel(model).model }];
}

/** It need not be a model of any logic, since the question may be why it is not. */
function readModel(text: string, notes: string[]): string {
  const { model, notes: remarks } = parseModel(text);
  if (model.worlds.length > FEW_WORLDS)
    throw new InputError(`This has ${model.worlds.length} worlds. Give a model with at most ${FEW_WORLDS}.`);
  notes.push(...remarks);
  return showModel(model);
}

function readLine(item: string, fields: FieldReader): RubricLine {
  const { points, wording } = partsOf(item);
  const text = wording && fields.asProse(wording, LONGEST_RUBRIC_LINE).replace(/\n+/g, " ");
  if (!points || !text) {
    const line = clip(wording || points || item, 40);
    throw new InputError(`“${line}” needs its points and what they are for. Write it like ${EXAMPLE_LINE}.`);
  }
  return { points: readLinePoints(points), for: text };
}

/** From a map, or from text such as "4 for the base case" or "The base case (4)". */
function partsOf(item: string): { points?: string; wording?: string } {
  const value = fieldValue(item);
  if (typeof value !== "object" || value === null) {
    const first = /^(?<points>[-−+]?[\d.,]*\d)(?: ?(?:points?|pts?|marks?)\b)?[\s:–-]+(?:for )?(?<wording>.+)$/is;
    const last = /^(?<wording>.+?)(?:: *| [([])(?<points>[-−+]?[\d.,]*\d)(?: ?(?:points?|pts?|marks?))?[)\]]?$/is;
    return (first.exec(item) ?? last.exec(item))?.groups ?? {};
  }
  const entries = Object.entries(value);
  const [[name, only] = []] = entries;
  if (entries.length === 1 && name !== "points" && name !== "for") return partsOf(`${name}: ${fieldText(only)}`);
  const { points, for: wording, ...others } = Object.fromEntries(entries);
  const [stray] = Object.keys(others);
  if (stray === undefined) return { points: fieldText(points), wording: fieldText(wording) };
  throw new InputError(
    `A line has “${clip(stray, 30)}”, but takes only points and for, as in ${EXAMPLE_LINE}. Put text that has a comma in quotation marks.`,
  );
}

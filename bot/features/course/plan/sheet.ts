/** The questions of exercises that are posted together. */

import type { Assignment } from "../../../../exercises/course/course.js";
import { exerciseOf, partOf, showNumber } from "../../../../exercises/course/numbers.js";
import { fullMarks } from "../../../../exercises/course/scoring.js";
import { kindOf } from "../../../../exercises/kinds/catalog.js";
import { summaryOf } from "../../../../exercises/plan/export.js";
import { freshQuestion } from "../../../../exercises/worksheet.js";
import type { Limits } from "../../../../prover/base/budget.js";
import { clip } from "../../../../prover/notation/print.js";
import { proseText } from "../../../../render/prose/prose.js";
import type { Reply } from "../../../core/reply.js";
import { counted, plainText } from "../../../core/text.js";
import { sheetDocument } from "../exercise/document.js";
import { replyOf } from "../exercise/reply.js";

/** What one message holds beside the sheet's heading, on every platform. */
const ROOM = { characters: 1500, pictures: 6 };
const LONGEST_GIST = 160;
const LABEL_LENGTH = 20;

type Question = Pick<Assignment, "number" | "exercise" | "points" | "shared">;

/** The questions whole if they fit, and else a line for each exercise, with the whole sheet as a document. */
export async function sheetQuestions(
  { title, questions }: { title: string; questions: readonly Question[] },
  limits: Limits,
): Promise<Reply> {
  const numbers = [...new Set(questions.map(({ number }) => exerciseOf(number)))];
  const exercises = numbers.map((wanted) => questions.filter(({ number }) => exerciseOf(number) === wanted));
  const replies = await Promise.all(exercises.flatMap((parts) => parts.map((part) => questionReply(part, parts))));
  const text = replies.flatMap((reply) => reply.text);
  const pictures = replies.flatMap(({ pictures: own = [] }, index) =>
    own.map((picture) => ({
      ...picture,
      name: `${index + 1}-${picture.name}`,
      alt: `Exercise ${showNumber(questions[index].number)}: ${picture.alt}`,
    })),
  );
  const isWhole = replies.every(({ files }) => !files?.length);
  if (isWhole && plainText(text).length <= ROOM.characters && pictures.length <= ROOM.pictures)
    return { text, pictures };
  const room = Math.min(LONGEST_GIST, Math.floor(ROOM.characters / exercises.length) - LABEL_LENGTH);
  return {
    text: ["", ...exercises.map((parts) => [{ strong: labelOf(parts) }, ` · ${clip(gistOf(parts), room)}`])],
    files: [await sheetDocument({ title, exercises: questions, solutions: false }, limits)],
  };
}

function labelOf(parts: readonly Question[]): string {
  return `Exercise ${exerciseOf(parts[0].number)} (${counted(fullMarks(parts), "point")})`;
}

function gistOf(parts: readonly Question[]): string {
  const [{ number, exercise, shared }] = parts;
  if (!partOf(number)) return summaryOf(exercise);
  const about = [shared?.title, shared?.prompt ? proseText(shared.prompt).replace(/\s+/g, " ") : summaryOf(exercise)]
    .filter(Boolean)
    .join(" · ");
  return `${counted(parts.length, "part")} · ${about}`;
}

/** What the parts share stands once, above the first. */
async function questionReply(question: Question, parts: readonly Question[]): Promise<Reply> {
  const { number, exercise, points, shared } = question;
  const letter = partOf(number);
  const label = letter ? `(${letter}) ${counted(points, "point")}` : labelOf(parts);
  const heading = { strong: [label, kindOf(exercise).title, exercise.title].filter(Boolean).join(" · ") };
  const whole = { strong: [labelOf(parts), shared?.title].filter(Boolean).join(" · ") };
  const opening = question !== parts[0] ? [] : letter ? ["", whole] : [""];
  const above = opening.length > 0 && shared?.prompt ? [{ prose: shared.prompt }] : [];
  const fresh = freshQuestion(question, parts[parts.indexOf(question) - 1]);
  return replyOf(fresh, [...(await replyOf(above, opening)).text, heading]);
}

/** The questions of exercises that are posted together. */
import { type Exercise, KIND_NAMES } from "../../../../exercises/core/exercise.js";
import { Version } from "../../../../exercises/core/version.js";
import { rulesOf } from "../../../../exercises/kinds/index.js";
import { summaryOf } from "../../../../exercises/plan/export.js";
import type { Reply } from "../../../core/reply.js";
import { plainText } from "../../../core/text.js";
import { replyOf } from "../exercise/reply.js";

/** What one message holds beside the sheet's heading, on every platform. */
const ROOM = { characters: 1500, pictures: 6 };

export interface Sheet {
  readonly questions: readonly { readonly label: string; readonly exercise: Exercise }[];
}

/** The questions whole if they fit, and else a line for each. */
export async function sheetQuestions({ questions }: Sheet): Promise<Reply> {
  const parts = await Promise.all(
    questions.map(({ label, exercise }) => {
      const heading = [label, KIND_NAMES[exercise.kind], exercise.title].filter(Boolean).join(" · ");
      return replyOf(rulesOf(exercise.kind).question(new Version(exercise)), ["", { strong: heading }]);
    }),
  );
  const text = parts.flatMap((part) => part.text);
  const pictures = parts.flatMap(({ pictures: own = [] }, index) =>
    own.map((picture) => ({
      ...picture,
      name: `${index + 1}-${picture.name}`,
      alt: `${questions[index].label}: ${picture.alt}`,
    })),
  );
  const isWhole = parts.every(({ files }) => !files?.length);
  if (isWhole && plainText(text).length <= ROOM.characters && pictures.length <= ROOM.pictures)
    return { text, pictures };
  return { text: ["", ...questions.map(({ label, exercise }) => [{ strong: label }, ` · ${summaryOf(exercise)}`])] };
}

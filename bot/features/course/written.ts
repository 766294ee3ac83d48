/** How a written answer and its marking are shown, to its student and to the staff. */
import type { Course } from "../../../exercises/course/course.js";
import { showNumber } from "../../../exercises/course/numbers.js";
import type { Assessment, Rubric } from "../../../exercises/course/rubric.js";
import type { StoredFile, Written } from "../../../exercises/course/written.js";
import { inDialect } from "../../../prover/notation/dialect.js";
import { proseText } from "../../../render/prose/prose.js";
import type { Context } from "../../core/command.js";
import type { Attachment, Line } from "../../core/reply.js";
import { counted, listed, textFile } from "../../core/text.js";

/** A longer text is attached, so that it cannot crowd the rest out of a message. */
const LONGEST_SHOWN = 3000;

export function fileName({ type }: StoredFile): string {
  return type === "pdf" ? "PDF" : "photograph";
}

/** Such as "3 photographs and 40 words". */
export function showContents({ text, files }: Pick<Written, "text" | "files">): string {
  const counts = {
    photograph: files.filter(({ type }) => type !== "pdf").length,
    PDF: files.filter(({ type }) => type === "pdf").length,
    word: text.match(/\S+/g)?.length ?? 0,
  };
  return listed(Object.entries(counts).flatMap(([noun, count]) => (count > 0 ? [counted(count, noun)] : [])));
}

/**
 * The answer's text, and all its files or the `wanted` ones. The files get names of the bot's, as the student's own may
 * say who they are.
 */
export async function showWritten(
  { store }: Context,
  course: Course,
  number: number,
  { text, files }: Written,
  wanted: (file: StoredFile) => boolean = () => true,
): Promise<{ text: Line[]; files: Attachment[] }> {
  const name = `exercise-${showNumber(number)}`;
  const attached: Attachment[] = [];
  for (const [place, file] of files.entries()) {
    const data = wanted(file) && (await store.files.read(course, file));
    const description = `File ${place + 1} of ${files.length} in the answer`;
    if (data) attached.push({ name: `${name}-${place + 1}.${file.type}`, data, description, confidential: true });
  }
  if (text.length <= LONGEST_SHOWN) return { text: text ? quotedLines(text) : [], files: attached };
  return {
    text: [...quotedLines(text.slice(0, LONGEST_SHOWN).replace(/\s*\S{0,40}$/, " …")), `All of it is in ${name}.txt.`],
    files: [...attached, { ...textFile(`${name}.txt`, text), confidential: true }],
  };
}

/** A student's words stand apart from the bot's, so they cannot pass for a line of the rubric or a mark. */
export function quotedLines(text: string): Line[] {
  return [{ pre: text.replace(/\p{Bidi_Control}|[^\P{Cc}\n\t]/gu, "") }];
}

/** With its sign: "+4" or "−1". */
export function signed(points: number): string {
  return `${points < 0 ? "−" : "+"}${Math.abs(points)}`;
}

/** The rubric with the mathematics of its lines in Unicode. */
export async function readable(context: Context, rubric: Rubric): Promise<Rubric> {
  return inDialect(await context.dialect(), () => rubric.map((line) => ({ ...line, for: proseText(line.for) })));
}

/** The lines that apply, and the comment, as the student sees them. */
export async function assessmentLines(context: Context, rubric: Rubric, assessment: Assessment): Promise<string[]> {
  const earned = (await readable(context, rubric)).filter((_, place) => assessment.lines.includes(place));
  return [
    ...earned.map((line) => `${signed(line.points)} ${line.for}`),
    ...(await besideRubric(context, rubric, assessment)),
  ];
}

/** The other points, and the comment with its mathematics in Unicode. */
export async function besideRubric(
  context: Context,
  rubric: Rubric,
  { extra, comment }: Assessment,
): Promise<string[]> {
  return [
    ...(extra !== 0 && rubric.length > 0 ? [`${signed(extra)} beside the rubric`] : []),
    ...(comment ? [`Comment: ${await inDialect(await context.dialect(), () => proseText(comment))}`] : []),
  ];
}

/** An exercise's question, with the means of answering it. */

import type { Exercise } from "../../../../exercises/core/exercise.js";
import { unlessRefused } from "../../../../exercises/core/refusals.js";
import type { Shared } from "../../../../exercises/course/course.js";
import { kindOf, tutorsOf } from "../../../../exercises/kinds/catalog.js";
import { questionOf, rulesOf } from "../../../../exercises/kinds/index.js";
import type { AnswerForm } from "../../../../exercises/kinds/kind.js";
import { Version } from "../../../../exercises/kinds/version.js";
import { proseText } from "../../../../render/prose/prose.js";
import type { Call, Control, Line, Reply } from "../../../core/reply.js";
import { listed } from "../../../core/text.js";
import { replyOf } from "./reply.js";

export interface Presentation {
  readonly exercise: Exercise;
  /** Left out for the public post's atoms. */
  readonly student?: string;
  /** The call that hands an answer in, and its option for the answer. Without it there are no controls. */
  readonly answer?: { readonly call: Call; readonly option: string };
  readonly task?: "exercise" | "practice";
  /** For a part: its exercise's title and prompt, which are shown above it. */
  readonly shared?: Shared;
}

const MOST_CHOICES = 25;

export async function present({ exercise, student, answer, task = "exercise", shared }: Presentation): Promise<Reply> {
  const version = new Version(exercise, student);
  const title: Line[] = exercise.title ? [{ strong: proseText(version.reword(exercise.title)) }] : [];
  const reply = await replyOf(questionOf(version, shared?.prompt), [...sharedLines(shared), ...title]);
  if (exercise.variants && student === undefined) {
    const notice = `This is one of ${exercise.variants.length + 1} versions. Students answer their own, which /exercise shows.`;
    return { ...reply, text: [...reply.text, notice] };
  }
  const form = formOf(version);
  const isShown = version.variant === 0 && !kindOf(exercise).letters?.(exercise).unseen;
  const renamed = isShown ? version.renaming.map(([name, own]) => `${own} for ${name}`) : [];
  const text: Line[] = [
    ...reply.text,
    ...(renamed.length > 0 ? [`Your version has ${listed(renamed)}.`] : []),
    form.example
      ? [`Answer with ${form.wanted}. Write it like `, { code: form.example }]
      : `Answer with ${form.wanted}.`,
  ];
  if (!answer) return { ...reply, text };
  const { exercise: number } = answer.call.args;
  const tutors = tutorsOf(exercise).map(
    ({ command }, _, all): Control => ({
      kind: "button",
      label: all.length > 1 ? `Build it with /${command}` : "Build it step by step",
      call: { command, args: number === undefined ? { task } : { task, exercise: number } },
      primary: true,
    }),
  );
  const controls = [...tutors, answerControl(exercise, form, answer)];
  const isPublic = student === undefined && task === "exercise";
  return { ...reply, text, controls: controls.map((control) => ({ ...control, shared: isPublic })) };
}

export function sharedLines({ title, prompt }: Shared = {}): Line[] {
  return [...(title ? [{ strong: proseText(title) }] : []), ...(prompt ? proseText(prompt).split("\n") : [])];
}

/** Without its example, if that happens to be an answer. */
function formOf(version: Version): AnswerForm {
  const rules = rulesOf(version.exercise.kind);
  const { example, ...form } = rules.form(version);
  const judged = example && unlessRefused(() => rules.judge(version, example, {}));
  return judged && judged.marks === 1 ? form : { ...form, example };
}

function answerControl(
  exercise: Exercise,
  { choices, multiple, example, multiline }: AnswerForm,
  { call, option }: Required<Presentation>["answer"],
): Control {
  if (choices && choices.length <= MOST_CHOICES)
    return {
      kind: "menu",
      label: multiple ? "Choose all that apply" : "Choose your answer",
      call,
      option,
      choices,
      multiple,
    };
  const fields = [{ option, label: "Your answer", placeholder: example, multiline }];
  return {
    kind: "form",
    label: tutorsOf(exercise).some(({ undecided }) => !undecided) ? "Type the steps" : "Answer",
    title: kindOf(exercise).title,
    call,
    fields,
  };
}

/** An exercise's question, with the means of answering it. */
import { type Exercise, KIND_NAMES } from "../../../../exercises/exercise.js";
import { rulesOf } from "../../../../exercises/kinds/index.js";
import type { AnswerForm } from "../../../../exercises/kinds/kind.js";
import { Version } from "../../../../exercises/version.js";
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
}

const MOST_CHOICES = 25;

export async function present({ exercise, student, answer, task = "exercise" }: Presentation): Promise<Reply> {
  const version = new Version(exercise, student);
  const rules = rulesOf(exercise.kind);
  const title: Line[] = exercise.title ? [{ strong: version.reword(exercise.title) }] : [];
  const reply = await replyOf(rules.question(version), title);
  const form = rules.form(version);
  const isShown = exercise.kind !== "separate" || exercise.part !== undefined;
  const renamed = isShown ? version.renaming.map(([name, own]) => `${own} for ${name}`) : [];
  const text: Line[] = [
    ...reply.text,
    ...(renamed.length > 0 ? [`Your version has ${listed(renamed)}.`] : []),
    [`Answer with ${form.wanted}. Write it like `, { code: form.example }],
  ];
  if (!answer) return { ...reply, text };
  const build: Control = {
    kind: "button",
    label: "Build it step by step",
    call: { command: "derive", args: { task } },
    primary: true,
  };
  const controls = [...(exercise.kind === "derive" ? [build] : []), answerControl(exercise, form, answer)];
  const shared = student === undefined && task === "exercise";
  return { ...reply, text, controls: controls.map((control) => ({ ...control, shared })) };
}

function answerControl(
  { kind }: Exercise,
  { choices, example, multiline }: AnswerForm,
  { call, option }: Required<Presentation>["answer"],
): Control {
  if (choices && choices.length <= MOST_CHOICES)
    return { kind: "menu", label: "Choose your answer", call, option, choices };
  const fields = [{ option, label: "Your answer", placeholder: example, multiline }];
  return {
    kind: "form",
    label: kind === "derive" ? "Type the steps" : "Answer",
    title: KIND_NAMES[kind],
    call,
    fields,
  };
}

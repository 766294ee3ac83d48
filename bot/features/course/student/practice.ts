/** Unscored exercises without end, in any channel. */
import { z } from "zod";
import type { Exercise } from "../../../../exercises/core/exercise.js";
import {
  GENERATED_KINDS,
  hintCount,
  kindOf,
  offersBonus,
  storedExercise,
  TOPICS,
} from "../../../../exercises/kinds/catalog.js";
import { InputError } from "../../../../prover/base/errors.js";
import { confirmIfBare } from "../../../core/bare.js";
import { type Context, command } from "../../../core/command.js";
import type { Button, Call, Line, Reply } from "../../../core/reply.js";
import { openExercises, personOf } from "../access.js";
import { MISSES_KEPT, standingInCourse, suggestTopics } from "../exercise/taught.js";
import { button } from "../words.js";
import { takeUpUnscored } from "./hand.js";
import { ANSWER_OPTION } from "./question.js";

const STATE_NAME = "practice";
const HELP = ["hint", "solution", "question"] as const;
const AGAIN = ["another", "next", "new"];
const HOW_TO_ANSWER: Line = ["Not scored. Answer below or with ", { code: "/answer" }];
const STILL_IN_HAND = "You have not finished this one. Answer it below, or press Another for a new one.";
const KEYS_KEPT = 100;
const IDEAS_KEPT = 8;

const PRACTICE = z.object({
  /** Counts the exercises, so that an old button cannot answer a newer one. */
  round: z.int(),
  exercise: z.unknown().transform(storedExercise),
  /** The kind and the topic that were asked for, if they were. */
  kind: z.enum(GENERATED_KINDS).optional(),
  topic: z.string().optional(),
  hints: z.int(),
  /** It has been solved as well as it can be, or its solution shown. */
  finished: z.boolean().default(false),
  used: z.array(z.string()),
  ideas: z.array(z.string()).default([]),
  /** The topics of recent wrong answers. A right answer takes one of each of its topics away. */
  missed: z.array(z.string()),
});

export type Practice = z.infer<typeof PRACTICE>;

export const practice = command({
  name: "practice",
  description: "Practise on unscored exercises that lean to what you got wrong",
  options: {
    kind: { type: "text", description: "The kind of exercise (any if left out)", choices: GENERATED_KINDS },
    topic: {
      type: "text",
      description: "A topic or a logic (what the course has covered if left out)",
      suggest: suggestTopics,
    },
    answer: { ...ANSWER_OPTION, description: "Your answer to the practice exercise in hand" },
    show: { type: "text", description: "Help with the practice exercise in hand", choices: HELP },
    round: { type: "integer", description: "Which practice exercise is meant", hidden: true },
  },
  examples: ["/practice", "/practice kind:refute", "/practice topic:negation"],
  visibility: "private",
  inCourse: true,
  async run(context, { round, ...args }) {
    // Typed alone, as in `/practice refute`, a choice arrives as the answer.
    const word = round === undefined ? args.answer?.toLowerCase() : undefined;
    if (word && AGAIN.includes(word)) {
      const { current } = await load(context);
      return begin(context, args.kind ?? current?.kind, args.topic ?? current?.topic);
    }
    const { kind = GENERATED_KINDS.find((name) => name === word), show = HELP.find((name) => name === word) } = args;
    const { topic = TOPICS.find((name) => name.toLowerCase() === word) } = args;
    const answer = word && [kind, show, topic?.toLowerCase()].includes(word) ? undefined : args.answer;
    if (answer === undefined && show === undefined) return begin(context, kind, topic);
    const current = await practiceInHand(context);
    if (round !== undefined && round !== current.round) {
      throw new InputError(
        "You have moved on to another practice exercise. Use its buttons, or start one with /practice.",
      );
    }
    if (answer !== undefined) return markPractice(context, current, answer);
    if (show === "question") return card(context, current, HOW_TO_ANSWER);
    return show === "hint" ? practiceHint(context, current) : solution(context, current);
  },
});

async function load(context: Context): Promise<{ current: Practice | undefined; version: number }> {
  const { data, version } = await context.store.states.load(personOf(context), STATE_NAME);
  return { current: data === undefined ? undefined : PRACTICE.parse(data), version };
}

export async function practiceInHand(context: Context): Promise<Practice> {
  const { current } = await load(context);
  if (!current) throw new InputError("You have no practice exercise in this channel. Send /practice alone to get one.");
  return current;
}

/** Of two requests that change the same round at once, one change may be lost, which practice can afford. */
async function note(context: Context, { round }: Practice, change: Partial<Practice>): Promise<void> {
  const { current, version } = await load(context);
  if (current?.round !== round) return;
  await context.store.states.save(
    personOf(context),
    STATE_NAME,
    { data: { ...current, ...change }, version },
    context.at,
  );
}

export function practiceCall({ round }: Practice): { call: Call; option: string } {
  return { call: { command: "practice", args: { round } }, option: "answer" };
}

async function begin(context: Context, kind: string | undefined, topic: string | undefined): Promise<Reply> {
  const { current, version } = await load(context);
  if (context.bare && current && !current.finished) confirmIfBare(context, await card(context, current, STILL_IN_HAND));
  const { round = 0, used = [], ideas = [], missed = [] } = current ?? {};
  const { planned = [], missed: missedThere = [], ...course } = await standingInCourse(context);
  const exercise = await context.work("exercisePractice", {
    ...course,
    seed: context.id,
    kind,
    topic,
    missed: [...missed, ...missedThere],
    used: [...used, ...planned],
    ideas,
    open: await openExercises(context),
  });
  const next = {
    round: round + 1,
    exercise,
    kind,
    topic,
    hints: 0,
    finished: false,
    used: [...used, exercise.key].slice(-KEYS_KEPT),
    ideas: [...ideas, exercise.idea ?? ""].slice(-IDEAS_KEPT),
    missed,
  };
  if (!(await context.store.states.save(personOf(context), STATE_NAME, { data: next, version }, context.at))) {
    throw new InputError("You asked for two practice exercises at once. Use the other, or send /practice again.");
  }
  return card(context, next, HOW_TO_ANSWER);
}

async function card(context: Context, current: Practice, remark: Line): Promise<Reply> {
  const { exercise } = current;
  await takeUpUnscored(context, { task: "practice", done: false });
  const shown = await context.work("exercisePresent", { exercise, answer: practiceCall(current), task: "practice" });
  return framed(exercise, { ...shown, text: [...shown.text, "", remark] }, helpButtons(current));
}

export async function markPractice(context: Context, current: Practice, answer: string): Promise<Reply> {
  const { exercise, missed } = current;
  const { grade, feedback } = await context.work("exerciseGrade", { exercise, answer });
  const done = grade.marks === 1 && (grade.bonus || !offersBonus(exercise));
  await takeUpUnscored(context, { task: "practice", done });
  if (grade.marks === 1) {
    const isFirstOfItsTopic = (topic: string, index: number): boolean =>
      exercise.topics.includes(topic) && missed.indexOf(topic) === index;
    await note(context, current, {
      finished: done || current.finished,
      missed: missed.filter((topic, index) => !isFirstOfItsTopic(topic, index)),
    });
    return framed(exercise, feedback, [showButton(current, "Solution", "solution"), anotherButton(current)]);
  }
  if (grade.state === "marked")
    await note(context, current, { missed: [...missed, ...exercise.topics].slice(-MISSES_KEPT) });
  const correction = grade.state === "marked" || grade.guessed ? undefined : feedback.text;
  return { ...framed(exercise, feedback, helpButtons(current)), correction };
}

export async function practiceHint(context: Context, current: Practice, wanted = current.hints + 1): Promise<Reply> {
  const step = Math.min(wanted, hintCount(current.exercise));
  const hints = Math.max(current.hints, step);
  await note(context, current, { hints });
  await takeUpUnscored(context, { task: "practice", done: false });
  const shown = await context.work("exerciseHint", { exercise: current.exercise, step });
  return framed(current.exercise, shown, helpButtons({ ...current, hints }));
}

async function solution(context: Context, current: Practice): Promise<Reply> {
  const { exercise } = current;
  const open = (await openExercises(context)).flatMap((each) => [each, ...(each.variants ?? [])]);
  if (open.some(({ key }) => key === exercise.key)) {
    throw new InputError("This has since become one of your course's open exercises. See /exercise.");
  }
  await note(context, current, { finished: true });
  await takeUpUnscored(context, { task: "practice", done: true });
  return framed(exercise, await context.work("exerciseSolution", { exercise }), [anotherButton(current)]);
}

function framed({ kind }: Exercise, shown: Reply, buttons: readonly Button[]): Reply {
  return {
    ...shown,
    text: [{ strong: `Practice · ${kindOf({ kind }).title}` }, ...shown.text],
    controls: [...(shown.controls ?? []), ...buttons],
  };
}

function helpButtons(current: Practice): Button[] {
  const hints = current.hints < hintCount(current.exercise) ? [showButton(current, "Hint", "hint")] : [];
  return [...hints, showButton(current, "Solution", "solution"), anotherButton(current)];
}

function showButton({ round }: Practice, label: string, show: (typeof HELP)[number]): Button {
  return button(label, "practice", { show, round });
}

function anotherButton({ kind, topic }: Practice): Button {
  return button("Another", "practice", { ...(kind && { kind }), ...(topic && { topic }) });
}

/** A short live question for a lecture. It is unscored, and needs no course. */
import type { Quiz } from "../../../../exercises/store/quizzes.js";
import { InputError } from "../../../../prover/base/errors.js";
import { clip } from "../../../../prover/notation/print.js";
import { type Context, command, type Option } from "../../../core/command.js";
import { Undelivered } from "../../../core/delivery.js";
import { FORMULA_OPTION, LOGIC_OPTION } from "../../../core/options.js";
import type { Reply } from "../../../core/reply.js";
import { counted } from "../../../core/text.js";
import { declineOpenExercise, isInstructor, personOf, shortId } from "../access.js";
import { button } from "../words.js";
import { CHOICES, LABELS, QUESTION, questionOf, USAGE } from "./question.js";
import { close, givesAway, results } from "./results.js";

const [USUAL_MINUTES, MOST_MINUTES] = [3, 60];
const MOST_OFFERED = 10;
const QUIZ_OPTION = {
  type: "text",
  description: "Which quiz (the latest if left out)",
  hidden: true,
} as const satisfies Option;

const quiz = command({
  name: "quiz",
  description: "Let the class vote on whether a formula is valid, then show the votes and the evidence",
  options: {
    formula: {
      ...FORMULA_OPTION,
      description: "A formula or sequent. The words close and cancel end the quiz that is running",
    },
    logic: LOGIC_OPTION,
    minutes: { type: "integer", description: `How long the class has (${USUAL_MINUTES} if left out)` },
    quiz: QUIZ_OPTION,
    again: { type: "flag", description: "Post it again after it was cancelled", hidden: true },
  },
  examples: ["/quiz (<>p -> []q) -> [](p -> q)"],
  visibility: "public",
  instructorsOnly: true,
  async run(context, { formula, logic, minutes = USUAL_MINUTES, ...args }) {
    if (/^(?:help|\?+)$/i.test(formula))
      return { text: [`A quiz lets the class vote on a formula. ${USAGE}`], private: true };
    const ending = endingIn(formula);
    if (ending) return end(context, ending, args.quiz);
    const { store, place } = context;
    const at = context.at.getTime();
    if (minutes < 1 || minutes > MOST_MINUTES)
      throw new InputError(`A quiz runs for 1 to ${MOST_MINUTES} minutes. Write it like minutes:5.`);
    const { notes, ...question } = await context.work("quizQuestion", { formula, logic });
    if (await givesAway(context, place, formula, at)) {
      throw new InputError(
        "Its answer would give away an exercise that is still open. Choose another formula, or wait for the deadline.",
      );
    }
    await declineOpenExercise(context, formula);
    const { refusal } = await context.checkChannel();
    if (refusal) throw new InputError(`The results could not be posted here, so the quiz has not started. ${refusal}`);
    const id = shortId(context);
    await store.quizzes.open({ id, place, data: question, closesAt: at + minutes * 60_000 });
    const asking: Reply = {
      text: [
        { strong: `Quiz · ${questionOf(question)}` },
        { code: question.shown },
        ...notes,
        `You have ${counted(minutes, "minute")}. It is not scored, and nobody sees how you voted.`,
      ],
      controls: [
        ...CHOICES.map((choice) => button(LABELS[choice], "vote", { choice, quiz: id }, { shared: true })),
        button("Close it (instructors)", "quiz", { formula: "close", quiz: id }, { shared: true }),
      ],
    };
    if (!args.again) return asking;
    // A button is answered in private, so the class needs a post.
    await context.post(asking, `quiz-again:${id}`);
    return { text: ["The quiz is in the channel again."], private: true };
  },
});

const ENDINGS = {
  close: { words: "close|end|stop|finish|done|reveal|results?|show results", label: "Close", carryOut: closeNow },
  cancel: { words: "cancel|abort|delete|remove|undo|discard", label: "Cancel", carryOut: cancel },
} as const;
type Ending = keyof typeof ENDINGS;

function endingIn(text: string): Ending | undefined {
  const says = (words: string): boolean =>
    new RegExp(`^(?:${words})(?: (?:it|now|the|this|quiz|please))*[.!]?$`, "i").test(text);
  return (["close", "cancel"] as const).find((ending) => says(ENDINGS[ending].words));
}

/** With no quiz named, it means the one that is running. Of several, the instructor chooses. */
async function end(context: Context, ending: Ending, id: string | undefined): Promise<Reply> {
  const { label, carryOut } = ENDINGS[ending];
  const running = id === undefined ? await context.store.quizzes.running(context.place) : [];
  if (running.length < 2) return carryOut(context, running[0] ?? (await quizHere(context, id)));
  const choices = running.slice(0, MOST_OFFERED).map(({ id, data }) => {
    const { shown, logic } = QUESTION.parse(data);
    return button(`${label} ${clip(shown, 50)} in ${logic}`, "quiz", { formula: ending, quiz: id });
  });
  return { text: [`${running.length} quizzes are running here. Which one?`], controls: choices, private: true };
}

async function cancel(context: Context, running: Quiz): Promise<Reply> {
  const { formula, logic, shown } = QUESTION.parse(running.data);
  if (!(await context.store.quizzes.cancel(running))) {
    throw new InputError(
      `No quiz was cancelled: the one on ${shown} has closed already. /quiz results shows how it went.`,
    );
  }
  const notice: Reply = { text: [["The quiz on ", { code: shown }, " is cancelled, so there will be no results."]] };
  const told = await context.post(notice, `quiz-cancelled:${running.id}`).then(
    () => "The channel has been told.",
    (error) => {
      if (error instanceof Undelivered) return `The channel could not be told. ${error.message}`;
      throw error;
    },
  );
  return {
    text: [...notice.text, told],
    controls: [button("Ask it again", "quiz", { formula, logic, again: true })],
    private: true,
  };
}

async function quizHere({ store, place }: Context, id: string | undefined): Promise<Quiz> {
  const found = await store.quizzes.at(place, id);
  if (found) return found;
  const why =
    id === undefined ? "There is no quiz in this channel." : "That quiz was cancelled, or is over a month old.";
  throw new InputError(`${why} An instructor starts one with /quiz and a formula.`);
}

async function closeNow(context: Context, running: Quiz): Promise<Reply> {
  const at = context.at.getTime();
  if (running.counts) {
    const shown = await results(context, running, at);
    return { ...shown, text: [...shown.text, "", "This quiz had closed already."], private: true };
  }
  try {
    await close(context, running, at);
  } catch (error) {
    if (!(error instanceof Undelivered)) throw error;
    const shown = await results(context, await quizHere(context, running.id), at);
    return { ...shown, text: [`The results could not be posted. ${error.message}`, "", ...shown.text], private: true };
  }
  return { text: ["The quiz is closed, and its results are in the channel."], private: true };
}

const vote = command({
  name: "vote",
  description: "Answer a quiz",
  options: {
    choice: { type: "text", description: "Your answer", choices: CHOICES, required: true },
    quiz: QUIZ_OPTION,
  },
  visibility: "private",
  hidden: true,
  async run(context, args) {
    const at = context.at.getTime();
    const found = await quizHere(context, args.quiz);
    const late = "The quiz has closed, so this vote was not counted.";
    if (found.counts) {
      const shown = await results(context, found, at);
      return { ...shown, text: [late, "", ...shown.text] };
    }
    if (await isInstructor(context, { assistantsToo: true }))
      return { text: ["You teach here, so your vote is not counted."] };
    const isCounted = await context.store.quizzes.vote(found, personOf(context), args.choice, at);
    return { text: [isCounted ? `Your vote: ${LABELS[args.choice]}. You can change it until the quiz closes.` : late] };
  },
});

export const quizCommands = [quiz, vote];

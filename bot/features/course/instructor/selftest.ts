/** /course test: what only the live platform can show, tried for real. It needs no course, so it can come before one. */
import { type Context, command } from "../../../core/command.js";
import { fateOf, Undelivered } from "../../../core/delivery.js";
import type { Line } from "../../../core/reply.js";

export const selfTest = command({
  name: "course test",
  description: "Post a text and a picture here, send you a direct message, and say what worked",
  options: {},
  visibility: "private",
  instructorsOnly: true,
  async run(context) {
    const [posted, undelivered] = await Promise.all([
      tryPosting(context),
      failureOf(context.tell(context.user.id, { text: ["This is the direct message of /course test."] })),
    ]);
    const results = [...posted, result("A direct message", undelivered, "You should have it now.")];
    return { text: [{ strong: "The test of this channel" }, ...results] };
  },
});

async function tryPosting(context: Context): Promise<Line[]> {
  const { store, place, work } = context;
  const key = `test ${context.id}`;
  const { pictures } = await work("answerQuestion", { formula: "p -> p", logic: "LIK", wanted: "derivation", page: 1 });
  const thread = (await store.courses.at(place))?.settings.threads ? "A test" : undefined;
  const text = [{ strong: "A test" }, "An instructor is checking that I can post a text and a picture here."];
  const failure = await failureOf(context.post({ text, pictures, thread }, key));
  const { seen, shortfalls } = await fateOf(store, place, key);
  if (failure && !seen) return [result("A text in the channel", failure)];
  const faults = [...shortfalls, ...(failure ? [failure] : [])].join(" ");
  return [
    result("A text in the channel", undefined),
    result(thread ? "A picture and a thread" : "A picture", faults, "See that you can read it."),
  ];
}

async function failureOf(sending: Promise<void>): Promise<string | undefined> {
  try {
    await sending;
    return undefined;
  } catch (error) {
    if (error instanceof Undelivered) return error.message;
    throw error;
  }
}

function result(what: string, failure: string | undefined, next = ""): Line {
  return failure ? `✗ ${what}. ${failure}` : `✓ ${what}. ${next}`.trim();
}

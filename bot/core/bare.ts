/**
 * When all of a command's options are optional, Discord's app drops whatever is typed without an option's name. So
 * `/hint 1` arrives as `/hint`, and a bare command there may not be what the user wrote.
 */
import { visibleOptions } from "./arguments.js";
import type { Command, Context } from "./command.js";
import type { Input } from "./port.js";
import type { Line, Reply } from "./reply.js";
import { listed } from "./text.js";

export function mayHaveLostText(command: Command, input: Input): boolean {
  return input.kind === "call" && input.bare === true && visibleOptions(command).length > 0;
}

/** Ends a command early. The core sends `question` as its private reply. */
export class Unconfirmed extends Error {
  constructor(readonly question: Reply) {
    super("A bare command waits to be confirmed.");
  }
}

/**
 * Call this just before a command spends, deletes or publishes anything. If text may have been dropped from the
 * command, it ends here with `question`, whose buttons should name the thing and its price. Otherwise it goes on.
 */
export function confirmIfBare({ bare }: Pick<Context, "bare">, question: Reply): void {
  if (bare) throw new Unconfirmed(question);
}

/** The question, with why it is asked and how to type the command so that it is not. */
export function withReason(command: Command, question: Reply): Reply {
  const names = visibleOptions(command).map((name) => `${name}:`);
  const reason = `I ask because Discord drops anything typed after /${command.name} without a name in front, such as ${listed(names.slice(0, 3), "or")}`;
  return { ...question, text: [...question.text, "", reason], private: true };
}

/** Ends the reply to a public command that was answered in private, as the word `private` may have been dropped. */
export function howToPublish({ name }: Command): Line {
  return ["Only you see this. To show it to the channel, send ", { code: `/${name} private:False` }, "."];
}

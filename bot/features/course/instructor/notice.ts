/** Telling the class what the staff have changed. */
import type { Context } from "../../../core/command.js";
import { Undelivered } from "../../../core/delivery.js";
import type { Reply } from "../../../core/reply.js";

/** Posts in the course's channel, and gives a sentence for the staff on whether that worked. */
export async function tellClass({ post, id }: Context, message: Reply): Promise<string> {
  const controls = message.controls?.map((control) => ({ ...control, shared: true }));
  try {
    await post({ ...message, controls }, `notice ${id}`);
    return "The class has been told in the channel.";
  } catch (error) {
    return `The class could not be told, so please tell them yourself.${error instanceof Undelivered ? ` ${error.message}` : ""}`;
  }
}

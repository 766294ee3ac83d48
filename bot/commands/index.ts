import type { Command, Context } from "../core/command.js";
import { commands as logic } from "./logic.js";

/** Every command, in the order of the help. */
export const commands: readonly Command[] = [...logic];

export async function isInstructor({ user }: Context): Promise<boolean> {
  return user.admin;
}

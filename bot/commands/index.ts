import type { Command, Context } from "../core/command.js";

/** Every command, in the order of the help. */
export const commands: readonly Command[] = [];

export async function isInstructor({ user }: Context): Promise<boolean> {
  return user.admin;
}

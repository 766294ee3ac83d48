import type { Course } from "../../../../exercises/course/course.js";
import { type ArgsOf, type Command, type Context, command, type Option, type Options } from "../../../core/command.js";
import type { Reply } from "../../../core/reply.js";
import { courseHere } from "../access.js";

/** For a job on a whole set of exercises or answers. */
export const LONG_JOB = { timeoutMs: 60_000 };
export const ANSWERS_A_JOB = 100;

export const CONFIRM_OPTION = { type: "flag", description: "Go ahead", hidden: true } as const satisfies Option;

interface StaffCommand<O extends Options>
  extends Pick<Command<O>, "aliases" | "description" | "options" | "examples" | "assistantsToo" | "hidden"> {
  run(context: Context, course: Course, args: ArgsOf<O>): Promise<Reply>;
}

/** Private, for instructors, and about the course of the channel that it is used in. */
export function staffCommand<const O extends Options>(name: string, { run, ...declared }: StaffCommand<O>): Command {
  return command<O>({
    ...declared,
    name,
    visibility: "private",
    instructorsOnly: true,
    run: async (context, args) => run(context, await courseHere(context), args),
  });
}

/** A part of /course. */
export function subcommand<const O extends Options>(word: string, declared: StaffCommand<O>): Command {
  return staffCommand(`course ${word}`, declared);
}

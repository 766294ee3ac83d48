/** The commands about a course's staff and single students. */
import type { Student } from "../../../../exercises/course/class.js";
import type { Course, Settings } from "../../../../exercises/course/course.js";
import { InputError } from "../../../../prover/base/errors.js";
import { nearest } from "../../../../prover/notation/nearest.js";
import type { Context, Option } from "../../../core/command.js";
import { Undelivered } from "../../../core/delivery.js";
import type { Reply } from "../../../core/reply.js";
import { quoted } from "../../../core/text.js";
import { button, someOf } from "../words.js";
import { CONFIRM_OPTION, subcommand } from "./declare.js";

export const STUDENT_OPTION = { type: "user", description: "The student" } as const satisfies Option;

const ID_SHAPES = { discord: /^\d+$/, slack: /^[UW](?:[A-Z\d]{2,}|\d)$/, rehearsal: /^.{1,80}$/ };

/** An id, without the markup of a mention. */
function bare(text: string): string {
  return text.replace(/^<@[!&]?([^|>]+)(\|[^>]*)?>$/, "$1").replace(/^@/, "");
}

/** By id or name. Someone who has not used the course yet can be named only by their id. */
export async function personIn(
  { store, place }: Context,
  course: Course,
  text: string,
): Promise<Pick<Student, "userId" | "name">> {
  const wanted = bare(text);
  const students = await store.students.list(course);
  const byId = students.filter(({ userId }) => userId === wanted);
  const isNamed = ({ name }: Student): boolean => name.toLowerCase() === wanted.toLowerCase();
  // A student chooses their own name, so it must not capture what is meant for another's id.
  const isId = ID_SHAPES[place.platform].test(wanted);
  // On Slack an id need have no digit, but WILL is more likely a name.
  if (isId && place.platform !== "rehearsal" && /\d/.test(wanted)) return byId[0] ?? { userId: wanted, name: wanted };
  const found = byId.length > 0 ? byId : students.filter(isNamed);
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    const ids = found.map(({ userId }) => userId);
    throw new InputError(`Several students are called ${quoted(wanted)}. Give one of their ids: ${someOf(ids, 5)}.`);
  }
  if (isId) return { userId: wanted, name: wanted };
  const guess = nearest(
    wanted,
    students.map(({ name }) => name),
  );
  const hint = guess ? ` Did you mean ${quoted(guess)}?` : "";
  throw new InputError(
    `The course knows nobody called ${quoted(wanted)}.${hint} Their member id, from their profile, always works.`,
  );
}

/** Sends a direct message, and gives a sentence for the staff on whether it arrived. */
export async function tellStudent({ tell }: Context, userId: string, message: Reply): Promise<string> {
  try {
    await tell(userId, message);
    return "They have been told.";
  } catch (error) {
    if (error instanceof Undelivered && !error.lasting) return "They will be told shortly.";
    return `They could not be told, so please tell them yourself.${error instanceof Undelivered ? ` ${error.message}` : ""}`;
  }
}

const instructors = subcommand("instructors", {
  aliases: ["course staff"],
  description: "List the instructors and assistants, or add or remove a person or a role",
  options: {
    user: { type: "user", description: "A person to add" },
    role: { type: "role", description: "A role whose members are to be added (Discord)" },
    assistant: { type: "flag", description: "As assistants, who handle only statistics, extensions and marks" },
    add: { type: "flag", description: "Add them, which is the default" },
    remove: { type: "flag", description: "Remove them instead" },
  },
  examples: ["/course instructors"],
  async run(context, course, { user, role, assistant = false, remove }) {
    const userId = user && (await personIn(context, course, user)).userId;
    const roleId = role && bare(role);
    if (roleId && context.place.platform === "slack") {
      throw new InputError("Slack has no roles. Add each instructor with user: instead.");
    }
    // Discord's @everyone role has the server's id.
    if (roleId === context.place.server && !remove) {
      throw new InputError(
        `That role would make every student an ${assistant ? "assistant" : "instructor"}. Choose a role for staff alone.`,
      );
    }
    // Nobody is in both lists, so adding someone to one takes them off the other.
    const edit = (ids: string[], id: string | undefined, ofAssistants = false): string[] =>
      id ? [...ids.filter((other) => other !== id), ...(!remove && assistant === ofAssistants ? [id] : [])] : ids;
    const revised = (old: Settings): Partial<Settings> => {
      const people = edit(old.instructors, userId);
      if (people.length === 0 && old.instructors.length > 0) {
        throw new InputError(
          "Someone must be told when a post fails. Add another instructor before removing this one.",
        );
      }
      const assistants = {
        assistants: edit(old.assistants, userId, true),
        assistantRoles: edit(old.assistantRoles, roleId, true),
      };
      return { instructors: people, roles: edit(old.roles, roleId), ...assistants };
    };
    const { settings } = userId || roleId ? await context.store.courses.change(course, revised) : course;
    const shown = (ids: readonly string[]): string =>
      someOf(
        ids.map((id) => (id === context.user.id ? `${id} (you)` : id)),
        30,
      ) || "none";
    const roles = (ids: readonly string[]): string[] =>
      context.place.platform === "slack" ? [] : [`Roles, by id: ${shown(ids)}.`];
    return {
      text: [
        { strong: "Instructors" },
        `People, by id: ${shown(settings.instructors)}. They are told when a post fails.`,
        ...roles(settings.roles),
        "Admins of the server or workspace always count as instructors.",
        "",
        { strong: "Assistants" },
        `People, by id: ${shown(settings.assistants)}.`,
        ...roles(settings.assistantRoles),
        [
          "They handle statistics, extensions and marks. To add one, put ",
          { code: "assistant:True" },
          " after user: or role:.",
        ],
      ],
    };
  },
});

const remove = subcommand("remove", {
  description: "Delete one student's data from this course (you are asked to confirm)",
  options: { student: { ...STUDENT_OPTION, required: true }, confirm: CONFIRM_OPTION },
  async run(context, course, args) {
    const { userId, name } = await personIn(context, course, args.student);
    if (args.confirm) {
      await context.store.students.forget({ place: course.place, userId }, "here");
      return { text: [`The data of ${name} has been deleted from this course.`] };
    }
    return {
      text: [`Delete the name, answers and points of ${name} from every term of this course, for good?`],
      controls: [button("Delete them", "course remove", { student: userId, confirm: true }, { replaces: true })],
    };
  },
});

export const peopleCommands = [instructors, remove];

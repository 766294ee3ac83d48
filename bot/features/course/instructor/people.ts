/** The commands about a course's instructors and single students. */
import type { Student } from "../../../../exercises/course/class.js";
import type { Course } from "../../../../exercises/course/course.js";
import { unlessRefused } from "../../../../exercises/refusals.js";
import { InputError } from "../../../../prover/errors.js";
import { nearest } from "../../../../prover/notation/nearest.js";
import type { Context, Option } from "../../../core/command.js";
import { quoted } from "../../../core/text.js";
import { assignmentIn } from "../access.js";
import { EXERCISE_OPTION } from "../student/sitting.js";
import { readMoment } from "../typed/dates.js";
import { button, showMoment, someOf } from "../words.js";
import { CONFIRM_OPTION, subcommand } from "./declare.js";

export const STUDENT_OPTION = { type: "user", description: "The student" } as const satisfies Option;

const ID_SHAPES = { discord: /^\d+$/, slack: /^[UW][A-Z]*\d[A-Z\d]*$/, rehearsal: /^.{1,80}$/ };
const LONGEST_EXTENSION_MS = 366 * 86_400_000;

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
  if (isId && place.platform !== "rehearsal") return byId[0] ?? { userId: wanted, name: wanted };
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

const instructors = subcommand("instructors", {
  description: "List the instructors, or add or remove a person or a role",
  options: {
    user: { type: "user", description: "A person to add" },
    role: { type: "role", description: "A role whose members are instructors (Discord)" },
    add: { type: "flag", description: "Add them, which is the default" },
    remove: { type: "flag", description: "Remove them instead" },
  },
  examples: ["/course instructors"],
  async run(context, course, { user, role, remove }) {
    const userId = user && (await personIn(context, course, user)).userId;
    const roleId = role && bare(role);
    if (roleId && context.place.platform === "slack") {
      throw new InputError("Slack has no roles. Add each instructor with user: instead.");
    }
    // Discord's @everyone role has the server's id.
    if (roleId === context.place.server && !remove) {
      throw new InputError("That role would make every student an instructor. Choose a role for staff alone.");
    }
    const edit = (ids: string[], id: string | undefined): string[] =>
      id ? [...ids.filter((other) => other !== id), ...(remove ? [] : [id])] : ids;
    const { settings } = await context.store.courses.change(course, (old) => {
      const people = edit(old.instructors, userId);
      if (people.length === 0 && old.instructors.length > 0) {
        throw new InputError(
          "Someone must be told when a post fails. Add another instructor before removing this one.",
        );
      }
      return { instructors: people, roles: edit(old.roles, roleId) };
    });
    const shown = (ids: readonly string[]): string =>
      someOf(
        ids.map((id) => (id === context.user.id ? `${id} (you)` : id)),
        30,
      ) || "none";
    return {
      text: [
        { strong: "Instructors" },
        `People, by id: ${shown(settings.instructors)}. They are told when a post fails.`,
        ...(context.place.platform === "slack" ? [] : [`Roles, by id: ${shown(settings.roles)}.`]),
        "Admins of the server or workspace always count as instructors.",
      ],
    };
  },
});

/** Takes a mention, or the name or id of a student of the course, off the front of `student-1 2 days`. */
async function splitStudent(
  { store, at }: Context,
  course: Course,
  text: string,
): Promise<[string | undefined, string]> {
  const [, first, rest] = /^(<@[^>]+>|\S+)\s+(.+)/.exec(text) ?? [];
  if (first === undefined) return [undefined, text];
  if (/^<?@/.test(first)) return [first, rest];
  // A student chooses their own name, so one called Friday must not capture the extension of the whole class.
  const isTime = unlessRefused(() => readMoment(text, course.settings.zone, at.getTime(), at.getTime())) !== undefined;
  const students = isTime ? [] : await store.students.list(course);
  const isKnown = students.some(({ userId, name }) => userId === first || name.toLowerCase() === first.toLowerCase());
  return isKnown ? [first, rest] : [undefined, text];
}

const extend = subcommand("extend", {
  description: "Extend a deadline for one student, or for the whole class",
  options: {
    until: {
      type: "text",
      description: "The extra time (2 days) or the new deadline (Friday 17:00)",
      required: true,
      rest: true,
    },
    student: { ...STUDENT_OPTION, description: "The student (everyone if left out)" },
    exercise: EXERCISE_OPTION,
    undo: { type: "flag", description: "Allow an earlier deadline than the present one", hidden: true },
  },
  examples: ["/course extend until:2 days"],
  async run(context, course, args) {
    const { assignments } = context.store;
    const at = context.at.getTime();
    const [named, time] = args.student ? [args.student, args.until] : await splitStudent(context, course, args.until);
    const student = named === undefined ? undefined : await personIn(context, course, named);
    const { number, closesAt, dueAt, voided } = await assignmentIn(context, course, args.exercise, student?.userId);
    if (voided) throw new InputError(`Exercise ${number} is void. Restore it first: /course void ${number} undo`);
    const until = readMoment(time, course.settings.zone, at, Math.max(at, dueAt));
    const show = (moment: number): string => showMoment(moment, course.settings);
    if (until <= at) throw new InputError(`${show(until)} has passed. Give a later time.`);
    if (until > at + LONGEST_EXTENSION_MS) throw new InputError("That is more than a year away. Give an earlier time.");
    if (until < closesAt && (student || !args.undo)) {
      throw new InputError(`Exercise ${number} is open until ${show(closesAt)} anyway. Give a later time.`);
    }
    if (student) await assignments.extend(course, number, student.userId, until);
    else await assignments.moveDeadline(course, number, until);
    const solution =
      closesAt <= at ? "It had closed, so its solution may have been seen." : "The solution waits until then.";
    // Leaving the student out by mistake would otherwise move the whole class's deadline for good.
    const canUndo = !student && !args.undo && at < dueAt;
    const back = {
      exercise: number,
      until: new Date(dueAt).toISOString(),
      undo: true,
    };
    return {
      text: [`Exercise ${number} is open for ${student?.name ?? "everyone"} until ${show(until)}. ${solution}`],
      controls: canUndo ? [button("Undo", "course extend", back, { replaces: true })] : [],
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
      text: [`Delete the name, answers and points of ${name} from this course, for good?`],
      controls: [button("Delete them", "course remove", { student: userId, confirm: true }, { replaces: true })],
    };
  },
});

export const peopleCommands = [instructors, extend, remove];

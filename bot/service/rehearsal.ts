/**
 * The course of the local page. It needs no setup, yet nothing happens in it until someone asks: a student who wants an
 * exercise gets one at once, and a lecturer who starts with a staff command finds it as empty as a new course is.
 */
import { unlessRefused } from "../../exercises/core/refusals.js";
import { type Course, SETTINGS } from "../../exercises/course/course.js";
import { countsUntil, onTimeUntil } from "../../exercises/course/deadlines.js";
import { isOpen } from "../../exercises/course/scoring.js";
import type { Command } from "../core/command.js";
import type { Core, Request } from "../core/port.js";
import type { Call } from "../core/reply.js";
import { parseTyped } from "../core/typed.js";
import { openRehearsal } from "../features/course/schedule/rehearsal.js";
import type { Role } from "../platforms/page/api.js";
import { PLACE as place, type Rehearsal } from "../platforms/page/chat.js";

/** These work without a course, and /answer and /hint may be about them. */
const OWN_WORK = ["practice", "derive", "tableau"];

export function pageRehearsal(core: Core): Rehearsal {
  const { store } = core;

  function commandOf({ input }: Request): Command | undefined {
    const call = input.kind === "text" ? unlessRefused(() => parseTyped(input.text, core.commands)) : undefined;
    return core.commands.find(({ name }) => name === call?.command);
  }

  async function wantsExercise({ name }: Command, { user }: Request): Promise<boolean> {
    if (name !== "answer" && name !== "hint") return name === "exercise";
    const work = await Promise.all(OWN_WORK.map((state) => store.states.load({ place, userId: user.id }, state)));
    return work.every(({ version }) => version === 0);
  }

  /** Nobody has set it up, and nothing has been posted. */
  async function isUntouched(course: Course): Promise<boolean> {
    return course.settings.instructors.length === 0 && (await store.assignments.list(course)).length === 0;
  }

  async function asInstructor(request: Request, call: Call): Promise<void> {
    const user = { id: "instructor", name: "instructor", roles: [], admin: true };
    await core.handle({
      id: `${request.id} ${call.command}`,
      at: request.at,
      place,
      user,
      input: { kind: "call", call },
    });
  }

  async function prepare(request: Request, role: Role): Promise<void> {
    const command = commandOf(request);
    let course = await store.courses.at(place);
    if (command && (await wantsExercise(command, request))) {
      if (!course) await openRehearsal(core, place, request.at);
      else if (await isUntouched(course)) await asInstructor(request, { command: "course post", args: {} });
    } else if (
      !course &&
      (command?.instructorsOnly ? role !== "student" : command?.inCourse && !OWN_WORK.includes(command.name))
    ) {
      const settings = SETTINGS.parse({ time: "00:00" });
      await store.courses.create({ place, settings, seed: "rehearsal", createdAt: request.at.getTime() });
    }
    course = role === "assistant" ? await store.courses.at(place) : undefined;
    const { id } = request.user;
    if (course && ![...course.settings.assistants, ...course.settings.instructors].includes(id)) {
      await store.courses.change(course, ({ assistants }) => ({ assistants: [...assistants, id] }));
    }
  }

  return {
    // The command says what is wrong if the database is away, and a question about logic does without it.
    prepare: (request, role) => prepare(request, role).catch(() => {}),

    async catchUp(at) {
      if (await store.courses.at(place)) return openRehearsal(core, place, at);
      for (const { onPlatform } of core.duties) await onPlatform?.(core, place.platform, at);
    },

    async calendar(at) {
      const course = await store.courses.at(place);
      if (!course) return {};
      const now = at.getTime();
      const open = (await store.assignments.list(course)).filter((each) => isOpen(each, now));
      const ends = open.flatMap((each) => [onTimeUntil(each), countsUntil(each)]).filter((end) => end > now);
      return { zone: course.settings.zone, nextDeadline: ends.length > 0 ? Math.min(...ends) : undefined };
    },

    async erase(userIds) {
      const course = await store.courses.at(place);
      for (const userId of userIds) await store.students.forget({ place, userId }, "here");
      if (course) await store.courses.delete(course);
    },
  };
}

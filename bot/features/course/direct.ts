/** Which channel a command in a direct message is about. */
import type { Place } from "../../../exercises/core/place.js";
import type { Context } from "../../core/command.js";
import type { DirectRequest, Redirect, Visit } from "../../core/direct.js";
import type { Reply } from "../../core/reply.js";
import { personOf } from "./access.js";
import { inHand } from "./student/hand.js";
import { button } from "./words.js";

const MOST_OFFERED = 20;

export const redirect: Redirect = async (context, request) => {
  const visits = await request.visits();
  const left = await workInHand(context, request, visits);
  if (left) return left;
  const courses = await coursesOf(context, visits);
  return courses.length > 1 ? whichCourse(request, courses) : (courses[0]?.place ?? context.place);
};

/** Where the user left the practice or derivation that this command goes on with. That need not be in a course. */
async function workInHand(
  context: Context,
  { command, call }: DirectRequest,
  visits: readonly Visit[],
): Promise<Place | undefined> {
  if (
    ["answer", "hint"].includes(command.name) &&
    (call.args.exercise ?? call.args.part) === undefined &&
    visits.length > 0
  ) {
    const [{ place }] = visits;
    const { last = "exercise" } = await inHand({ ...context, place });
    return last === "exercise" ? undefined : place;
  }
  if (!["practice", "derive"].includes(command.name) || call.args.task === "exercise") return undefined;
  for (const { place } of visits) {
    const { version } = await context.store.states.load({ place, userId: context.user.id }, command.name);
    if (version > 0) return place;
  }
  return undefined;
}

/** The channels of the courses that the user takes or has looked into, the last used first. */
async function coursesOf(context: Context, visits: readonly Visit[]): Promise<Visit[]> {
  const { courses } = context.store;
  const found: Visit[] = [];
  for (const visit of visits) if (await courses.at(visit.place)) found.push(visit);
  const others = (await courses.takenBy(personOf(context))).filter(
    ({ place }) => !found.some((visit) => visit.place.channel === place.channel),
  );
  return [...found, ...others.map(({ place }) => ({ place }))];
}

function whichCourse({ call }: DirectRequest, courses: readonly Visit[]): Reply {
  const names = courses.map(({ channelName }) => channelName);
  const label = ({ place, channelName }: Visit): string => {
    if (channelName === undefined) return `Channel ${place.channel}`;
    const isShared = names.indexOf(channelName) < names.lastIndexOf(channelName);
    return `#${channelName.slice(0, 45)}${isShared ? ` (${place.channel})` : ""}`;
  };
  return {
    text: ["Which course is this for? Nothing is done until you choose."],
    controls: courses
      .slice(0, MOST_OFFERED)
      .map((course) => button(label(course), call.command, call.args, { place: course.place, replaces: true })),
  };
}

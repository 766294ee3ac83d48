/** Which channel a command in a direct message is about. */
import type { Place } from "../../../exercises/core/place.js";
import type { Context } from "../../core/command.js";
import type { DirectRequest, Redirect, Visit } from "../../core/direct.js";
import type { Call, Reply } from "../../core/reply.js";
import { personOf } from "./access.js";
import { inHand, isRecent } from "./student/hand.js";
import { button } from "./words.js";

const MOST_OFFERED = 20;

/** The commands that keep a student's unscored work, each under its own name. */
const OWN_WORK = ["practice", "derive", "tableau"];

export const redirect: Redirect = async (context, request) => {
  const visits = await request.visits();
  const left = (await workBegunHere(context, request, visits)) ?? (await workInHand(context, request, visits));
  if (left) return left;
  const courses = await coursesOf(context, visits);
  return courses.length > 1 ? whichCourse(request.call, courses) : (courses[0]?.place ?? context.place);
};

/** An answer or a hint that does not say what it is for. */
function isUnnamed({ command, args }: Call): boolean {
  return ["answer", "hint"].includes(command) && (args.exercise ?? args.part) === undefined;
}

function isOwnWork({ command, args }: Call): boolean {
  return OWN_WORK.includes(command) && args.exercise === undefined && ![args.task, args.formula].includes("exercise");
}

/** Work that was begun in the direct messages, before the bot knew of a course, stays there while it is in hand. */
async function workBegunHere(
  context: Context,
  { call }: DirectRequest,
  visits: readonly Visit[],
): Promise<Place | Reply | undefined> {
  if (!isOwnWork(call) && !isUnnamed(call)) return undefined;
  const { last, practice, free } = await inHand(context);
  const touchedAt = (last === "free" ? free : practice)?.at ?? 0;
  if (!isRecent(context, touchedAt)) return undefined;
  const command = last === "free" && free ? free.command : "practice";
  if (isOwnWork(call)) return call.command === command ? context.place : undefined;
  const courses = await coursesOf(context, visits);
  const hands = await Promise.all(courses.map(({ place }) => inHand({ ...context, place })));
  if (hands.every(({ at = 0 }) => at < touchedAt)) return context.place;
  const wish: Call["args"] = call.command === "answer" ? { answer: call.args.answer } : { show: "hint" };
  const { controls = [] } = whichCourse({ ...call, args: { ...call.args, which: true } }, courses);
  return {
    text: ["Which is this for: your unscored work, or a course? Nothing is spent until you choose an exercise."],
    controls: [button("My unscored work", command, command === "practice" ? wish : { task: "free" }), ...controls],
  };
}

/** Where the user left the practice or proof that this command goes on with. That need not be in a course. */
async function workInHand(
  context: Context,
  { call }: DirectRequest,
  visits: readonly Visit[],
): Promise<Place | undefined> {
  if (isUnnamed(call) && visits.length > 0) {
    const [{ place }] = visits;
    const { last = "exercise" } = await inHand({ ...context, place });
    return last === "exercise" ? undefined : place;
  }
  if (!isOwnWork(call)) return undefined;
  for (const { place } of visits) {
    const { version } = await context.store.states.load({ place, userId: context.user.id }, call.command);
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

function whichCourse(call: Call, courses: readonly Visit[]): Reply {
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

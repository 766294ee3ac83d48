/** A direct message belongs to no course, so a request from one is moved to the channel that it is about. */
import { z } from "zod";
import { isDirect, type Place } from "../../exercises/core/place.js";
import type { Command, Context } from "./command.js";
import { PLACE } from "./controls.js";
import type { Call, Reply } from "./reply.js";
import { ifAvailable } from "./timeout.js";

const visit = z.object({ place: PLACE, channelName: z.string().optional() });

export type Visit = z.infer<typeof visit>;

export interface DirectRequest {
  readonly command: Command;
  /** Its values have not been checked yet. */
  readonly call: Call;
  /** The channels that this user's `inCourse` commands have acted on, the latest first. Not all have a course. */
  visits(): Promise<Visit[]>;
}

/**
 * Gives the channel for the handler to act on, which may be the context's own, or a reply to send in the handler's
 * stead. To ask which, that reply has a button for each channel, with the same call and a `place`.
 */
export type Redirect = (context: Context, request: DirectRequest) => Promise<Place | Reply>;

const VISIT = "visit";

/** A direct message does not carry the name of the channel that it acts on, so the one known is kept. */
export async function noteVisit(context: Context, channelName: string | undefined): Promise<void> {
  const { store, place, user, at, direct } = context;
  if (place.platform === "rehearsal" || isDirect(place)) return;
  const person = { place, userId: user.id };
  const note = async (): Promise<void> => {
    const isNamed = channelName !== undefined && !direct;
    const last = isNamed ? undefined : visit.safeParse((await store.states.load(person, VISIT)).data).data;
    await store.states.put(person, VISIT, { place, channelName: isNamed ? channelName : last?.channelName }, at);
  };
  await ifAvailable(note());
}

export async function visits({ store, place, user }: Context): Promise<Visit[]> {
  return visit.array().parse(await store.states.everywhere({ place, userId: user.id }, VISIT));
}

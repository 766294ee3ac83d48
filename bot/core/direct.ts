/** A direct message belongs to no course, so a request from one is moved to the channel that it is about. */
import { z } from "zod";
import { isDirect, type Place } from "../../exercises/core/place.js";
import { hasGlobalIds } from "../../exercises/store/chat.js";
import type { Command, Context } from "./command.js";
import { PLACE } from "./controls.js";
import type { Call, Reply } from "./reply.js";
import { ifAvailable } from "./timeout.js";
import type { User } from "./user.js";

const visit = z.object({
  place: PLACE,
  channelName: z.string().optional(),
  /** What the platform said of the user there. */
  rights: z.object({ roles: z.array(z.string()), admin: z.boolean() }).optional(),
});

export type Visit = z.infer<typeof visit>;

export interface DirectRequest {
  readonly command: Command;
  /** Its values have not been checked yet. */
  readonly call: Call;
  /** The channels that this user's commands about a course have acted on, the latest first. Not all have a course. */
  visits(): Promise<Visit[]>;
}

/**
 * Gives the channel for the handler to act on, which may be the context's own, or a reply to send in the handler's
 * stead. To ask which, that reply has a button for each channel, with the same call and a `place`.
 */
export type Redirect = (context: Context, request: DirectRequest) => Promise<Place | Reply>;

const VISIT = "visit";

/** A direct message carries neither the name of the channel that it acts on nor the user's roles, so those known are kept. */
export async function noteVisit(context: Context, channelName: string | undefined): Promise<void> {
  const { store, place, user, at, direct } = context;
  if (place.platform === "rehearsal" || isDirect(place)) return;
  const person = { place, userId: user.id };
  const note = async (): Promise<void> => {
    const isNamed = channelName !== undefined && !direct;
    const last = isNamed ? undefined : visit.safeParse((await store.states.load(person, VISIT)).data).data;
    const rights = direct ? last?.rights : { roles: user.roles, admin: user.admin };
    await store.states.put(
      person,
      VISIT,
      { place, channelName: isNamed ? channelName : last?.channelName, rights },
      at,
    );
  };
  await ifAvailable(note());
}

/**
 * The user with the roles that they last had in the course's server, so that staff are not taken for students in a
 * direct message. They may have lost those roles since, so no command for staff is allowed on the strength of this.
 */
export async function asInServer({ store, place, user, direct }: Context): Promise<User> {
  if (!direct || isDirect(place) || !hasGlobalIds(place)) return user;
  const last = visit.safeParse((await store.states.load({ place, userId: user.id }, VISIT)).data).data;
  return { ...user, ...last?.rights };
}

export async function visits({ store, place, user }: Context): Promise<Visit[]> {
  return visit.array().parse(await store.states.everywhere({ place, userId: user.id }, VISIT));
}

/** Buttons, menus and forms are kept in the database, so they outlive a restart and a client cannot make one up. */
import { randomBytes } from "node:crypto";
import { z } from "zod";
import { isDirect, type Place } from "../../exercises/core/place.js";
import { hasGlobalIds } from "../../exercises/store/chat.js";
import type { Store } from "../../exercises/store/store.js";
import { InputError } from "../../prover/base/errors.js";
import type { Acknowledgement, Input, Request } from "./port.js";
import type { Call, Control, LiveControl, Outgoing, Reply } from "./reply.js";

type Use = Extract<Input, { kind: "control" }>;

const common = {
  label: z.string(),
  call: z.object({
    command: z.string(),
    args: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])),
  }),
};

const field = z.object({
  option: z.string(),
  label: z.string(),
  placeholder: z.string().optional(),
  value: z.string().optional(),
  multiline: z.boolean().optional(),
  files: z.boolean().optional(),
  optional: z.boolean().optional(),
});

export const PLACE = z.object({
  platform: z.enum(["discord", "slack", "rehearsal"]),
  server: z.string(),
  channel: z.string(),
});

const stored = z.object({
  place: PLACE,
  /** The one user who may use it, if it is not for everyone. */
  owner: z.string().optional(),
  control: z.discriminatedUnion("kind", [
    z.object({ ...common, kind: z.literal("button") }),
    z.object({
      ...common,
      kind: z.literal("menu"),
      option: z.string(),
      choices: z.array(z.object({ label: z.string(), value: z.string() })),
      multiple: z.boolean().optional(),
    }),
    z.object({ ...common, kind: z.literal("form"), title: z.string(), fields: z.array(field) }),
  ]),
});

export interface Audience {
  readonly place: Place;
  /** Left out for a post, whose controls are for everyone. */
  readonly userId?: string;
  readonly at: Date;
}

export async function saveControls(store: Store, reply: Reply, { place, userId, at }: Audience): Promise<Outgoing> {
  const controls = reply.controls?.map((control) => withId(control, reply)) ?? [];
  const rows = controls.map(({ id, place: target = place, ...control }) => ({
    id,
    data: { place: target, owner: control.shared && !reply.private ? undefined : userId, control },
  }));
  await store.controls.save(rows, at, userId === undefined ? undefined : { place, userId });
  return { ...reply, controls };
}

/** An id starts with the control's kind and whether it replaces, which must be known before the database is asked. */
function withId(control: Control, reply: Reply): LiveControl {
  const replaces = control.replaces && reply.private;
  const kind = control.kind === "menu" && control.multiple ? "set" : control.kind;
  return { ...control, id: `${kind}.${replaces ? "replace" : "new"}.${randomBytes(12).toString("base64url")}` };
}

export function acknowledgementOf({ id, fields, chosen }: Use): Acknowledgement {
  const [kind, effect] = id.split(".");
  if ((kind === "form" && !fields) || (kind === "set" && !chosen)) return "form";
  return effect === "replace" ? "replace" : "private";
}

/** The control with this id, and the channel that it acts on, if this user may use it here. */
export async function loadControl(
  store: Store,
  id: string,
  { place: here, user }: Request,
): Promise<{ control: Control; place: Place }> {
  const found = stored.safeParse(await store.controls.load(id));
  if (!found.success) throw new InputError("This button has expired. Type the command again for a new one.");
  const { control, place, owner } = found.data;
  if (owner !== undefined && owner !== user.id) {
    throw new InputError("This button is for the person who asked. Type the command to get your own.");
  }
  const sameChannel = here.server === place.server && here.channel === place.channel;
  if (here.platform !== place.platform || !(sameChannel || (owner !== undefined && isDirectMessage(here, place)))) {
    throw new InputError("This button belongs to another channel. Use it there, or type the command here.");
  }
  return { control, place };
}

/** A private reply may be delivered as a direct message, which in Slack belongs to the workspace. */
function isDirectMessage(here: Place, origin: Place): boolean {
  return isDirect(here) && (hasGlobalIds(here) || here.server === origin.server);
}

/** The control's call, with what the user chose or wrote. Nothing else in it can be changed. */
export function callOf(control: Control, { chosen = [], fields = {} }: Use): Call {
  const args = { ...control.call.args };
  if (control.kind === "menu") {
    if (control.multiple && chosen.length === 0) throw new InputError("Nothing is chosen. Choose from the menu first.");
    const values = control.choices.map(({ value }) => value).filter((value) => chosen.includes(value));
    if (!chosen.every((value) => values.includes(value)) || (!control.multiple && chosen.length !== 1)) {
      throw new InputError("That is not on the menu. Choose one of its entries.");
    }
    args[control.option] = [...new Set(values)].join(",");
  }
  if (control.kind === "form") {
    for (const { option, files } of control.fields) if (!files && fields[option]?.trim()) args[option] = fields[option];
  }
  return { command: control.call.command, args };
}

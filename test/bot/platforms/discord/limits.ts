/** What Discord takes, from its documentation. */
import { z } from "zod";
import { isUnique } from "../stand-in.js";

const text = (most: number): z.ZodString => z.string().min(1).max(most);

const button = z.object({ type: z.literal(2), custom_id: text(100), label: text(80), style: z.int().min(1).max(4) });

const menu = z
  .object({
    type: z.literal(3),
    custom_id: text(100),
    placeholder: text(150),
    max_values: z.int().min(1).max(25).default(1),
    options: z
      .array(z.object({ label: text(100), value: text(100) }))
      .min(1)
      .max(25)
      .refine((options) => isUnique(options.map(({ value }) => value)), "values repeat"),
  })
  .refine(({ max_values, options }) => max_values <= options.length, "more may be chosen than there are");

const row = z.object({ type: z.literal(1), components: z.union([z.array(button).min(1).max(5), z.tuple([menu])]) });

export const MESSAGE = z.object({
  content: z.string().max(2000),
  flags: z.int().default(0),
  allowed_mentions: z.strictObject({ parse: z.tuple([]) }),
  nonce: text(25).optional(),
  enforce_nonce: z.boolean().optional(),
  embeds: z
    .array(z.object({ description: text(4096) }))
    .max(10)
    .refine((embeds) => embeds.map(({ description }) => description).join("").length <= 6000, "the embeds are too long")
    .default([]),
  attachments: z.array(z.object({ id: z.string(), description: text(1024).optional() })).max(10),
  components: z
    .array(row)
    .max(5)
    .refine(
      (rows) => isUnique(rows.flatMap((each) => each.components.map(({ custom_id }) => custom_id))),
      "ids repeat",
    ),
});

export const FILE_SIZES = z
  .array(z.int().max(10 * 2 ** 20))
  .max(10)
  .refine((sizes) => sizes.reduce((sum, size) => sum + size, 0) < 25 * 2 ** 20, "the request is too large");

const input = z.object({
  type: z.literal(4),
  custom_id: text(100),
  label: z.never().optional(),
  placeholder: text(100).optional(),
});

const upload = z
  .object({
    type: z.literal(19),
    custom_id: text(100),
    min_values: z.int().min(0).max(10).default(1),
    max_values: z.int().min(1).max(10).default(1),
    required: z.boolean().default(true),
  })
  .refine(({ required, min_values }) => !required || min_values > 0, "a required upload takes at least one file");

export type Upload = z.infer<typeof upload>;

const modal = z.object({
  custom_id: text(100),
  title: text(45),
  // A text input in an action row is deprecated.
  components: z
    .array(z.object({ type: z.literal(18), label: text(45), component: z.union([input, upload]) }))
    .min(1)
    .max(5),
});

export const CALLBACK = z.discriminatedUnion("type", [
  z.object({ type: z.literal(5), data: z.object({ flags: z.int() }).optional() }),
  z.object({ type: z.literal(6) }),
  z.object({
    type: z.literal(8),
    data: z.object({ choices: z.array(z.object({ name: text(100), value: z.union([text(100), z.int()]) })).max(25) }),
  }),
  z.object({ type: z.literal(9), data: modal }),
]);

export interface Registered {
  readonly type: number;
  readonly name: string;
  readonly description: string;
  readonly required?: boolean;
  readonly autocomplete?: boolean;
  readonly choices?: readonly { readonly name: string; readonly value: string }[];
  readonly options?: readonly Registered[];
}

const registered: z.ZodType<Registered> = z
  .object({
    type: z.int(),
    name: z.string().regex(/^[-_a-z\d]{1,32}$/),
    description: text(100),
    required: z.boolean().optional(),
    autocomplete: z.boolean().optional(),
    choices: z
      .array(z.object({ name: text(100), value: text(100) }))
      .max(25)
      .optional(),
    options: z
      .array(z.lazy(() => registered))
      .max(25)
      .refine((options) => isUnique(options.map(({ name }) => name)), "names repeat")
      .refine((options) => options.every(({ required }, i) => !required || i === 0 || options[i - 1].required), "order")
      .refine(
        (options) => new Set(options.map(({ type }) => type === 1)).size < 2,
        "subcommands are mixed with options",
      )
      .optional(),
  })
  .refine(({ autocomplete, choices }) => !(autocomplete && choices), "choices exclude autocomplete");

const onMessage = z.strictObject({ type: z.literal(3), name: text(32), description: z.literal("").default("") });

export const THREAD = z.object({ name: text(100) });

function characters({ name, description, choices = [], options = [] }: Registered): number {
  const parts = [name, description, ...choices.map((choice) => choice.name + choice.value)];
  return options.reduce((sum, option) => sum + characters(option), parts.join("").length);
}

export const COMMANDS = z
  .array(z.union([onMessage, registered.refine((command) => characters(command) <= 8000, "the command is too long")]))
  .max(100);

/** Replies and forms as Discord takes them. */
import {
  type APIActionRowComponent,
  type APIAttachment,
  type APIComponentInLabel,
  type APIComponentInMessageActionRow,
  type APIModalInteractionResponseCallbackData,
  ButtonStyle,
  ComponentType,
  type RawFile,
  type RESTPostAPIChannelMessageJSONBody,
  TextInputStyle,
} from "discord.js";
import { MOST_FILES } from "../../core/files.js";
import type { Field, Form, LiveControl, Outgoing } from "../../core/reply.js";
import { clip, fit, grouped, ifFits, label, type Upload } from "../shared/fit.js";
import { inWords } from "../shared/words.js";
import { markup } from "./markup.js";

export interface Message {
  readonly body: RESTPostAPIChannelMessageJSONBody;
  readonly files: (RawFile & Upload)[];
}

type Row = APIActionRowComponent<APIComponentInMessageActionRow>;

const CHARACTERS = 2000;
/** A message's embeds hold 6,000 characters in all. */
const EMBEDS = 3;
const ROWS = 5;
const BUTTONS_IN_A_ROW = 5;
const FILES = 10;
const FILE_BYTES = 10 * 2 ** 20;
/** A request may have 25 MiB, its text and framing included. */
const REQUEST_BYTES = 24 * 2 ** 20;

export interface Layout {
  /** How many messages a public text may take. */
  readonly pieces?: number;
  /** How many characters to leave free at the end of each. */
  readonly spare?: number;
}

/** One message, or more if the text, files or controls need them. Files and controls start with the end of the text. */
export function messages(reply: Outgoing, { pieces: most = 1, spare = 0 }: Layout = {}): Message[] {
  const limits = { characters: CHARACTERS - spare, pieces: reply.private ? 1 + EMBEDS : most, fileBytes: FILE_BYTES };
  const { pieces: all, uploads } = fit(reply, markup, limits);
  // A private reply may be replaced by the next, so all its text must be in the one message.
  const [pieces, embedded] = reply.private ? [all.slice(0, 1), all.slice(1)] : [all, []];
  const batches = grouped(
    uploads,
    (batch) => batch.length <= FILES && batch.reduce((sum, { data }) => sum + data.length, 0) <= REQUEST_BYTES,
  );
  const panels = grouped(rows(reply.controls ?? []), ({ length }) => length <= ROWS);
  const ending = Array.from({ length: Math.max(1, batches.length, panels.length) }, (_, index) =>
    index === 0
      ? message(pieces.at(-1), batches[0], panels[0], embedded)
      : message(undefined, batches[index], panels[index]),
  );
  return [...pieces.slice(0, -1).map((piece) => message(piece)), ...ending];
}

/** What to send in place of a message whose files are refused: the rest of it, and then the files in words. */
export function withoutFiles({ body, files }: Message, { spare = 0 }: Layout = {}): Message[] {
  const rest = { body: { ...body, content: body.content || "…", attachments: [] }, files: [] };
  return [rest, ...inWords(files, markup, CHARACTERS - spare).map((piece) => message(piece))];
}

/** The edit with no files to send, if its files are a student's and the message shows them already. */
export function keeping(edit: Message, shown: readonly APIAttachment[]): Message | undefined {
  const isSame = ({ name, confidential }: Upload, index: number): boolean =>
    confidential === true && shown[index].filename === name;
  if (shown.length === 0 || shown.length !== edit.files.length || !edit.files.every(isSame)) return undefined;
  return { body: { ...edit.body, attachments: shown.map(({ id }) => ({ id })) }, files: [] };
}

function message(
  text?: string,
  files: Upload[] = [],
  components: Row[] = [],
  embedded: readonly string[] = [],
): Message {
  return {
    body: {
      content: text ?? (files.length > 0 ? "" : "…"),
      allowed_mentions: { parse: [] },
      components,
      embeds: embedded.map((description) => ({ description })),
      // An edit keeps only the attachments that it lists, so a replaced picture goes.
      attachments: files.map(({ name, alt }, id) => ({
        id: String(id),
        filename: name,
        description: alt && clip(alt, 1024),
      })),
    },
    files,
  };
}

/** A menu fills a row. */
function rows(controls: readonly LiveControl[]): Row[] {
  return grouped(controls, (row) => row.length <= BUTTONS_IN_A_ROW && row.every(({ kind }) => kind !== "menu")).map(
    (row) => ({ type: ComponentType.ActionRow, components: row.map(component) }),
  );
}

function component(control: LiveControl): APIComponentInMessageActionRow {
  if (control.kind === "menu") {
    return {
      type: ComponentType.StringSelect,
      custom_id: control.id,
      placeholder: label(control.label, 150),
      max_values: control.multiple ? control.choices.length : undefined,
      options: control.choices.map((choice) => ({ label: label(choice.label, 100), value: choice.value })),
    };
  }
  const primary = control.kind === "form" || control.primary;
  return {
    type: ComponentType.Button,
    custom_id: control.id,
    label: label(control.label, 80),
    style: primary ? ButtonStyle.Primary : ButtonStyle.Secondary,
  };
}

export function modal(id: string, form: Form): APIModalInteractionResponseCallbackData {
  return {
    custom_id: id,
    title: label(form.title, 45),
    components: form.fields.map((field) => ({
      type: ComponentType.Label,
      label: label(field.label, 45),
      component: input(field),
    })),
  };
}

function input({ option, files, multiline, optional, placeholder, value }: Field): APIComponentInLabel {
  const common = { custom_id: option, required: !optional };
  if (files) return { ...common, type: ComponentType.FileUpload, min_values: optional ? 0 : 1, max_values: MOST_FILES };
  return {
    ...common,
    type: ComponentType.TextInput,
    style: multiline ? TextInputStyle.Paragraph : TextInputStyle.Short,
    placeholder: placeholder && clip(placeholder, 100),
    value: ifFits(value, 4000),
  };
}

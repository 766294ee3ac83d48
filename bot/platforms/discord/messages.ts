/** Replies and forms as Discord takes them. */
import {
  type APIActionRowComponent,
  type APIComponentInMessageActionRow,
  type APIModalInteractionResponseCallbackData,
  ButtonStyle,
  ComponentType,
  type RawFile,
  type RESTPostAPIChannelMessageJSONBody,
  TextInputStyle,
} from "discord.js";
import type { Form, LiveControl, Outgoing } from "../../core/reply.js";
import { clip, fit, grouped, ifFits, label } from "../shared/fit.js";
import { markup } from "./markup.js";

export interface Message {
  readonly body: RESTPostAPIChannelMessageJSONBody;
  readonly files: RawFile[];
}

const CHARACTERS = 2000;
const ROWS = 5;
const BUTTONS_IN_A_ROW = 5;
const FILES = 10;
const FILE_BYTES = 10 * 2 ** 20;
/** A request may have 25 MiB, its text and framing included. */
const REQUEST_BYTES = 24 * 2 ** 20;

/**
 * One message, or more if the files or controls need them.
 * @param footer Markup to end a message with, given its number.
 */
export function messages(reply: Outgoing, footer: (index: number) => string = () => ""): Message[] {
  const room = { characters: CHARACTERS - footer(0).length, pieces: 1, fileBytes: FILE_BYTES };
  const { pieces, uploads } = fit(reply, markup, room);
  const batches = grouped(
    uploads,
    (batch) => batch.length <= FILES && batch.reduce((sum, { data }) => sum + data.length, 0) <= REQUEST_BYTES,
  );
  const panels = grouped(rows(reply.controls ?? []), ({ length }) => length <= ROWS);
  return Array.from({ length: Math.max(1, batches.length, panels.length) }, (_, index) => {
    const batch = batches[index] ?? [];
    const text = pieces[index] ?? (batch.length > 0 ? "" : "…");
    return {
      body: {
        content: text + footer(index),
        allowed_mentions: { parse: [] },
        components: panels[index] ?? [],
        // An edit keeps only the attachments that it lists, so a replaced picture goes.
        attachments: batch.map(({ name, alt }, id) => ({
          id: String(id),
          filename: name,
          description: alt && clip(alt, 1024),
        })),
      },
      files: batch.map(({ name, data }) => ({ name, data })),
    };
  });
}

/** A menu fills a row. */
function rows(controls: readonly LiveControl[]): APIActionRowComponent<APIComponentInMessageActionRow>[] {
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
      type: ComponentType.ActionRow,
      components: [
        {
          type: ComponentType.TextInput,
          custom_id: field.option,
          label: label(field.label, 45),
          style: field.multiline ? TextInputStyle.Paragraph : TextInputStyle.Short,
          required: !field.optional,
          placeholder: field.placeholder && clip(field.placeholder, 100),
          value: ifFits(field.value, 4000),
        },
      ],
    })),
  };
}

/** Forms as Slack takes them, and as it sends them back. */
import type { types, UploadedFile, ViewOutput } from "@slack/bolt";
import type { Option } from "../../core/command.js";
import { MOST_FILES } from "../../core/files.js";
import type { Field, Form, Line, Menu, Outgoing } from "../../core/reply.js";
import { plainText as unstyled } from "../../core/text.js";
import { clip, ifFits, isPre } from "../shared/fit.js";
import { decoded } from "./markup.js";
import { optionsOf, plainText } from "./messages.js";

/** What to show under a form's fields, by the ids of their blocks. */
export type Errors = Record<string, string>;

const FORM_VIEW = "form";
export const FILE_VIEW = "file";
const MOST_CHECKBOXES = 10;
const LONGEST_ERROR = 600;

export function formView(control: Form | Menu, metadata: string): types.ModalView {
  if (control.kind === "form") return view(FORM_VIEW, control.title, control.fields.map(fieldInput), metadata);
  const type = control.choices.length <= MOST_CHECKBOXES ? "checkboxes" : "multi_static_select";
  const list = input(control.option, control.label, { type, action_id: control.option, options: optionsOf(control) });
  return view(FORM_VIEW, "Choose one or more", [list], metadata);
}

/** A slash command cannot carry a file, so a command that takes one asks for it with this. */
export function fileView(command: string, { type, description }: Option, metadata: string): types.ModalView {
  const max_files = type === "files" ? MOST_FILES : 1;
  const picker = input(FILE_VIEW, description, { type: "file_input", action_id: FILE_VIEW, max_files });
  return view(FILE_VIEW, `/${command}`, [picker], metadata);
}

export function filledIn({ state }: ViewOutput): {
  fields: Record<string, string>;
  chosen: string[];
  picked: UploadedFile[];
} {
  const states = Object.values(state.values).flatMap((block) => Object.entries(block));
  return {
    fields: Object.fromEntries(states.map(([option, { value }]) => [option, decoded(value ?? "")])),
    chosen: states.flatMap(([, { selected_options }]) => selected_options ?? []).map(({ value }) => decoded(value)),
    picked: states.flatMap(([, { files }]) => files ?? []),
  };
}

/** Undefined if the form was taken, or if what is wrong needs the room of a message. */
export function errorsIn({ state }: ViewOutput, reply: Outgoing): Errors | undefined {
  const lines = reply.correction ?? (reply.failed ? reply.text : []);
  const text = lines.map(inOneLine).join(" ").replace(/\s+/g, " ").trim();
  if (!text || text.length > LONGEST_ERROR) return undefined;
  // The field at fault is the one whose text or file the error quotes.
  const blocks = Object.entries(state.values);
  const quoted = blocks.find(([, block]) =>
    Object.values(block)
      .flatMap(({ value, files }) => [decoded(value ?? "").trim(), ...(files ?? []).map(({ name }) => name)])
      .some((given) => given && text.includes(`“${given.slice(0, 20)}`)),
  );
  return { [(quoted ?? blocks[0])[0]]: text };
}

/** An error has no fixed-width font, so a caret under the text becomes a pointer in it. */
function inOneLine(line: Line): string {
  const [, text, indent] = (isPre(line) && /^(.*)\n( *)\^+$/.exec(line.pre)) || [];
  if (text === undefined) return unstyled([line]);
  return clip([...text].toSpliced(indent.length, 0, "▸").join(""), LONGEST_ERROR / 2);
}

function view(kind: string, title: string, blocks: types.InputBlock[], metadata: string): types.ModalView {
  return {
    type: "modal",
    callback_id: kind,
    private_metadata: metadata,
    title: plainText(title, 24),
    submit: plainText("Send", 24),
    close: plainText("Cancel", 24),
    blocks,
  };
}

function input(id: string, label: string, element: types.InputBlock["element"], optional = false): types.InputBlock {
  return { type: "input", block_id: id, optional, label: plainText(label, 2000), element };
}

function fieldInput({
  option,
  label,
  placeholder,
  value,
  multiline = false,
  optional,
  files,
}: Field): types.InputBlock {
  if (files) return input(option, label, { type: "file_input", action_id: option, max_files: MOST_FILES }, optional);
  const element: types.PlainTextInput = {
    type: "plain_text_input",
    action_id: option,
    multiline,
    placeholder: placeholder ? plainText(placeholder, 150) : undefined,
    initial_value: ifFits(value, 3000),
  };
  return input(option, label, element, optional);
}

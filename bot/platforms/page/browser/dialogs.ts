import type { Form, Menu } from "../../../core/reply.js";
import { button, element, find } from "./dom.js";

const dialog = find("#dialog", HTMLDialogElement);

function open(className: string, title: string, content: Node): void {
  const close = button("Close", () => dialog.close());
  dialog.className = className;
  dialog.replaceChildren(
    element("div", { className: "bar" }, element("h2", { id: "dialog-title" }, title), close),
    content,
  );
  dialog.showModal();
}

export function showPicture({ src, alt, width }: Pick<HTMLImageElement, "src" | "alt" | "width">, name: string): void {
  open("picture", name, element("div", { className: "pan", tabIndex: 0 }, element("img", { src, alt, width })));
}

/** `draft` holds what was last written in the form, so that a slip can be mended rather than typed again. */
export function showForm(
  { title, fields }: Pick<Form, "title" | "fields">,
  draft: Record<string, string>,
  submit: (fields: Record<string, string>) => void,
): void {
  const inputs: (HTMLInputElement | HTMLTextAreaElement)[] = fields.map(
    ({ option, placeholder = "", multiline, optional }, index) =>
      element(multiline ? "textarea" : "input", {
        name: option,
        placeholder,
        required: !optional,
        value: draft[option] ?? "",
        spellcheck: false,
        autocapitalize: "off",
        oninput: () => {
          draft[option] = inputs[index].value;
        },
      }),
  );
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    dialog.close();
    submit({ ...draft });
  };
  const labels = fields.map(({ label }, index) => element("label", {}, label, inputs[index]));
  open("form", title, element("form", { onsubmit }, labels, element("button", { className: "primary" }, "Send")));
  inputs[0]?.focus();
}

export function showChoices(
  { label, choices }: Pick<Menu, "label" | "choices">,
  submit: (picked: Menu["choices"]) => void,
): void {
  const send = element("button", { className: "primary", disabled: true }, "Send");
  const onchange = (): void => {
    send.disabled = !boxes.some(({ checked }) => checked);
  };
  const boxes = choices.map(() => element("input", { type: "checkbox", onchange }));
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    dialog.close();
    submit(choices.filter((_, index) => boxes[index].checked));
  };
  const labels = choices.map((choice, index) => element("label", { className: "choice" }, boxes[index], choice.label));
  open("form", label, element("form", { onsubmit }, labels, send));
  boxes[0]?.focus();
}

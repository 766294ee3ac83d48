import { button, byId, element } from "./dom.js";

const dialog = byId("dialog");

function open(className, title, content) {
  const close = button("Close", () => dialog.close());
  dialog.className = className;
  dialog.replaceChildren(
    element("div", { className: "bar" }, element("h2", { id: "dialog-title" }, title), close),
    content,
  );
  dialog.showModal();
}

export function showPicture({ src, alt, width }, name) {
  open("picture", name, element("div", { className: "pan", tabIndex: 0 }, element("img", { src, alt, width })));
}

/** `draft` holds what was last written in the form, so that a slip can be mended rather than typed again. */
export function showForm({ title, fields }, draft, submit) {
  const inputs = fields.map(({ option, placeholder = "", multiline, optional }) =>
    element(multiline ? "textarea" : "input", {
      name: option,
      placeholder,
      required: !optional,
      value: draft[option] ?? "",
      spellcheck: false,
      autocapitalize: "off",
      oninput: (event) => {
        draft[option] = event.target.value;
      },
    }),
  );
  const onsubmit = (event) => {
    event.preventDefault();
    dialog.close();
    submit({ ...draft });
  };
  const labels = fields.map(({ label }, index) => element("label", {}, label, inputs[index]));
  open("form", title, element("form", { onsubmit }, labels, element("button", { className: "primary" }, "Send")));
  inputs[0]?.focus();
}

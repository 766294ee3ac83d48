/** The box in which commands are typed: symbols, suggestions, history and the attached files. */
import type { PageCommand } from "../api.js";
import { byId, element, find } from "./dom.js";
import { ChosenFiles } from "./files.js";
import { commandIn, type Suggestion, suggestionsFor, usageOf } from "./suggest.js";

const HISTORY_LENGTH = 50;
const box = find("#text", HTMLTextAreaElement);
const form = find("#composer", HTMLFormElement);
const list = byId("suggestions");
const filePicker = find("#file", HTMLInputElement);

export class Composer {
  #commands: PageCommand[] = [];
  #suggestions: Suggestion[] = [];
  #active = 0;
  #history: string[] = JSON.parse(sessionStorage.getItem("history") ?? "[]");
  /** How far back in the history the box is, and what it held before going there. */
  #back = 0;
  #draft = "";
  readonly #chosen = new ChosenFiles(filePicker);
  /** The command that the files were chosen for. */
  #takesFiles?: string;
  /** If set, ↑ in an empty box calls this and recalls no command, since the last thing sent was a form. */
  onRecall?: () => void;

  constructor(send: (text: string, files: File[]) => void) {
    byId("entry").before(this.#chosen.node);
    form.onsubmit = (event) => {
      event.preventDefault();
      const typed = box.value.trim();
      if (typed === "") return;
      this.#history = [typed, ...this.#history.filter((old) => old !== typed)].slice(0, HISTORY_LENGTH);
      sessionStorage.setItem("history", JSON.stringify(this.#history));
      this.#back = 0;
      // A leading /\ is a conjunction that has lost its left side, not a command.
      send(/^\/(?!\\)/.test(typed) ? typed : `/prove ${typed}`, this.#chosen.take());
      this.write("");
    };
    for (const symbol of byId("symbols").querySelectorAll("button")) {
      // Keeping the focus in the box keeps a phone's keyboard open.
      symbol.onmousedown = (event) => event.preventDefault();
      symbol.onclick = () => this.#insert(symbol.textContent);
    }
    box.oninput = () => this.#refresh();
    box.onblur = () => this.#suggest([]);
    box.onkeydown = (event) => {
      if (!event.isComposing && !event.shiftKey && this.#handleKey(event.key)) event.preventDefault();
    };
    this.#refresh();
  }

  set commands(commands: PageCommand[]) {
    this.#commands = commands;
    this.#refresh();
  }

  write(text: string): void {
    box.value = text;
    box.focus();
    this.#refresh();
  }

  #insert(symbol: string): void {
    box.setRangeText("∧∨⊃↔⇒≤".includes(symbol) ? ` ${symbol} ` : symbol, box.selectionStart, box.selectionEnd, "end");
    box.focus();
    this.#refresh();
  }

  /** Whether the key was used. */
  #handleKey(key: string): boolean {
    const step = { ArrowUp: -1, ArrowDown: 1 }[key];
    const count = this.#suggestions.length;
    const active = this.#suggestions[this.#active];
    if (count > 0 && step) this.#suggest(this.#suggestions, (this.#active + step + count) % count);
    else if (count > 0 && (key === "Tab" || (key === "Enter" && !active.guess))) this.#accept(active);
    else if (key === "Escape") this.#suggest([]);
    else if (key === "Enter") form.requestSubmit();
    else if (key === "ArrowUp" && this.onRecall && box.value === "") this.onRecall();
    else if (step && (this.#back > 0 || !box.value.includes("\n"))) this.#recall(this.#back - step);
    else return false;
    return true;
  }

  #recall(back: number): void {
    if (back < 0 || back > this.#history.length) return;
    if (this.#back === 0) this.#draft = box.value;
    this.#back = back;
    this.write(back === 0 ? this.#draft : this.#history[back - 1]);
    this.#suggest([]);
  }

  #accept({ text }: Suggestion): void {
    box.setRangeText(text, 0, box.selectionStart, "end");
    this.#refresh();
  }

  #refresh(): void {
    const command = commandIn(box.value, this.#commands);
    byId("usage").replaceChildren(
      ...(command ? [element("code", {}, usageOf(command)), ` ${command.description}`] : []),
    );
    const type = command?.options.find(({ type }) => type === "file" || type === "files")?.type;
    const takesFiles = type && command?.name;
    if (takesFiles !== this.#takesFiles) this.#chosen.take();
    this.#takesFiles = takesFiles;
    filePicker.multiple = type === "files";
    byId("attach").hidden = !takesFiles;
    box.style.height = "auto";
    box.style.height = `${box.scrollHeight}px`;
    this.#suggest(suggestionsFor(box.value.slice(0, box.selectionStart), this.#commands));
  }

  #suggest(suggestions: Suggestion[], active = 0): void {
    this.#suggestions = suggestions;
    this.#active = active;
    const items = suggestions.map((suggestion, index) => {
      const onmousedown = (event: Event): void => {
        event.preventDefault();
        this.#accept(suggestion);
      };
      const state = { id: `suggestion-${index}`, role: "option", ariaSelected: String(index === active), onmousedown };
      return element("div", state, element("b", {}, suggestion.label), element("span", {}, suggestion.detail));
    });
    list.replaceChildren(...items);
    list.hidden = items.length === 0;
    box.setAttribute("aria-activedescendant", items[active]?.id ?? "");
    items[active]?.scrollIntoView({ block: "nearest" });
  }
}

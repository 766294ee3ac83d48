/** The box in which commands are typed: symbols, suggestions, history and the attached file. */
import { byId, element } from "./dom.js";
import { commandIn, suggestionsFor, usageOf } from "./suggest.js";

const HISTORY_LENGTH = 50;
const box = byId("text");
const list = byId("suggestions");
const filePicker = byId("file");

export class Composer {
  #commands = [];
  #suggestions = [];
  #active = 0;
  #history = JSON.parse(sessionStorage.getItem("history") ?? "[]");
  /** How far back in the history the box is, and what it held before going there. */
  #back = 0;
  #draft = "";

  constructor(send) {
    byId("composer").onsubmit = (event) => {
      event.preventDefault();
      const typed = box.value.trim();
      if (typed === "") return;
      this.#history = [typed, ...this.#history.filter((old) => old !== typed)].slice(0, HISTORY_LENGTH);
      sessionStorage.setItem("history", JSON.stringify(this.#history));
      this.#back = 0;
      // A leading /\ is a conjunction that has lost its left side, not a command.
      send(/^\/(?!\\)/.test(typed) ? typed : `/prove ${typed}`, filePicker.files[0]);
      filePicker.value = "";
      this.write("");
    };
    for (const symbol of byId("symbols").children) {
      // Keeping the focus in the box keeps a phone's keyboard open.
      symbol.onmousedown = (event) => event.preventDefault();
      symbol.onclick = () => this.#insert(symbol.textContent);
    }
    box.oninput = filePicker.onchange = () => this.#refresh();
    box.onblur = () => this.#suggest([]);
    box.onkeydown = (event) => {
      if (!event.isComposing && !event.shiftKey && this.#handleKey(event.key)) event.preventDefault();
    };
    this.#refresh();
  }

  set commands(commands) {
    this.#commands = commands;
    this.#refresh();
  }

  write(text) {
    box.value = text;
    box.focus();
    this.#refresh();
  }

  #insert(symbol) {
    box.setRangeText("∧∨⊃↔⇒≤".includes(symbol) ? ` ${symbol} ` : symbol, box.selectionStart, box.selectionEnd, "end");
    box.focus();
    this.#refresh();
  }

  /** Whether the key was used. */
  #handleKey(key) {
    const step = { ArrowUp: -1, ArrowDown: 1 }[key];
    const count = this.#suggestions.length;
    const active = this.#suggestions[this.#active];
    if (count > 0 && step) this.#suggest(this.#suggestions, (this.#active + step + count) % count);
    else if (count > 0 && (key === "Tab" || (key === "Enter" && !active.guess))) this.#accept(active);
    else if (key === "Escape") this.#suggest([]);
    else if (key === "Enter") byId("composer").requestSubmit();
    else if (step && (this.#back > 0 || !box.value.includes("\n"))) this.#recall(this.#back - step);
    else return false;
    return true;
  }

  #recall(back) {
    if (back < 0 || back > this.#history.length) return;
    if (this.#back === 0) this.#draft = box.value;
    this.#back = back;
    this.write(back === 0 ? this.#draft : this.#history[back - 1]);
    this.#suggest([]);
  }

  #accept({ text }) {
    box.setRangeText(text, 0, box.selectionStart, "end");
    this.#refresh();
  }

  #refresh() {
    const command = commandIn(box.value, this.#commands);
    byId("usage").replaceChildren(
      ...(command ? [element("code", {}, usageOf(command)), ` ${command.description}`] : []),
    );
    byId("attach").hidden = !command?.options.some(({ type }) => type === "file");
    byId("attach").lastElementChild.textContent = filePicker.files[0]?.name ?? "Attach a file";
    box.style.height = "auto";
    box.style.height = `${box.scrollHeight}px`;
    this.#suggest(suggestionsFor(box.value.slice(0, box.selectionStart), this.#commands));
  }

  #suggest(suggestions, active = 0) {
    this.#suggestions = suggestions;
    this.#active = active;
    const items = suggestions.map((suggestion, index) => {
      const onmousedown = (event) => {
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

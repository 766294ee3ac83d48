/** Files that the user has chosen, in plain sight until they are sent, each with a way to take it off. */
import { button, element } from "./dom.js";

const MOST_FILES = 10;

export class ChosenFiles {
  readonly node = element("div", { className: "chosen" });

  /** @param files Kept up to date. A phone's camera gives one at a time, so a further choice adds to them. */
  constructor(
    private readonly picker: HTMLInputElement,
    readonly files: File[] = [],
  ) {
    picker.onchange = () => {
      const kept = picker.multiple ? files : [];
      files.splice(0, files.length, ...kept, ...(picker.files ?? []));
      picker.value = "";
      this.#show();
    };
    this.#show();
  }

  /** Empties the list, and gives what was in it. */
  take(): File[] {
    const taken = this.files.splice(0);
    this.#show();
    return taken;
  }

  #show(): void {
    const { files } = this;
    const chips = files.map((file) => {
      const remove = (): void => {
        files.splice(files.indexOf(file), 1);
        this.#show();
      };
      return Object.assign(button([element("span", {}, file.name), "✕"], remove), { ariaLabel: `Remove ${file.name}` });
    });
    this.node.replaceChildren(...chips);
    this.picker.setCustomValidity(files.length > MOST_FILES ? `Send at most ${MOST_FILES} files at a time.` : "");
  }
}

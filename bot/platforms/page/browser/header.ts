/** The top of the page: who is speaking, the rehearsal's clock, and starting again. */
import type { Role, Speaker, Update } from "../api.js";
import { showActions, showForm } from "./dialogs.js";
import { byId, element, find } from "./dom.js";
import { post } from "./server.js";
import { timeText } from "./time.js";

const HOUR_MS = 3_600_000;
const MOVES = { "An hour": HOUR_MS, "A day": 24 * HOUR_MS, "A week": 7 * 24 * HOUR_MS };
const ADD = "+";

const students = find("#student", HTMLSelectElement);
const radio = (role: Role): HTMLInputElement => find(`[name=role][value=${role}]`, HTMLInputElement);

export class Header {
  /** Kept for each tab, so that two tabs can be two people. */
  #speaker: Required<Speaker> = { role: "student", name: "student", ...JSON.parse(sessionStorage.speaker ?? "{}") };
  #latest?: Update;

  constructor(
    private readonly onPerson: () => Promise<void>,
    private readonly onChange: () => Promise<void>,
  ) {
    radio(this.#speaker.role).checked = true;
    for (const role of ["student", "assistant", "instructor"] as const) radio(role).onchange = () => this.become(role);
    students.onchange = () => (students.value === ADD ? this.#addStudent() : this.become("student", students.value));
    byId("clock").onclick = () => this.#moveClock();
    byId("again").onclick = () => this.#startAgain();
  }

  get speaker(): Speaker {
    return this.#speaker.role === "student" ? this.#speaker : { role: this.#speaker.role };
  }

  become(role: Role, name = this.#speaker.name): void {
    this.#speaker = { role, name };
    sessionStorage.speaker = JSON.stringify(this.#speaker);
    radio(role).checked = true;
    void this.onPerson();
  }

  show(update: Update): void {
    const isSame = this.#latest?.students.join() === update.students.join();
    this.#latest = update;
    if (!update.students.includes(this.#speaker.name)) this.#speaker = { ...this.#speaker, name: update.students[0] };
    if (!isSame) {
      const options = update.students.map((name) => element("option", { value: name }, name));
      students.replaceChildren(...options, element("option", { value: ADD }, "Add a student…"));
    }
    if (students.value !== this.#speaker.name) students.value = this.#speaker.name;
    students.hidden = this.#speaker.role !== "student";
    byId("time").textContent = timeText(update.now, update.zone);
    byId("clock").classList.toggle("ahead", update.aheadMs > 0);
  }

  #addStudent(): void {
    students.value = this.#speaker.name;
    const form = { title: "Add a student", fields: [{ option: "name", label: "Name", placeholder: "carla" }] };
    showForm(form, { fields: {}, files: [] }, async ({ fields: { name } }) => {
      await post("students", { name });
      this.become("student", name.trim().normalize());
    });
  }

  #moveClock(): void {
    if (!this.#latest) return;
    const { now, zone, nextDeadline, aheadMs } = this.#latest;
    const moveTo = async (to: number): Promise<void> => {
      await post("clock", { to });
      await this.onChange();
    };
    const steps = Object.entries(MOVES).map(([label, ms]) => ({ label, run: () => moveTo(Date.now() + aheadMs + ms) }));
    const toDeadline = nextDeadline ? [{ label: "Just past the next deadline", run: () => moveTo(nextDeadline) }] : [];
    const about = `It is ${timeText(now, zone)} in the rehearsal. What falls due on the way is posted. The clock goes back only if you start again.`;
    showActions("Move the clock forward", about, [...toDeadline, ...steps]);
  }

  #startAgain(): void {
    const run = async (): Promise<void> => {
      await post("restart", {});
      await this.onPerson();
    };
    const about =
      "This deletes the rehearsal's course, with its plan, its answers and this conversation, and puts the clock right. To keep your plan, send /plan export first. No real course is touched.";
    showActions("Start again", about, [{ label: "Delete the rehearsal", run }]);
  }
}

import type { Answer, Message, PageCommand, Sent, Update, Wanted } from "../api.js";
import { Composer } from "./composer.js";
import { button, byId, element } from "./dom.js";
import { Header } from "./header.js";
import { Log } from "./log.js";
import { botMessage, ownMessage, type Use, waitingMessage } from "./messages.js";
import { Failure, post } from "./server.js";

const NEWS_EVERY_MS = 5000;

const composer = new Composer((text, files) => converse({ input: { kind: "text", text }, label: text, files }));
const header = new Header(switchPerson, () => refresh("first new"));
const log = new Log({ use: converse, becomeInstructor });
let commands: PageCommand[] = [];
/** What the log has had of the conversation. */
let known: Pick<Wanted, "run" | "after"> = {};
let refreshing: Promise<unknown> = Promise.resolve();

/** Brings the log up to date. `show` is an entry to bring into view. Rejects if the bot does not answer. */
function refresh(show?: number | "end" | "first new", before?: () => void): Promise<void> {
  const fetchAndShow = async (): Promise<void> => {
    const [asked, speaker] = [known, header.speaker];
    const update = await post<Update>("conversation", { ...speaker, ...asked } satisfies Wanted);
    // The user has become someone else meanwhile, and another request is on its way.
    if (asked !== known) return;
    before?.();
    if (update.run !== asked.run) log.clear();
    known = { run: update.run, after: update.version };
    header.show(update);
    log.add(update, show);
  };
  const done = refreshing.then(fetchAndShow);
  refreshing = done.catch(() => {});
  return done;
}

async function converse({ input, label, files = [], reopen, onTaken }: Use): Promise<void> {
  const speaker = header.speaker;
  const own = ownMessage(speaker.name ?? speaker.role, [label, ...files.map(({ name }) => name)].join("\n").trim());
  const waiting = waitingMessage();
  log.pending(own, waiting, input.kind === "text");
  composer.onRecall = undefined;
  try {
    const { reply, entry } = await post<Answer>("send", { ...speaker, input, label } satisfies Sent, files);
    if (reply?.failed || reply?.correction) composer.onRecall = reopen;
    else onTaken?.();
    await refresh(entry, () => log.drop(own, waiting));
    if (input.kind === "control") log.focus(entry);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    composer.onRecall = reopen;
    const again = input.kind === "text" ? "Press ↑ to get the command back." : "Then use the button again.";
    const kept = reopen ? " The form still has what you wrote." : "";
    const failure: Message = { text: [`${error.message} ${again}${kept}`], failed: true };
    log.showFailure(own, waiting, botMessage(failure, { use: converse, becomeInstructor }));
  } finally {
    // After a change of person, they are in nobody's log.
    if (waiting.isConnected) log.drop(own, waiting);
  }
}

function switchPerson(): Promise<void> {
  known = {};
  composer.onRecall = undefined;
  listCommands();
  return refresh("end").catch(() => log.clear());
}

function becomeInstructor(command?: string): void {
  header.become("instructor");
  if (command) composer.write(command);
}

function listCommands(): void {
  const { role } = header.speaker;
  const allowed = commands.filter(
    ({ instructorsOnly, assistantsToo }) =>
      !instructorsOnly || role === "instructor" || (role === "assistant" && assistantsToo),
  );
  composer.commands = allowed;
  const items = allowed
    .toSorted((a, b) => Number(b.instructorsOnly ?? false) - Number(a.instructorsOnly ?? false))
    .map(({ name, description }) => {
      const label = [element("b", {}, `/${name}`), element("span", {}, description)];
      return element(
        "li",
        {},
        button(label, () => composer.write(`/${name} `)),
      );
    });
  byId("commands").replaceChildren(...items);
}

byId("log").onclick = ({ target }) => {
  const command = target instanceof Element && target.closest<HTMLButtonElement>("button.command");
  if (command) composer.write(command.value);
};
for (const example of byId("examples").querySelectorAll<HTMLButtonElement>("button[value]")) {
  example.onclick = () => converse({ input: { kind: "text", text: example.value }, label: example.value });
}
byId("teach").onclick = () =>
  becomeInstructor(`/course setup time:09:00 timezone:${Intl.DateTimeFormat().resolvedOptions().timeZone} days:tue`);

commands = await (await fetch("api/commands")).json();
await switchPerson();
// A bot that does not answer is reported when something is next sent to it.
const showNews = (): unknown => document.hidden || log.isWaiting || refresh().catch(() => {});
setInterval(showNews, NEWS_EVERY_MS);
document.addEventListener("visibilitychange", showNews);

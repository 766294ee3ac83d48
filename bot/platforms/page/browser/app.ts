import type { Answer, Message, PageCommand, PageInput, Role, Sent } from "../api.js";
import { Composer } from "./composer.js";
import { button, byId, element, find } from "./dom.js";
import { botMessage, ownMessage, waitingMessage } from "./messages.js";

const NEWS_EVERY_MS = 5000;

const log = byId("log");
const composer = new Composer((text, file) => converse({ kind: "text", text }, text, { file }));
let commands: PageCommand[] = [];

function role(): Role {
  return find("[name=role]:checked", HTMLInputElement).value === "instructor" ? "instructor" : "student";
}

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^data:(.*,)?/, ""));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

/** Never rejects: a failure becomes a reply. */
async function ask(input: PageInput, file?: File): Promise<Answer> {
  const failure = (text: string): Answer => ({ reply: { text: [text], failed: true }, posts: [] });
  try {
    const attached = file && { name: file.name, base64: await base64Of(file) };
    const response = await fetch("api/send", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ role: role(), input, file: attached } satisfies Sent),
    });
    const answer = await response.json();
    return response.ok ? answer : failure(answer.error);
  } catch {
    return failure("The bot is not answering. Start it again with npm start, then press ↑ to send this again.");
  }
}

function useControl(input: PageInput, label: string, source: HTMLElement): Promise<void> {
  return converse(input, label, { source });
}

function postMessage(post: Message): HTMLElement {
  return botMessage(post, useControl, post.private ? `Direct message to the ${post.to}` : "Posted in the channel");
}

async function converse(
  input: PageInput,
  label: string,
  { file, source }: { file?: File; source?: HTMLElement },
): Promise<void> {
  const own = ownMessage(role(), file ? `${label}\n${file.name}` : label);
  const waiting = waitingMessage();
  log.append(own, waiting);
  waiting.scrollIntoView({ block: "nearest" });
  const { reply = { text: [] }, replaces, posts } = await ask(input, file);
  const message = botMessage(reply, useControl);
  waiting.replaceWith(...posts.map(postMessage), message);
  if (replaces) {
    own.remove();
    source?.remove();
  }
  if (source) message.focus({ preventScroll: true });
  (replaces ? message : own).scrollIntoView({ block: "start" });
}

/** A bot that does not answer is reported when something is next sent to it. */
async function showNews(): Promise<void> {
  const response = document.hidden ? undefined : await fetch("api/posts", { method: "POST" }).catch(() => undefined);
  const { posts }: Answer = response?.ok ? await response.json() : { posts: [] };
  const messages = posts.map(postMessage);
  log.append(...messages);
  messages[0]?.scrollIntoView({ block: "nearest" });
}

function listCommands(): void {
  const allowed = commands.filter(({ instructorsOnly }) => !instructorsOnly || role() === "instructor");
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

log.onclick = ({ target }) => {
  const command = target instanceof Element && target.closest<HTMLButtonElement>("button.command");
  if (command) composer.write(command.value);
};
byId("role").onchange = listCommands;
for (const example of byId("examples").querySelectorAll("button")) {
  example.onclick = () => converse({ kind: "text", text: example.value }, example.value, {});
}

const today = waitingMessage();
log.append(today);
commands = await (await fetch("api/commands")).json();
listCommands();
const { reply = { text: [] } } = await ask({ kind: "text", text: "/exercise" });
today.replaceWith(botMessage(reply, useControl, "Today's exercise"));
setInterval(showNews, NEWS_EVERY_MS);

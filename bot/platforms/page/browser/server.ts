/** Requests to the page's server. */

/** The request did not reach the bot, or was turned away. The message says what to do. */
export class Failure extends Error {}

export async function post<Result>(route: string, value: object, files: readonly File[] = []): Promise<Result> {
  const json = JSON.stringify(value);
  const form = new FormData();
  form.append("sent", json);
  for (const file of files) form.append("file", file);
  const request = files.length > 0 ? { body: form } : { body: json, headers: { "content-type": "application/json" } };
  const unanswered = (): never => {
    const cause = files.length > 0 ? "a file could not be read, or the bot" : "the bot";
    throw new Failure(`Nothing came back: ${cause} is not running. Start it with npm start.`);
  };
  const response = await fetch(`api/${route}`, { method: "POST", ...request }).catch(unanswered);
  const result = await response.json().catch(unanswered);
  if (!response.ok) throw new Failure(result.error);
  return result;
}

import { type DestinationStream, type Logger, pino } from "pino";
import type { Settings } from "./settings.js";

/** One JSON object a line. Whatever a library puts in a message, no secret from the settings gets out. */
export function createLog(settings: Settings, destination?: DestinationStream): Logger {
  const password = /^postgres(?:ql)?:\/\/[^:@/]*(:.+@)/i.exec(settings.databaseUrl)?.[1];
  const secrets = [settings.discord?.token, settings.slack?.botToken, settings.slack?.appToken, password];
  // A made-up token as short as "x" would otherwise blank out pieces of every line.
  const hidden = secrets.flatMap((secret) => (secret && secret.length >= 8 ? JSON.stringify(secret).slice(1, -1) : []));
  return pino(
    {
      level: settings.logLevel,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { err: outline, error: outline },
      hooks: { streamWrite: (line) => hidden.reduce((text, secret) => text.replaceAll(secret, "[hidden]"), line) },
    },
    destination,
  );
}

/** The libraries' errors carry the whole request, with its token and a student's text, so only these fields are kept. */
function outline(error: unknown): unknown {
  if (!(error instanceof Error)) return typeof error === "object" ? error : String(error);
  const code = "code" in error ? error.code : undefined;
  const cause = error.cause instanceof Error ? error.cause.message : undefined;
  return { type: error.name, message: error.message, code, cause, stack: error.stack };
}

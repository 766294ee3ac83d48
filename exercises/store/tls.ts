/** TLS to PostgreSQL, with `sslmode` meaning what it does to libpq, so that an address which works in psql works here. */
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { InputError } from "../../prover/base/errors.js";
import { codeOf } from "./database.js";

/** The driver never falls back, so each mode is the strict ones that libpq would try in turn. `no-verify` is the driver's own. */
const MODES = new Map([
  ["disable", ["disable"]],
  ["allow", ["disable", "require"]],
  ["prefer", ["require", "disable"]],
  ["require", ["require"]],
  ["no-verify", ["prefer"]],
  ["verify-ca", ["verify-ca"]],
  ["verify-full", ["verify-full"]],
]);

/** The addresses to try in turn, as the driver reads them. Of a parameter given twice, it takes the last. */
export function addressesFor(url: string): string[] {
  const query = new URLSearchParams(/\?(.*)/s.exec(url)?.[1]);
  const setting = (name: string): string | undefined =>
    query.get(name) || process.env[`PG${name.toUpperCase()}`] || undefined;
  if (query.has("ssl") && !query.has("sslmode")) return [url];
  const usual = join(homedir(), ".postgresql", "root.crt");
  const named = setting("sslrootcert") ?? (existsSync(usual) ? usual : "");
  const root = named === "system" ? "" : named;
  const isSocket = setting("host")?.startsWith("/") || /^[^/]*\/\/([^/]*@)?%2f/i.test(url);
  const mode = isSocket ? "disable" : (setting("sslmode") ?? (named === "system" ? "verify-full" : "prefer"));
  const modes = MODES.get(mode);
  if (!modes) {
    throw new InputError("In DATABASE_URL, sslmode must be disable, allow, prefer, require, verify-ca or verify-full.");
  }
  return modes.map((each) => {
    // Anyone can get a certificate from a public authority, so with no root of its own the name is checked too.
    const sslmode = each === "verify-ca" && !root ? "verify-full" : each;
    const sslrootcert = each === "disable" ? "" : encodeURI(root);
    return `${url}${url.includes("?") ? "&" : "?"}uselibpqcompat=true&sslmode=${sslmode}&sslrootcert=${sslrootcert}`;
  });
}

const CURES: readonly (readonly [RegExp, string])[] = [
  [/does not support SSL/, "The server has no TLS. Turn it on there, or put sslmode=disable in DATABASE_URL."],
  [
    /^28000 .*(no encryption|SSL off)/,
    "Either the server takes only TLS, so put sslmode=require in DATABASE_URL, or it does not let this user connect from here.",
  ],
  [
    /^ERR_TLS_CERT_ALTNAME_INVALID/,
    "The server's TLS certificate is for another name. Use that name in DATABASE_URL, or sslmode=verify-ca.",
  ],
  [
    /^CERT_(HAS_EXPIRED|NOT_YET_VALID)/,
    "The server's TLS certificate is out of date. Renew it, or check this machine's clock.",
  ],
  [
    /^\w*(SELF_SIGNED|UNABLE_TO_|CERT_|INVALID_CA)/,
    "The server's TLS certificate is not trusted. Add sslrootcert=FILE to DATABASE_URL with its authority's certificate, or use sslmode=require with no sslrootcert.",
  ],
  [
    /^E(NOENT|ACCES|ISDIR) .*\b(open|read)\b/,
    "A file for TLS cannot be read. Check the paths of sslrootcert, sslcert and sslkey.",
  ],
  [
    /^(ERR_(O?SSL|TLS)|EPROTO)|establishing an SSL|secure TLS/,
    "The TLS handshake failed. Check sslmode, sslcert and sslkey in DATABASE_URL.",
  ],
];

/** Undefined unless the fault lies with TLS. */
export function tlsCure(error: Error): string | undefined {
  return CURES.find(([pattern]) => pattern.test(`${codeOf(error)} ${error.message}`))?.[1];
}

/** Whether the server might take the same connection with TLS if it had none, or the other way round. */
export function isTlsMismatch(error: Error): boolean {
  return codeOf(error) === "28000" || tlsCure(error) !== undefined;
}

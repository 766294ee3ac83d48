/** `sslmode` as libpq reads it, against a server that goes as far as the start-up message and then names no database. */
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { TLSSocket } from "node:tls";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { openStore } from "../../../exercises/store/store.js";
import { needs, program } from "../../support/needs.js";

const openssl = program("openssl");
const SSL_REQUEST = 80877103;

describe.runIf(needs("openssl", openssl))("a PostgreSQL server with a self-signed certificate", () => {
  let folder: string;
  const file = (name) => join(folder, name);

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "binest-"));
    for (const name of ["own", "other"]) {
      const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=${name}.invalid`;
      const files = ["-keyout", file(`${name}.key`), "-out", file(`${name}.crt`)];
      execFileSync(openssl, [...request.split(" "), ...files], { stdio: "ignore" });
    }
    vi.stubEnv("HOME", folder);
  });
  afterAll(() => {
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });

  function refuse(socket, code, message) {
    const fields = Buffer.from(`SFATAL\0C${code}\0M${message}\0\0`);
    socket.end(Buffer.concat([Buffer.from([69, 0, 0, 0, fields.length + 4]), fields]));
  }

  /** What opening the store says. `takes` is what the server's pg_hba.conf and its `ssl` setting allow. */
  async function outcome(takes, query) {
    const server = createServer((socket) => {
      const startUp = (stream, how) =>
        takes.includes(how) ? refuse(stream, "3D000", `reached ${how}`) : refuse(stream, "28000", "no encryption");
      socket.on("error", () => {});
      socket.once("data", (first) => {
        if (first.readInt32BE(4) !== SSL_REQUEST) return startUp(socket, "plain");
        if (!takes.includes("tls")) return socket.write("N");
        socket.write("S");
        const [key, cert] = ["own.key", "own.crt"].map((name) => readFileSync(file(name)));
        const secure = new TLSSocket(socket, { isServer: true, key, cert }).on("error", () => {});
        secure.once("data", () => startUp(secure, "tls"));
      });
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    const url = `postgres://binest:secret@127.0.0.1:${server.address().port}/courses?${query.replace("@", `${folder}/`)}`;
    return openStore(url, { patienceMs: 0 }).catch(({ message }) => message);
  }

  test.each([
    ["tls plain", "sslmode=require", /reached tls/],
    ["tls plain", "", /reached tls/],
    ["plain", "", /reached plain/],
    ["plain", "sslmode=prefer", /reached plain/],
    ["tls plain", "sslmode=allow", /reached plain/],
    ["tls", "sslmode=allow", /reached tls/],
    ["tls plain", "sslmode=disable", /reached plain/],
    ["tls", "sslmode=no-verify", /reached tls/],
    ["tls", "sslmode=verify-ca&sslrootcert=@own.crt", /reached tls/],
    ["tls", "sslmode=require&sslrootcert=@other.crt", /certificate is not trusted.*sslrootcert/],
    ["tls", "sslmode=verify-ca", /certificate is not trusted/],
    ["tls", "sslmode=verify-full", /certificate is not trusted/],
    ["tls", "sslrootcert=system", /certificate is not trusted/],
    ["tls", "sslmode=verify-full&sslrootcert=@own.crt", /certificate is for another name/],
    ["tls", "sslmode=verify-full&sslrootcert=@none.crt", /Check the paths of sslrootcert/],
    ["plain", "sslmode=require", /server has no TLS/],
    ["tls", "sslmode=disable", /takes only TLS/],
    ["tls", "sslmode=required", /sslmode must be/],
  ])("that takes %s, with ?%s", async (takes, query, expected) => {
    const message = await outcome(takes, query);
    expect(message).toMatch(expected);
    expect(message).not.toMatch(/secret|server is running/);
  });

  test("follows PGSSLMODE where the address names no mode", async () => {
    vi.stubEnv("PGSSLMODE", "require");
    expect(await outcome("tls", "")).toMatch(/reached tls/);
    expect(await outcome("plain", "")).toMatch(/server has no TLS/);
  });
});

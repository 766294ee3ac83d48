import { expect, it } from "vitest";
import { launch } from "../platforms/launch.js";

it("killing binest start leaves no bot behind", async () => {
  const { child, started, exited } = launch({});
  const url = (await started) ?? expect.unreachable();
  expect(await (await fetch(url)).text()).toContain("<title>binest");
  child.kill("SIGKILL");
  // This waits until every process that holds the output has gone.
  await exited;
  await expect(fetch(url)).rejects.toThrow();
});

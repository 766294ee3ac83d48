/**
 * A test runner for Stryker. Its runner for vitest loads every module again for each change, which takes hours in all.
 * This joins the tests and the code into one script, and runs that afresh for each change, up to the first failure.
 */
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { compileFunction } from "node:vm";
import { build } from "rolldown";
import { expect } from "vitest";

const TESTS = "test/prover/check";

interface Test {
  readonly name: string;
  run(): void;
}

/** Through this, Stryker's instrumented code learns which change is on, and counts what it has run. */
interface Switchboard {
  activeMutant?: string;
  currentTestId?: string;
  mutantCoverage?: object;
  hitCount?: number;
  hitLimit?: number;
}

interface MutantRun {
  readonly activeMutant: { readonly id: string };
  /** The tests that reach the change. Missing if it is reached while the modules load. */
  readonly testFilter?: readonly string[];
  readonly hitLimit?: number;
}

const switchboard: Switchboard = { mutantCoverage: { static: {}, perTest: {} } };
Object.assign(globalThis, { __stryker__: switchboard });

/** Gives a function that loads the code again, and lists the tests. */
async function loader(): Promise<() => Test[]> {
  const files = readdirSync(TESTS).filter((name) => name.endsWith(".test.ts"));
  const entry = files.map((name) => `import ${JSON.stringify(resolve(TESTS, name))};`).join("\n");
  const { output } = await build({
    input: "entry",
    platform: "node",
    treeshake: false,
    external: ["vitest", "fast-check"],
    plugins: [
      { name: "entry", resolveId: (id) => (id === "entry" ? id : null), load: (id) => (id === "entry" ? entry : null) },
    ],
    output: { format: "cjs" },
    write: false,
  });
  const script = compileFunction(output[0].code, ["require"]);
  const require = createRequire(import.meta.url);
  return () => {
    const tests: Test[] = [];
    const it = (name: string, run: () => void): number => tests.push({ name: `${tests.length}: ${name}`, run });
    it.each = (rows: unknown[]) => (name: string, run: (...row: unknown[]) => void) => {
      for (const row of rows) it(name, () => run(...(Array.isArray(row) ? row : [row])));
    };
    const vitest = { describe: (_: string, declare: () => void) => declare(), it, expect };
    script((name: string) => (name === "vitest" ? vitest : require(name)));
    return tests;
  };
}

class Runner {
  private load: () => Test[] = () => [];

  capabilities(): object {
    return { reloadEnvironment: true };
  }

  async init(): Promise<void> {
    this.load = await loader();
  }

  dryRun(): object {
    const tests = this.load().map(({ name, run }) => {
      const start = performance.now();
      switchboard.currentTestId = name;
      run();
      return { id: name, name, status: 0, timeSpentMs: performance.now() - start };
    });
    return { status: "complete", tests, mutantCoverage: switchboard.mutantCoverage };
  }

  mutantRun({ activeMutant, testFilter, hitLimit }: MutantRun): object {
    Object.assign(switchboard, { activeMutant: activeMutant.id, currentTestId: undefined, hitCount: 0, hitLimit });
    const passed: Test[] = [];
    try {
      for (const test of this.load().filter(({ name }) => testFilter?.includes(name) ?? true)) {
        test.run();
        passed.push(test);
      }
      return { status: "survived", nrOfTests: passed.length };
    } catch (error) {
      return { status: "killed", killedBy: [], failureMessage: String(error), nrOfTests: passed.length + 1 };
    }
  }
}

export const strykerPlugins = [{ kind: "TestRunner", name: "joined", factory: (): Runner => new Runner() }];

/** `npm run bench` runs every benchmark; `npm run bench -- NAME …` runs one, which may read further arguments. */
import { availableParallelism, cpus } from "node:os";

const BENCHMARKS = [
  "verdicts",
  "families",
  "iltp",
  "lwb",
  "random-modal",
  "cores",
  "cvc5",
  "fuzz",
  "limits",
  "paper",
  "pictures",
  "tableaux",
  "gradebook",
  "start",
  "chat",
  "handin",
];
const TOOLS = ["rocq", "package", "readme-pictures", "mutation", "beyond"];

const wanted = process.argv[2];
if (wanted && ![...BENCHMARKS, ...TOOLS].includes(wanted)) {
  console.error(`There is no benchmark "${wanted}". Choose from: ${[...BENCHMARKS, ...TOOLS].join(", ")}.`);
  process.exit(2);
}
console.log(`Node ${process.version}, ${availableParallelism()} cores, ${cpus()[0]?.model}`);
for (const name of wanted ? [wanted] : BENCHMARKS) {
  console.log(`\n== ${name}`);
  const { bench }: { bench: () => Promise<void> } = await import(`./${name}.js`);
  await bench();
}

// Migrates the database at the first argument, and dies just before the statement that matches the second.
import { migrate } from "../../../dist/exercises/store/migrations.js";
import { connect } from "../../../dist/exercises/store/store.js";

const [url, pattern] = process.argv.slice(2);
const assassin = {
  transformQuery({ node }) {
    if (new RegExp(pattern).test(JSON.stringify(node))) process.kill(process.pid, "SIGKILL");
    return node;
  },
  transformResult: async ({ result }) => result,
};
const database = await connect(url, (real) =>
  migrate({ engine: real.engine, transaction: (work) => real.transaction((db) => work(db.withPlugin(assassin))) }),
);
await database.close();

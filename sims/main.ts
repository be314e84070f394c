import process from "node:process";
import { runCommand } from "./command.ts";

// `deno task` moves to the project's root, and keeps the user's folder in INIT_CWD.
const isTask = process.argv[2] === "--task";
process.exitCode = await runCommand(
  process.argv.slice(isTask ? 3 : 2),
  isTask ? process.env.INIT_CWD : undefined,
);

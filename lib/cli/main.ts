#!/usr/bin/env node
import process from "node:process";
import { run } from "./run.ts";

// A reader such as `head` may leave early. Files that were asked for are still written.
process.stdout.on("error", (error: Error & { code?: string }) => {
  if (error.code === "EPIPE") return;
  process.stderr.write(`Cannot print the result: ${error.message}\n`);
  process.exit(1);
});

const args = process.argv.slice(2);
// The studies take no networks, and have flags of their own.
process.exitCode = args[0] === "sims"
  ? await (await import("../../sims/command.ts")).runCommand(args.slice(1))
  : await run(args, process);

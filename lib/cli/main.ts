#!/usr/bin/env node
import process from "node:process";
import { run } from "./run.ts";

// A reader such as `head` may leave early. Files that were asked for are still written.
process.stdout.on("error", (error: Error & { code?: string }) => {
  if (error.code === "EPIPE") return;
  process.stderr.write(`Cannot print the result: ${error.message}\n`);
  process.exit(1);
});

process.exitCode = await run(process.argv.slice(2), process);

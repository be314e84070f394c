import { FRAME_START } from "../../lib/explorer/page.ts";
import { Kernel, type Message } from "./kernel.ts";
import {
  type Cell,
  joinLines,
  type Notebook,
  type Output,
  splitLines,
  type Text,
  withCellIds,
} from "./notebook.ts";
import { KERNEL } from "./setup.ts";

/** A cell that failed. Its message shows the cell and the reason. */
export class CellError extends Error {
  constructor(count: number, source: string, reason: string) {
    super(`In cell [${count}]:\n${source.replace(/^/gm, "  | ")}\n${reason}`);
  }
}

// The kernel passes over errors that no cell awaits, so we collect them and look after each cell.
const COLLECT_STRAY_ERRORS = `const strayErrors$ = [];
for (const type of ["error", "unhandledrejection"]) {
  addEventListener(type, (event) => {
    event.preventDefault();
    strayErrors$.push(event.error ?? event.reason);
  });
}`;
const THROW_STRAY_ERROR = `await new Promise((resume) => setTimeout(resume));
if (strayErrors$.length > 0) throw strayErrors$[0];`;

/** Runs every cell in a fresh kernel, and gives the notebook with its new outputs. */
export function executeNotebook(notebook: Notebook, folder: string): Promise<Notebook> {
  return Kernel.with(folder, async (kernel) => {
    const language_info = await kernel.languageInfo();
    await kernel.run(COLLECT_STRAY_ERRORS);
    const cells = withCellIds(notebook.cells), displays = new Map<string, Output>();
    for (const cell of cells) cell.source = splitLines(cell.source);
    const code = cells.filter((cell) => cell.cell_type === "code");
    for (const [index, cell] of code.entries()) {
      const { execution: _timestamps, ...metadata } = cell.metadata ?? {};
      Object.assign(cell, { execution_count: index + 1, metadata, outputs: [] });
      for (const message of await runCell(kernel, cell)) {
        record(message, cell, displays);
      }
    }
    // Only now, since any cell may update an earlier cell's display.
    for (const cell of code) {
      cell.outputs = cell.outputs!.filter(showsSomething).map(withoutPage);
    }
    const metadata = { ...notebook.metadata, kernelspec: KERNEL, language_info };
    return { cells, metadata, nbformat: 4, nbformat_minor: 5 };
  });
}

async function runCell(kernel: Kernel, cell: Cell): Promise<Message[]> {
  const source = joinLines(cell.source), messages: Message[] = [];
  const fail = (reason: string): never => {
    throw new CellError(cell.execution_count!, source, reason);
  };
  for (const code of [source, THROW_STRAY_ERROR]) {
    const { reply, broadcasts } = await kernel.run(code).catch((error) => fail(error.message));
    const { status, evalue, traceback = [] } = reply.content;
    // The kernel gives no traceback, and no reason, for a cell that it cannot parse.
    if (status !== "ok" && traceback.length === 0) {
      fail(`${evalue}. Check the cell's syntax.`);
    }
    if (status !== "ok") fail(traceback.join("\n") || `Thrown: ${evalue}`);
    messages.push(...broadcasts);
  }
  return messages;
}

/** Applies one of the kernel's messages to the outputs, as a notebook's front end would. */
function record({ type, content }: Message, cell: Cell, displays: Map<string, Output>): void {
  const outputs = cell.outputs!, displayId = content.transient?.display_id;
  const shown = { data: inLines(content.data ?? {}), metadata: content.metadata ?? {} };
  if (type === "stream") {
    // Printed text arrives in pieces, cut wherever the kernel happened to flush.
    const earlier = outputs.at(-1)?.name === content.name ? joinLines(outputs.pop()!.text) : "";
    outputs.push({
      output_type: type,
      name: content.name,
      text: splitLines(earlier + content.text),
    });
  } else if (type === "execute_result") {
    outputs.push({ output_type: type, execution_count: cell.execution_count!, ...shown });
  } else if (type === "display_data") {
    outputs.push({ output_type: type, ...shown });
    if (displayId) displays.set(displayId, outputs.at(-1)!);
  } else if (type === "update_display_data") {
    Object.assign(displays.get(displayId!) ?? {}, shown);
  } else if (type === "clear_output") {
    outputs.length = 0;
  }
}

function inLines(data: Record<string, unknown>): Record<string, unknown> {
  const entries = Object.entries(data).map(([type, value]) => {
    const isText = typeof value === "string" && /^text\/|\+xml$/.test(type);
    return [type, isText ? splitLines(value) : value];
  });
  return Object.fromEntries(entries);
}

/** The playground is over a megabyte of script that every change outdates, so it is not stored. */
function withoutPage(output: Output): Output {
  if (!joinLines(output.data?.["text/html"] as Text).startsWith(FRAME_START)) return output;
  return { ...output, data: { "text/plain": ["Run this cell to open the playground."] } };
}

/** A finished progress bar leaves an empty display behind. */
function showsSomething({ data }: Output): boolean {
  return !data || Object.values(data).some((content) => [content].flat().join("") !== "");
}

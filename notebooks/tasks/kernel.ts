import { createHmac } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { kernelCommand } from "./setup.ts";
import { Socket } from "./socket.ts";

/** A message of Jupyter's protocol, with the fields that we read. */
export interface Message {
  type: string;
  content: {
    status?: string;
    ename?: string;
    evalue?: string;
    traceback?: string[];
    name?: string;
    text?: string;
    data?: Record<string, unknown>;
    metadata?: Record<string, unknown>;
    transient?: { display_id?: string };
    language_info?: Record<string, unknown>;
  };
}

const MOST_MINUTES = 30;
const DELIMITER = "<IDS|MSG>";
const CHANNELS = ["shell", "iopub", "stdin", "control", "hb"];

/**
 * A running `deno jupyter` kernel. Jupyter's own runners stop listening when a kernel says that it
 * is idle, which Deno's may say before a cell's last outputs; this client waits for them.
 */
export class Kernel {
  private constructor(
    private readonly key: string,
    private readonly shell: Socket,
    private readonly outputs: Socket,
  ) {}

  /** Starts a kernel in `folder`, lends it to `use`, and stops it. */
  static async with<Result>(
    folder: string,
    use: (kernel: Kernel) => Promise<Result>,
  ): Promise<Result> {
    const key = crypto.randomUUID(), ports = freePorts();
    const file = await Deno.makeTempFile({ suffix: ".json" });
    const address = { transport: "tcp", ip: "127.0.0.1", signature_scheme: "hmac-sha256" };
    await Deno.writeTextFile(file, JSON.stringify({ ...address, ...ports, key }));
    const [program, ...args] = kernelCommand(file);
    const process = new Deno.Command(program, { args, cwd: folder, env: { NO_COLOR: "1" } })
      .spawn();
    const stopped = new AbortController();
    const exit = process.status.then(() => stopped.abort(new Error("The kernel did not start.")));
    try {
      const outputs = await connect(ports.iopub_port, "SUB", stopped.signal);
      const shell = await connect(ports.shell_port, "DEALER", stopped.signal);
      const kernel = new Kernel(key, shell, outputs);
      await kernel.#awaitSubscription();
      return await use(kernel);
    } finally {
      if (!stopped.signal.aborted) process.kill("SIGKILL");
      await Promise.all([exit, Deno.remove(file)]);
    }
  }

  /** What a notebook records of its kernel's language. */
  async languageInfo(): Promise<Record<string, unknown> | undefined> {
    return (await this.#request("kernel_info_request", {})).content.language_info;
  }

  /** Runs code. Gives the kernel's reply, and everything that it broadcast meanwhile. */
  async run(code: string): Promise<{ reply: Message; broadcasts: Message[] }> {
    const marker = crypto.randomUUID();
    const runThenMark = async (): Promise<Message> => {
      const reply = await this.#execute(code);
      await this.#execute(`console.log("${marker}")`);
      return reply;
    };
    const done = Promise.all([runThenMark(), this.#broadcastsUntil(marker)]);
    const tooLate = sleep(MOST_MINUTES * 60_000, undefined, { ref: false }).then(() => {
      throw new Error(`The kernel gave no answer in ${MOST_MINUTES} minutes.`);
    });
    const [reply, broadcasts] = await Promise.race([done, tooLate]);
    return { reply, broadcasts };
  }

  /** A subscription takes effect late, and broadcasts are lost until then, so provoke some. */
  async #awaitSubscription(): Promise<void> {
    const heard = this.outputs.receive();
    for (let tries = 0; tries < 600; tries++) {
      await this.#execute("");
      if (await Promise.race([heard, sleep(100)])) return;
    }
    throw new Error("The kernel answers, but broadcasts nothing.");
  }

  async #broadcastsUntil(marker: string): Promise<Message[]> {
    const messages: Message[] = [];
    while (true) {
      const message = decode(await this.outputs.receive());
      if (message.content.text?.includes(marker)) return messages;
      messages.push(message);
    }
  }

  #execute(code: string): Promise<Message> {
    const settings = { silent: false, store_history: true, allow_stdin: false };
    return this.#request("execute_request", { code, user_expressions: {}, ...settings });
  }

  async #request(type: string, content: object): Promise<Message> {
    const header = {
      msg_id: crypto.randomUUID(),
      msg_type: type,
      session: "rerun",
      username: "",
      date: new Date().toISOString(),
      version: "5.3",
    };
    const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
    const signature = createHmac("sha256", this.key).update(parts.join("")).digest("hex");
    await this.shell.send([DELIMITER, signature, ...parts]);
    return decode(await this.shell.receive());
  }
}

function decode(parts: string[]): Message {
  const [_signature, header, _parent, _metadata, content] = parts.slice(
    parts.indexOf(DELIMITER) + 1,
  );
  return { type: JSON.parse(header).msg_type, content: JSON.parse(content) };
}

function freePorts(): Record<string, number> {
  const listeners = CHANNELS.map(() => Deno.listen({ hostname: "127.0.0.1", port: 0 }));
  const ports = listeners.map(({ addr }, n) => [`${CHANNELS[n]}_port`, addr.port]);
  for (const listener of listeners) listener.close();
  return Object.fromEntries(ports);
}

/** Keeps trying until the kernel listens, or has stopped. */
async function connect(
  port: number,
  type: "DEALER" | "SUB",
  stopped: AbortSignal,
): Promise<Socket> {
  while (true) {
    stopped.throwIfAborted();
    try {
      return await Socket.connect(port, type);
    } catch (error) {
      if (!(error instanceof Deno.errors.ConnectionRefused)) throw error;
      await sleep(50);
    }
  }
}

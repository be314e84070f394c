import { Buffer } from "node:buffer";

const MORE = 1, LONG = 2, COMMAND = 4;
const GREETING_LENGTH = 64;

/** As much of ZeroMQ's wire protocol (ZMTP 3.0) as it takes to talk to a kernel on loopback. */
export class Socket {
  readonly #reader: ReadableStreamBYOBReader;
  readonly #writer: WritableStreamDefaultWriter<Uint8Array>;

  private constructor(connection: Deno.Conn) {
    this.#reader = connection.readable.getReader({ mode: "byob" });
    this.#writer = connection.writable.getWriter();
  }

  static async connect(port: number, type: "DEALER" | "SUB"): Promise<Socket> {
    const socket = new Socket(await Deno.connect({ hostname: "127.0.0.1", port }));
    const greeting = Buffer.alloc(GREETING_LENGTH);
    greeting.write("\xff\0\0\0\0\0\0\0\0\x7f\x03\0NULL", "latin1");
    await socket.#writer.write(greeting);
    await socket.#read(GREETING_LENGTH);
    const ready = `\x05READY\x0bSocket-Type\0\0\0${String.fromCharCode(type.length)}${type}`;
    await socket.#writer.write(frame(ready, COMMAND));
    if (type === "SUB") await socket.send(["\x01"]); // Subscribes to every topic.
    return socket;
  }

  send(parts: string[]): Promise<void> {
    const frames = parts.map((part, n) => frame(part, n < parts.length - 1 ? MORE : 0));
    return this.#writer.write(Buffer.concat(frames));
  }

  /** The parts of the next message. Rejects if the other side has gone. */
  async receive(): Promise<string[]> {
    const parts: string[] = [];
    while (true) {
      const [flags] = await this.#read(1);
      const size = await this.#read(flags & LONG ? 8 : 1);
      const body = await this.#read(size.reduce((total, byte) => 256 * total + byte, 0));
      if (flags & COMMAND) continue;
      parts.push(new TextDecoder().decode(body));
      if (!(flags & MORE)) return parts;
    }
  }

  async #read(length: number): Promise<Uint8Array> {
    if (length === 0) return new Uint8Array();
    const { value } = await this.#reader.read(new Uint8Array(length), { min: length });
    if (value?.length !== length) {
      throw new Deno.errors.UnexpectedEof("The kernel stopped.");
    }
    return value;
  }
}

function frame(text: string, flags: number): Uint8Array {
  const body = Buffer.from(text);
  if (body.length < 256) {
    return Buffer.concat([Uint8Array.of(flags, body.length), body]);
  }
  const head = Buffer.alloc(9, flags | LONG);
  head.writeBigUInt64BE(BigInt(body.length), 1);
  return Buffer.concat([head, body]);
}

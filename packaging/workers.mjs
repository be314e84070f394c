// Proves that an install's workers do jobs. No answer could show it: when they fail, the main
// thread does their share. The argument is the path of that install's mailbox module.
import { deepStrictEqual, ok } from "node:assert";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { clusterPath, readNetworks } from "@grasscarp/grasscarp";

const { FINISHED, Mailbox } = await import(pathToFileURL(process.argv[2]).href);
const mailboxes = [], { postMessage } = Worker.prototype;
Worker.prototype.postMessage = function (buffer) {
  mailboxes.push(new Mailbox(buffer));
  postMessage.call(this, buffer);
};
const helped = () => mailboxes.some(({ flags }) => Atomics.load(flags, FINISHED) > 0);

const nets = await readNetworks("networks.npy");
const alone = await clusterPath(nets, { threads: 1 });
// On a busy machine, a path may be over before its worker has started.
for (let attempt = 0; attempt < 20 && !helped(); attempt++) {
  deepStrictEqual((await clusterPath(nets, { threads: 2 })).merges, alone.merges);
}
ok(helped(), "No worker finished a job.");

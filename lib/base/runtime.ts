// What the machine offers and allows, asked in a way that works in Deno, Node and a browser.

interface DenoPermissions {
  permissions: { querySync(request: object): { state: string } };
}

/** Whether Deno would grant this without stopping to ask. Other runtimes never ask. */
export function isPermitted(request: { name: "env" } | { name: "read"; path: URL }): boolean {
  const { Deno: deno } = globalThis as { Deno?: DenoPermissions };
  return !deno || deno.permissions.querySync(request).state === "granted";
}

export function coreCount(): number {
  return globalThis.navigator?.hardwareConcurrency ??
    globalThis.process?.getBuiltinModule?.("node:os").availableParallelism() ?? 1;
}

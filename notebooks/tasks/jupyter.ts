import { homedir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { InputError } from "../../lib/base/errors.ts";
import { KERNEL, kernelCommand } from "./setup.ts";

const WINDOWS = Deno.build.os === "windows";
const CACHE = join(
  Deno.env.get(WINDOWS ? "LOCALAPPDATA" : "XDG_CACHE_HOME") || join(homedir(), ".cache"),
  "grasscarp",
);
const ENVIRONMENT = join(CACHE, "jupyter");
const REQUIREMENT = "jupyterlab>=4,<5";

/** Makes a `jupyter` command that can see our kernel. */
export type Jupyter = (args: string[], options?: Deno.CommandOptions) => Deno.Command;

/** Finds Jupyter or installs it privately, and registers the running Deno as its kernel. */
export async function prepareJupyter(): Promise<Jupyter> {
  const program = await findJupyter();
  const env = {
    JUPYTER_PATH: searchedFirst("JUPYTER_PATH", await registerKernel()),
    PATH: searchedFirst("PATH", dirname(Deno.execPath())),
  };
  return (args, options) => new Deno.Command(program, { ...options, args, env });
}

async function findJupyter(): Promise<string> {
  const ours = inEnvironment("jupyter");
  for (const program of ["jupyter", ours]) {
    if (await succeeds(program, ["lab", "--version"], "null")) return program;
  }
  console.error(`JupyterLab was not found. Installing it, once, in ${ENVIRONMENT}`);
  if (await installWithUv() || await installWithPip()) return ours;
  throw new InputError(
    "Cannot install JupyterLab: that takes a network connection, and either uv or Python 3 with " +
      'its venv module (on Debian and Ubuntu, "apt install python3-venv"). Provide these, or ' +
      'install JupyterLab yourself with "pipx install --include-deps jupyterlab", and try again.',
  );
}

async function installWithUv(): Promise<boolean> {
  return await succeeds("uv", ["venv", "--quiet", "--allow-existing", ENVIRONMENT]) &&
    await succeeds("uv", ["pip", "install", "--quiet", "--python", ENVIRONMENT, REQUIREMENT]);
}

async function installWithPip(): Promise<boolean> {
  const install = ["install", "--quiet", "--disable-pip-version-check", REQUIREMENT];
  for (const python of ["python3", "python", "py"]) {
    if (await succeeds(python, ["-m", "venv", "--clear", ENVIRONMENT])) {
      return succeeds(inEnvironment("pip"), install);
    }
  }
  return false;
}

/** Writes the kernel's description where only our commands look, and gives that folder. */
async function registerKernel(): Promise<string> {
  const { name, ...description } = KERNEL;
  const argv = kernelCommand("{connection_file}");
  const folder = join(CACHE, "kernels", name);
  await Deno.mkdir(folder, { recursive: true });
  await Deno.writeTextFile(join(folder, "kernel.json"), JSON.stringify({ argv, ...description }));
  return CACHE;
}

function inEnvironment(program: string): string {
  return join(ENVIRONMENT, WINDOWS ? "Scripts" : "bin", program);
}

function searchedFirst(variable: string, folder: string): string {
  return [folder, Deno.env.get(variable)].filter(Boolean).join(delimiter);
}

async function succeeds(
  program: string,
  args: string[],
  output: "inherit" | "null" = "inherit",
): Promise<boolean> {
  try {
    const command = new Deno.Command(program, { args, stdout: output, stderr: output });
    return (await command.output()).success;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return false;
    throw error;
  }
}

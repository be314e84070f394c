/** Makes docs/api.md from the doc comments. */

import { deno } from "./project.ts";

export const ENTRY_POINTS = ["mod.ts", "lib/plot/mod.ts"];

/** The parts of the output of `deno doc --json` that are used. */
interface Documented {
  jsDoc?: { doc?: string; tags?: { kind: string }[] };
}
interface Parameter {
  kind: string;
  name?: string;
  optional?: boolean;
  readonly?: boolean;
  left?: Parameter;
}
interface Signature {
  params: Parameter[];
  returnType?: { repr?: string };
}
interface Member extends Documented {
  name: string;
  kind?: string;
  functionDef?: Signature;
}
export interface Export extends Documented {
  name: string;
  kind: string;
  location: { filename: string };
  def: Partial<Signature> & {
    constructors?: Signature[];
    properties?: Member[];
    methods?: Member[];
  };
}

/** The heading of each folder of lib/, in the page's order. */
const HEADINGS: Record<string, string> = {
  io: "Reading and writing",
  networks: "Networks",
  "networks/series": "Signals",
  analysis: "Analyses",
  inference: "Inference",
  "inference/monitor": "Anomalies and alarms",
  "convex/weights": "Fusion weights",
  convex: "The paper's estimator",
  "simulation/models": "Models and simulators",
  "simulation/baselines": "Rival methods",
  "simulation/metrics": "Scoring against the truth",
  plot: "Charts",
  base: "Errors",
};

const OPENING = `# API reference

<!-- Generated from the doc comments by \`deno task docs\`. -->

Import charts from \`@grasscarp/grasscarp/plot\`, and everything else from \`@grasscarp/grasscarp\`.
A \`?\` marks an optional argument. For every type, option and example, run \`deno task docs\` in a
clone and open \`docs/html/index.html\`.`;

/** Everything that the package exports. */
export async function listExports(): Promise<Export[]> {
  type Module = { symbols: { name: string; declarations: Omit<Export, "name">[] }[] };
  const { nodes } = JSON.parse(await deno(["doc", "--json", ...ENTRY_POINTS]));
  return Object.values<Module>(nodes).flatMap(({ symbols }) => symbols)
    .map(({ name, declarations }) => ({ name, ...declarations[0] }))
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
}

export function apiPage(exports: Export[]): Promise<string> {
  const sections = new Map(Object.keys(HEADINGS).map((folder) => [folder, [] as string[]]));
  for (const { name, kind, location, def, jsDoc } of exports) {
    if (kind !== "function" && kind !== "class") continue;
    const [, folder, inner] = location.filename.match(/.*\/lib\/(\w+)\/(\w+)/)!;
    const lines = sections.get(`${folder}/${inner}`) ?? sections.get(folder);
    if (!lines) throw new Error(`Give lib/${folder} a heading in docs/tools/api.ts.`);
    lines.push(item(kind === "function" ? call(name, def) : `class ${name}`, { jsDoc }));
    lines.push(...membersOf(def).map((line) => `  ${line}`));
  }
  const texts = [...sections].map(([key, lines]) => `## ${HEADINGS[key]}\n\n${lines.join("\n")}`);
  return deno(["fmt", "--ext=md", "-"], [OPENING, ...texts].join("\n\n"));
}

/** A class's items. `deno doc` gives no comments for the fields that a constructor declares. */
function membersOf({ constructors = [], properties = [], methods = [] }: Export["def"]): string[] {
  const fields = constructors.flatMap(({ params }) => params)
    .flatMap(({ readonly, name, left }) =>
      readonly || left?.readonly ? [`\`${name ?? left!.name}\``] : []
    );
  const documented = [...properties, ...methods].filter(({ name }) =>
    /^\w+$/.test(name) && name !== "toString"
  )
    .map((one) => item(one.kind === "method" ? call(one.name, one.functionDef!) : one.name, one));
  return [...fields.length > 0 ? [`- Fields: ${fields.join(", ")}.`] : [], ...documented];
}

function call(name: string, { params = [], returnType }: Partial<Signature>): string {
  const list = params.map(({ name, optional, left }) =>
    left ? `${left.name}?` : `${name}${optional ? "?" : ""}`
  );
  return `${returnType?.repr === "Promise" ? "await " : ""}${name}(${list.join(", ")})`;
}

/** A list item with the first sentence of a doc comment. */
function item(code: string, { jsDoc }: Documented): string {
  const [sentence] = (jsDoc?.doc ?? "").replace(/\s+/g, " ").trim().split(/(?<=\.) (?=[A-Z`])/);
  return `- \`${code}\`: ${sentence.replace(/\{@link (\w+)\}/g, "`$1`")}`;
}

// Plain writers for the formats that the library only reads. Each spells one network in a way
// chosen at random among those that its format takes to mean the same.
import { Buffer } from "node:buffer";
import { type Random, randomPermutation } from "../../lib/base/random.ts";
import { type Content, pick, zipped } from "./helpers.ts";

export interface Network {
  nodes: string[];
  matrix: number[][];
  directed: boolean;
}

export function shuffled<Item>(items: readonly Item[], random: Random): Item[] {
  return randomPermutation(items.length, random).map((n) => items[n]);
}

/** The edges in any order. An undirected one has either end first. */
function edges({ matrix, directed }: Network, random: Random): number[][] {
  const all = matrix.flatMap((row, i) => row.map((weight, j) => [i, j, weight]));
  const once = all.filter(([i, j, weight]) => weight !== 0 && (directed || i <= j));
  return shuffled(once, random).map(([i, j, w]) =>
    directed || random() < 0.5 ? [i, j, w] : [j, i, w]
  );
}

const lines = (rows: unknown[][], gap = " ") => rows.map((row) => `${row.join(gap)}\n`).join("");
const fromOne = (list: number[][]) => lines(list.map(([i, j, w]) => [i + 1, j + 1, w]));
const escaped = (text: string) => text.replace(/[^\w ]/gu, (mark) => `&#${mark.codePointAt(0)};`);
const kindOf = ({ directed }: Network) => directed ? "directed" : "undirected";
const labelled = ({ nodes, matrix }: Network) => [
  ["", ...nodes],
  ...matrix.map((row, i) => [nodes[i], ...row]),
];

/** A workbook from the XML of its sheets' rows, and of any further parts. */
export function workbook(
  sheets: Record<string, string>,
  { strings = "", styles = "", settings = "", hidden = "" } = {},
) {
  const links = (targets: string[][]) =>
    `<Relationships>${
      targets.map(([type, to], n) => `<Relationship Id="r${n}" Type="x/${type}" Target="${to}"/>`)
        .join("")
    }</Relationships>`;
  const titles = Object.keys(sheets);
  const listed = titles.map((title, n) =>
    `<sheet name="${title}" r:id="r${n}"${title === hidden ? ' state="hidden"' : ""}/>`
  );
  return zipped({
    "_rels/.rels": links([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook>${settings}<sheets>${listed.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": links([
      ...titles.map((_, n) => ["worksheet", `${n}.xml`]),
      ["sharedStrings", "/xl/strings.xml"],
      ["styles", "styles.xml"],
    ]),
    "xl/strings.xml": `<sst>${strings}</sst>`,
    "xl/styles.xml": `<styleSheet>${styles}</styleSheet>`,
    ...Object.fromEntries(titles.map((title, n) => [
      `xl/${n}.xml`,
      `<worksheet><sheetData>${sheets[title]}</sheetData></worksheet>`,
    ])),
  });
}

/** Rows of cells as a sheet holds them. A text that starts with "<" is a cell's own XML. */
export function sheet(rows: unknown[][]): string {
  const cell = (value: unknown) =>
    typeof value === "number"
      ? `<c><v>${value}</v></c>`
      : String(value).startsWith("<c")
      ? value
      : `<c t="inlineStr"><is><t>${escaped(String(value))}</t></is></c>`;
  return rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("");
}

function level4Matrix(name: string, rows: number[][], type: number, little: boolean): Buffer {
  const values = rows[0].flatMap((_, j) => rows.map((row) => row[j]));
  const bytes = Buffer.alloc(21 + name.length + 8 * values.length);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  [type + (little ? 0 : 1000), rows.length, rows[0].length, 0, name.length + 1]
    .forEach((field, n) => view.setUint32(4 * n, field, little));
  bytes.write(name, 20);
  values.forEach((value, n) => view.setFloat64(21 + name.length + 8 * n, value, little));
  return bytes;
}

type Writer = (network: Network, random: Random) => Content | Promise<Content>;

/** These name the nodes, so each file may list them in an order of its own. */
export const NAMING_WRITERS: Record<string, Writer> = {
  csv: (network) => lines(labelled(network).map((row) => row.map((cell) => `"${cell}"`)), ","),
  xlsx: (network) => workbook({ only: sheet(labelled(network)) }),
  graphml(network, random) {
    const nodes = network.nodes.map((name, n) =>
      `<node id="n${n}"><data key="l">${escaped(name)}</data></node>`
    );
    const links = edges(network, random).map(([i, j, w]) =>
      `<edge source="n${i}" target="n${j}">${w === 1 ? "" : `<data key="w">${w}</data>`}</edge>`
    );
    return `<graphml><key id="l" for="node" attr.name="label"/>
      <key id="w" for="edge" attr.name="${pick(["weight", "r"], random)}" attr.type="double">
      <default>1</default></key><graph edgedefault="${kindOf(network)}">
      ${shuffled([...nodes, ...links], random).join("")}</graph></graphml>`;
  },
  gexf(network, random) {
    const nodes = network.nodes.map((name, n) => `<node id="${n}" label="${escaped(name)}"/>`);
    const inline = random() < 0.5;
    const links = edges(network, random).map(([i, j, w]) =>
      `<edge source="${i}" target="${j}" type="${kindOf(network)}"` +
      (inline
        ? `${w === 1 ? "" : ` weight="${w}"`}/>`
        : `><attvalues><attvalue for="0" value="${w}"/></attvalues></edge>`)
    );
    const declared = inline ? "" : '<attribute id="0" title="r" type="double"/>';
    return `<gexf><graph><attributes class="edge">${declared}</attributes>
      <nodes>${nodes.join("")}</nodes><edges>${links.join("")}</edges></graph></gexf>`;
  },
  gml(network, random) {
    const key = pick(["weight", "value", "r"], random);
    const items = [
      `directed ${Number(network.directed)}`,
      ...network.nodes.map((name, n) => `node [ id ${n} label "${escaped(name)}" ]`),
      ...edges(network, random).map(([i, j, w]) => `edge [ source ${i} target ${j} ${key} ${w} ]`),
    ];
    return `graph [ ${shuffled(items, random).join(pick([" ", "\n# note\n"], random))} ]`;
  },
  json: (network, random) =>
    JSON.stringify({
      directed: network.directed,
      nodes: network.nodes.map((id) => ({ id })),
      [pick(["links", "edges"], random)]: edges(network, random).map(([i, j, weight]) => (
        { source: network.nodes[i], target: network.nodes[j], weight }
      )),
    }),
  pajek(network, random) {
    const vertices = shuffled(network.nodes.map((name, n) => [n + 1, `"${name}"`]), random);
    const listed = `${network.directed ? "*Arcs" : "*edges"}\n${fromOne(edges(network, random))}`;
    return `*Vertices ${vertices.length}\n${lines(vertices)}` +
      pick([listed, `*Matrix\n${lines(network.matrix)}`], random);
  },
  dl(network, random) {
    const { matrix, directed } = network, names = network.nodes.map((name) => `"${name}"`);
    const listed = `labels:\n${names}\ndata:\n`,
      arcs = edges({ ...network, directed: true }, random);
    return `DL N=${names.length}\n` + pick([
      listed + lines(matrix),
      `format = edgelist1\n${listed}${fromOne(arcs)}`,
      `labels embedded\ndata:\n${lines([names, ...matrix.map((row, i) => [names[i], ...row])])}`,
      ...directed ? [] : [
        `format lowerhalf ${listed}${lines(matrix.map((row, i) => row.slice(0, i + 1)))}`,
        `format=uh ${listed}${lines(matrix.map((row, i) => row.slice(i)), "\n")}`,
      ],
    ], random);
  },
  mat(network, random) {
    const { nodes, matrix } = network, little = random() < 0.5, p = nodes.length;
    const entries = edges({ ...network, directed: true }, random).map((
      [i, j, w],
    ) => [i + 1, j + 1, w]);
    const codes = nodes.map((name) => [...name.padEnd(20)].map((letter) => letter.charCodeAt(0)));
    return Buffer.concat(shuffled([
      level4Matrix("regions", codes, 1, little),
      random() < 0.5
        ? level4Matrix("A", matrix, 0, little)
        : level4Matrix("A", [...entries, [p, p, 0]], 2, little),
    ], random));
  },
};

/** These only number the nodes. */
export const NUMBERING_WRITERS: Record<string, Writer> = {
  mtx(network, random) {
    const { matrix, directed } = network, p = matrix.length, entries = edges(network, random);
    const down = matrix.flatMap((_, j) => matrix.slice(directed ? 0 : j).map((row) => [row[j]]));
    const kind = `real ${directed ? "general" : "symmetric"}\n${p} ${p}`;
    return "%%MatrixMarket matrix " + pick([
      `coordinate ${kind} ${entries.length}\n${fromOne(entries)}`,
      `array ${kind}\n${lines(down)}`,
    ], random);
  },
  npy({ matrix }, random) {
    const p = matrix.length, fortran = random() < 0.5;
    const shape = pick([[p, p], [1, p, p], [p, 1, p], [1, p, p, 1]], random);
    const header = `{'descr': '<f8', 'fortran_order': ${
      fortran ? "True" : "False"
    }, 'shape': (${shape})}`;
    const values = matrix.flatMap((row, i) =>
      row.map((weight, j) => fortran ? matrix[j][i] : weight)
    );
    return Buffer.concat([
      Buffer.from(`\x93NUMPY\x01\0${String.fromCharCode(header.length)}\0${header}`, "latin1"),
      new Uint8Array(Float64Array.from(values).buffer),
    ]);
  },
};

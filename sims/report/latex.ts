// The score tables as LaTeX, for a paper.
import { type Study, titleOf } from "../study.ts";
import { fixed } from "./numbers.ts";
import { type Run, type Score, scoreTables, type Table, tallyText } from "./tables.ts";

/** `\@classoptionslist` is \relax until a document class is loaded. */
const OPENING = String
  .raw`% Input this file in a document that loads booktabs, or compile it as it is.
\expandafter\ifx\csname @classoptionslist\endcsname\relax
  \documentclass{article}
  \usepackage[landscape,margin=1cm]{geometry}
  \usepackage{booktabs}
  \def\endofstudytables{\end{document}}
  \def\startofstudytables{\begin{document}}
\else
  \def\endofstudytables{}
  \def\startofstudytables{}
\fi
\startofstudytables`;

const READING = "Means ± standard errors. Bold marks a method that beats every other in paired " +
  "tests at the 5% level.";

export function latexTables(run: Run): string {
  const tables = run.studies.flatMap((study) =>
    scoreTables(run, study).map((table) => toLatex(table, study))
  );
  return `${[OPENING, ...tables, String.raw`\endofstudytables`].join("\n\n")}\n`;
}

function toLatex({ caption, columns, rows }: Table<string | Score>, study: Study): string {
  const line = (cells: (string | Score)[]): string =>
    `    ${
      cells.map((cell) => typeof cell === "string" ? latexText(cell) : scoreLatex(cell)).join(" & ")
    } \\\\`;
  const alignments = columns.map((_, n) => typeof rows[0]?.[n] === "string" ? "l" : "r").join("");
  return [
    String.raw`\begin{table}[htbp]`,
    String.raw`  \centering\small`,
    String.raw`  \caption{${latexText(`${titleOf(study)}. ${caption} ${READING}`)}}`,
    String.raw`  \smallskip`,
    String.raw`  \begin{tabular}{${alignments}}`,
    String.raw`    \toprule`,
    line(columns),
    String.raw`    \midrule`,
    ...rows.map(line),
    String.raw`    \bottomrule`,
    String.raw`  \end{tabular}`,
    String.raw`\end{table}`,
  ].join("\n");
}

function scoreLatex({ summary, failed, isBest, digits, tallied }: Score): string {
  if (!summary) return failed > 0 ? `${failed} failed` : "--";
  const error = summary.count > 1 && !tallied ? ` ± ${fixed(summary.standardError, digits)}` : "";
  const mean = latexText(tallied ? tallyText(summary) : fixed(summary.mean, digits));
  return (isBest ? String.raw`\textbf{${mean}}` : mean) + latexText(error) +
    (failed > 0 ? ` (${failed} failed)` : "");
}

const GREEK = {
  "α":
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma " +
    "sigma tau upsilon varphi chi psi omega",
  "Γ": "Gamma Delta - - - Theta - - Lambda - - Xi - Pi - - Sigma - Upsilon Phi - Psi Omega",
};

/** What pdfLaTeX cannot set as it stands. Other letters pass through, for XeLaTeX or LuaLaTeX. */
const REPLACEMENTS = new Map([
  ...[..."#$%&_{}"].map((sign) => [sign, `\\${sign}`] as const),
  // After \\ these would be read as its options.
  ...[..."[]*"].map((sign) => [sign, `{${sign}}`] as const),
  ...Object.entries({
    "\\": "textbackslash",
    "^": "textasciicircum",
    "~": "textasciitilde",
    "<": "textless",
    ">": "textgreater",
    "|": "textbar",
    "`": "textasciigrave",
  }).map(([sign, name]) => [sign, `\\${name}{}`] as const),
  ...Object.entries({
    "−": "-",
    "±": "\\pm",
    "×": "\\times",
    "∞": "\\infty",
    "≤": "\\le",
    "≥": "\\ge",
    "≠": "\\ne",
    "≈": "\\approx",
    "√": "\\surd",
    "ℓ": "\\ell",
    "‖": "\\|",
    "→": "\\to",
  }).map(([sign, math]) => [sign, `$${math}$`] as const),
  ...Object.entries(GREEK).flatMap(([first, names]) =>
    names.split(" ").flatMap((name, n) =>
      name === "-"
        ? []
        : [[String.fromCodePoint(first.codePointAt(0)! + n), `$\\${name}$`] as const]
    )
  ),
]);

/** Text that LaTeX prints as it is. */
export function latexText(text: string): string {
  return Array.from(text.replace(/\s+/g, " "), (sign) => REPLACEMENTS.get(sign) ?? sign).join("")
    .replaceAll("-", (dash, at, whole) => whole[at + 1] === "-" ? "-{}" : dash)
    .replaceAll('"', String.raw`\texttt{"}`);
}

import { THEMES } from "../plot/colours.ts";

/** The page's style sheet. host.ts sets `data-theme`, and `framed` inside a notebook. */
export const STYLE = `
:root {
  color-scheme: light;
  --page: #f4f5f7; --card: ${THEMES.light.paper}; --line: #d9dde3; --ink: ${THEMES.light.ink}; --soft: #57606a;
  --accent: #0b6bcb; --alarm: #b42318;
}
:root[data-theme="dark"] {
  color-scheme: dark;
  --page: #0d0f12; --card: ${THEMES.dark.paper}; --line: #343b45; --ink: ${THEMES.dark.ink}; --soft: #a3adba;
  --accent: #6cb2ff; --alarm: #ff9b8f;
}
* { box-sizing: border-box; }
html { background: var(--page); color: var(--ink); font: 14px/1.4 system-ui, sans-serif; }
html.framed { overflow: hidden; }
body {
  display: grid; grid-template-columns: 210px minmax(0, 1fr); gap: 16px; align-items: start;
  max-width: 1480px; margin: 0 auto; padding: 16px;
}
h1 { margin: 0; font-size: 18px; }
h1 span { font-weight: 400; color: var(--soft); }
h2 { display: inline; margin: 0 8px 0 0; font-size: 14px; }
p { margin: 0; font-size: 12px; color: var(--soft); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }

input { accent-color: var(--accent); margin: 0; }
input[type="range"] { width: 100%; height: 24px; cursor: pointer; }
button, select {
  padding: 5px 10px; border: 1px solid var(--line); border-radius: 6px;
  background: var(--card); color: inherit; font: inherit; cursor: pointer;
}
button:hover, select:hover { border-color: var(--accent); }

aside { position: sticky; top: 16px; display: grid; gap: 16px; }
fieldset { display: grid; gap: 8px; min-width: 0; margin: 0; padding: 0; border: 0; }
legend {
  padding: 0 0 6px; color: var(--soft);
  font-size: 11px; font-weight: 600; letter-spacing: 0.08em; text-transform: uppercase;
}
.field { display: grid; grid-template-columns: 1fr auto; align-content: start; }
.field span { font-weight: 600; font-variant-numeric: tabular-nums; }
.field input, .field select { grid-column: 1 / -1; width: 100%; }
.field select { margin: 3px 0 4px; padding-inline: 4px; }
footer { display: grid; gap: 8px; }

main { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 10px; }
section { padding: 10px 14px; border: 1px solid var(--line); border-radius: 10px; background: var(--card); }
section > h2 + p { display: inline; }
section > div { margin-top: 6px; }
section svg { display: block; margin: auto; }
#penalty, #failure, #source, section:has(#networks) { grid-column: 1 / -1; }
#failure { color: var(--alarm); font-size: 14px; }
#failure:empty { display: none; }

#penalty { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 4px 12px; align-items: center; }
#penalty::after { content: ""; width: 100%; order: 1; }
#penalty > :is(#play, #lambda, label) { order: 2; }
#penalty > label { display: flex; gap: 6px; font-size: 12px; }
#cut { margin-left: auto; font-variant-numeric: tabular-nums; white-space: nowrap; }
#play { width: 68px; }
#lambda { flex: 1 1 160px; }
#working { flex: 1 1 0; overflow: hidden; color: var(--soft); font-size: 12px; white-space: nowrap; visibility: hidden; }
#progress { width: 80px; height: 10px; margin-left: 8px; accent-color: var(--accent); }
/* Quick runs end before these delays, so nothing flickers. */
[aria-busy="true"] #working { visibility: visible; transition: visibility 0s 0.5s; }
[aria-busy="true"] section:not(#penalty) { opacity: 0.5; transition: opacity 0.2s 0.5s; }

#networks { display: flex; flex-wrap: wrap; gap: 6px 18px; }
#networks figure { flex-basis: 0; min-width: 120px; margin: 0; }
#networks figure div { display: grid; grid-template-columns: repeat(auto-fit, minmax(30px, 1fr)); gap: 3px; }
#networks figcaption { font-size: 11px; color: var(--soft); }
#networks canvas { width: 100%; max-width: 60px; border: 1px solid; border-radius: 3px; }

table { width: 100%; margin-top: 6px; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
th, td { padding: 10px 0 10px 8px; text-align: right; font-weight: 400; }
th:first-child { padding-left: 0; text-align: left; }
thead th { color: var(--soft); font-size: 11px; vertical-align: bottom; }
tbody tr { border-top: 1px solid var(--line); --bar: var(--soft); }
tbody tr:nth-child(-n + 2) { --bar: var(--accent); }
tbody tr:first-child > * { font-weight: 600; }
.strip { display: flex; height: 8px; margin-top: 4px; column-gap: 1px; }
.strip i { flex: 1; }
tbody th { width: 40%; }
td:has(.bar) { width: 20%; }
#notices { margin-top: 8px; }
.bar { height: 10px; min-width: 1px; border-radius: 2px; background: var(--bar); }

#copy { float: right; padding-block: 2px; }
pre { clear: both; margin: 0; padding-top: 4px; overflow-x: auto; font: 12px/1.5 ui-monospace, monospace; }
.framed pre { max-height: 15em; }

@media (max-width: 860px) {
  body { grid-template-columns: minmax(0, 1fr); padding: 10px; }
  body, aside { gap: 6px 16px; }
  aside { position: static; grid-template-columns: repeat(4, minmax(0, 1fr)); }
  fieldset { display: contents; }
  legend, footer p { display: none; }
  h1 { grid-column: 1 / -2; }
  footer { grid-row: 1; grid-column: -2; }
}
@media (max-width: 620px) {
  aside { grid-template-columns: repeat(2, minmax(0, 1fr)); }
  main { grid-template-columns: minmax(0, 1fr); }
}
`;

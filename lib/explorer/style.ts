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
body { max-width: 1480px; margin: 0 auto; padding: 16px; }
main {
  display: grid; grid-template: "header answer" auto "aside answer" auto "aside panels" 1fr / 210px minmax(0, 1fr);
  gap: 10px 16px; align-items: start;
}
header { grid-area: header; display: flex; flex-wrap: wrap; gap: 4px 6px; align-items: center; }
header button { padding: 2px 10px; font-size: 12px; }
h1 { flex: 1 1 auto; margin: 0; font-size: 17px; }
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
button:disabled { opacity: 0.5; cursor: default; }
button:enabled:hover, select:hover { border-color: var(--accent); }

input:not([type]), input[type="number"] {
  width: 100%; min-width: 0; padding: 4px 6px; border: 1px solid var(--line); border-radius: 6px;
  background: var(--card); color: inherit; font: 13px/1.4 ui-monospace, monospace;
}
button[aria-pressed="true"] { border-color: var(--accent); box-shadow: 0 0 0 1px var(--accent); }
[hidden] { display: none !important; }
.dropping { outline: 3px dashed var(--accent); outline-offset: -6px; }

aside {
  grid-area: aside; position: sticky; top: 0; display: grid; gap: 14px; max-height: 100vh; margin: -4px; padding: 4px;
  overflow-y: auto; scrollbar-width: thin;
}
fieldset { display: grid; gap: 5px; min-width: 0; margin: 0; padding: 0; border: 0; }
legend {
  padding: 0 0 4px; color: var(--soft);
  font-size: 11px; font-weight: 600; letter-spacing: 0.08em; text-transform: uppercase;
}
.field { display: grid; grid-template-columns: 1fr auto; align-content: start; font-size: 13px; }
.field span { font-weight: 600; font-variant-numeric: tabular-nums; }
.field:not(.switch) :is(input, select) { grid-column: 1 / -1; width: 100%; }
.field input[type="range"] { height: 18px; }
.field select { margin-top: 2px; padding: 3px 4px; }
.field:has(> :disabled) { opacity: 0.5; }
.switch { align-items: center; }
footer { display: grid; gap: 8px; }
#about, #data > p, .buttons button, li, .fault, #failure, #warning { overflow-wrap: anywhere; }

#panels { grid-area: panels; display: grid; grid-template-columns: minmax(0, 1fr); gap: 10px; }
#fit { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 10px; }
section { position: relative; padding: 10px 14px; border: 1px solid var(--line); border-radius: 10px; background: var(--card); }
section > h2 + p { display: inline; }
section > div, section > canvas { margin-top: 6px; }
section > canvas { display: block; width: 100%; }
section svg { display: block; margin: auto; }
#ticks { margin: 0; overflow: hidden; }
#penalty, .wide { grid-column: 1 / -1; }
#failure, #warning, .fault { color: var(--alarm); }
#failure, #warning { font-size: 14px; }
:is(#failure, #warning, #findings, .fault):empty { display: none; }
/* It is seen wherever the button that caused it is. */
#warning {
  position: fixed; inset: auto 16px 16px; z-index: 2; width: fit-content; margin: auto; padding: 8px 14px;
  border: 1px solid var(--alarm); border-radius: 8px; background: var(--card);
}
.failed #fit { opacity: 0.4; }
.option { display: block; font-size: 12px; }

#answer { grid-area: answer; align-self: stretch; display: flex; flex-wrap: wrap; gap: 6px 28px; align-content: start; align-items: start; }
#answer > * { width: 100%; margin: 0; }
#answer > #warning { width: fit-content; margin: auto; }
#answer > :is(#scores, #findings) { flex: 1 1 340px; width: auto; }
#headline { display: flex; gap: 8px; align-items: center; }
#headline h2 { font-size: 19px; line-height: 1.25; }
#findings { color: inherit; font-size: 13px; }
/* The sentences come in two rounds, and what is below them should stay put. */
#scores + #findings { min-height: 10.5em; }
.buttons { font-size: 12px; }
.buttons button { padding: 3px 8px; }

.fields { display: grid; grid-template-columns: repeat(auto-fill, minmax(180px, 1fr)); gap: 6px 14px; margin-bottom: 10px; }
.scroll { max-height: 26em; overflow: auto; }
::placeholder { font: 12px system-ui, sans-serif; }
#preview caption { white-space: nowrap; }
#preview td { font: 12px/1.2 ui-monospace, monospace; white-space: nowrap; }
#preview select { padding: 2px; font-size: 13px; color: var(--ink); }
.report h2 { display: block; }
.report h3 { margin: 10px 0 0; font-size: 13px; }
.report figure, .report svg { margin: 0; }

#cards { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(340px, 100%), 1fr)); gap: 10px 24px; }
.card { grid-template-columns: 84px 1.5fr 1fr 1fr; gap: 4px 8px; align-content: start; }
.card label { min-width: 0; color: var(--soft); font-size: 11px; }
.card label > * { display: block; width: 100%; color: var(--ink); }
.card select { padding: 4px; font-size: 13px; }
.preview { grid-row: span 2; }
.preview, #networks canvas { display: block; width: 100%; image-rendering: pixelated; }
.formula, .blocks, .fault { grid-column: 2 / -1; }
.blocks { display: grid; gap: 2px; }
.blocks input[type="number"] { padding: 2px; appearance: textfield; text-align: center; }
.blocks input::-webkit-inner-spin-button { display: none; }

#penalty { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 4px 12px; align-items: center; }
#penalty::after { content: ""; width: 100%; order: 1; }
#penalty > :is(#play, #lambda, label) { order: 2; font-size: 13px; }
#levels, #chips, .buttons { display: flex; flex-wrap: wrap; gap: 6px; align-items: center; }
#adjusted { margin-left: auto; }
#cut { font-variant-numeric: tabular-nums; white-space: nowrap; }
#play { width: 68px; }
#lambda { flex: 1 1 160px; }
#working { flex: 1 1 0; overflow: hidden; color: var(--soft); font-size: 12px; white-space: nowrap; text-align: right; }
progress { width: 80px; height: 10px; margin-left: 8px; accent-color: var(--accent); }
/* Quick runs end before these delays, so nothing flickers. */
#working { animation: 0s 0.5s backwards appear; }
@keyframes appear { from { visibility: hidden; } }
.computing :is(#fit, #headline h2, #scores, #findings) { opacity: 0.5; transition: opacity 0.2s 0.5s; }

#chips button { padding: 2px 8px; font-size: 12px; }
#chips i { display: inline-block; width: 9px; height: 9px; margin-right: 6px; border-radius: 50%; }
#networks { display: flex; flex-wrap: wrap; gap: 3px; }
#networks button { flex: 1 1 28px; max-width: 60px; padding: 1px; border-radius: 3px; }

table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
caption { color: var(--soft); font-size: 12px; text-align: left; }
th, td { padding: 3px 14px 3px 0; text-align: left; font-weight: 400; }
thead th { color: var(--soft); font-size: 12px; vertical-align: bottom; }
tbody tr { border-top: 1px solid var(--line); }
#scores caption { caption-side: bottom; }
#scores tr > * { padding-right: 8px; white-space: nowrap; }
#scores tr > :nth-child(n + 3) { text-align: right; }
#scores tbody tr:first-child > * { font-weight: 600; }
.strip { display: block; width: 100%; min-width: 20px; height: 10px; image-rendering: pixelated; }
td:has(.strip) { width: 40%; max-width: 0; }
ul { margin: 4px 0 0; padding-left: 18px; color: var(--soft); font-size: 12px; }

#copy, #reset { float: right; padding-block: 0; }
pre { clear: both; margin: 0; padding-top: 4px; overflow-x: auto; font: 12px/1.5 ui-monospace, monospace; }
.framed pre { max-height: 15em; }

@media (max-width: 860px) {
  body { padding: 10px; }
  main { grid-template: "header" "answer" "aside" "panels" / minmax(0, 1fr); }
  #scores + #findings { min-height: 14em; }
  aside { position: static; gap: 6px; max-height: none; }
  aside fieldset, footer { grid-template-columns: repeat(auto-fill, minmax(140px, 1fr)); gap: 4px 16px; align-items: center; }
}
@media (max-width: 620px) {
  #fit { grid-template-columns: minmax(0, 1fr); }
  #answer > #scores { flex-basis: 0; min-width: 100%; }
}
`;

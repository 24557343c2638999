/** Black on white, so that it prints as it looks. */
export const PAGE_STYLE = `
body { font: 15px/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; color: #1a1a1a; background: #fff; max-width: 720px; margin: 40px auto; padding: 0 20px; overflow-wrap: anywhere; }
h1 { font-size: 1.7em; line-height: 1.2; margin: 0 0 .4em; }
h2 { font-size: 1.1em; margin: 1.8em 0 .5em; break-after: avoid; }
p { margin: .5em 0; }
.headline { font-size: 1.2em; border-left: 4px solid #2b5d8c; padding: .1em 0 .1em .7em; margin: 0 0 1em; }
.alert { border: 1.5px solid #8a4b00; padding: .3em .7em; }
.rows { overflow-x: auto; margin: .8em 0; }
table { border-collapse: collapse; min-width: 60%; font-variant-numeric: tabular-nums; }
th, td { padding: .22em .6em; text-align: right; vertical-align: top; }
td { white-space: nowrap; }
th { overflow-wrap: break-word; }
.text { text-align: left; white-space: normal; overflow-wrap: break-word; }
.whole { white-space: nowrap; }
.long { overflow-wrap: anywhere; min-width: 9em; }
thead th { border-top: 1.5px solid; border-bottom: 1px solid; vertical-align: bottom; }
tbody th { font-weight: normal; }
tbody tr:nth-child(even) { background: #f3f4f6; }
tbody tr:last-child > * { border-bottom: 1px solid; }
tfoot { font-weight: bold; display: table-row-group; }
tr, figure, dl, .short { break-inside: avoid; }
figure { margin: 1.6em 0; }
svg { display: block; max-width: 100%; height: auto; }
dl { display: grid; grid-template-columns: fit-content(30%) 1fr; gap: .2em 1.2em; margin: .5em 0; }
dt { font-weight: 600; }
dd { margin: 0; }
pre { white-space: pre-wrap; }
@page { margin: 18mm 16mm; }
@media print { body { font-size: 10pt; margin: 0; padding: 0; max-width: none; } .rows { overflow: visible; } }
`;

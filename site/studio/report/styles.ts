/** No page size is set, so the report takes the printer's: A4 or Letter. */
export const styles = `
@page { margin: 15mm 16mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif; color: #586474; } }
html { color-scheme: light; color: #1b2430; background: #fff; font: 10pt / 1.4 -apple-system, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif; }
body { max-width: 190mm; margin: 0 auto; }
@media screen { html { font-size: 14px; } body { max-width: 820px; padding: 24px 16px; } .scrolls { overflow-x: auto; } }
h1, p, dd, .name { overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.9em; line-height: 1.2; }
h2 { margin: 1.2em 0 0.4em; font-size: 1.2em; break-after: avoid; }
p, dl, dd, figure { margin: 0; }
.muted, dt, figcaption, thead { color: #586474; }
.good { color: #15713f; } .info { color: #1763c6; } .warn { color: #8f5200; } .bad { color: #c02b26; }
.figures { display: flex; flex-wrap: wrap; gap: 0.3em 2.4em; margin: 0.9em 0 0.4em; }
.figures dd { font-size: 1.5em; font-weight: 600; line-height: 1.2; }
figure { margin-top: 0.9em; }
.frame { padding: 1px; border: 1px solid #dfe3e9; }
.frame svg { display: block; width: 100%; height: auto; }
figcaption { margin-top: 0.3em; font-size: 0.85em; }
figure, tr, .together { break-inside: avoid; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.2em 0.9em 0.2em 0; border-bottom: 1px solid #dfe3e9; text-align: left; vertical-align: top; }
th { font-weight: 600; }
tr > :last-child { padding-right: 0; }
.assumptions th { width: 7em; }
.bill { margin-top: 0.4em; font-size: 0.92em; }
.bill.wide { font-size: 0.8em; }
.bill .name { min-width: 6em; }
.bill tr > :first-child { width: 1%; }
.n { text-align: right; }
td.n { white-space: nowrap; }
thead th { border-bottom-color: #1b2430; vertical-align: bottom; }
.lead { break-after: avoid; }
.total { font-weight: 600; break-before: avoid; }
.total > * { border-top: 2px solid #1b2430; border-bottom: 0; }
`;

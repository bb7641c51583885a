// The bill of materials as a table. Every figure is read from the solver's CSV, so the two cannot disagree.

import { csvParseRows } from "d3-dsv";
import type { Instance, Result } from "../../api/index.ts";
import { demandName, nodeName, topology } from "../../components/model/instance.ts";
import { figure } from "../../components/model/words.ts";
import { type Markup, markup } from "./markup.ts";

/** The columns of figures, in order. Those that no row fills are left out. */
const headings = {
  km: "km",
  cable: "Cable",
  capacity: "Capacity",
  count: "Count",
  cablePrice: "Whole cables",
  traffic: "Traffic",
  buildCost: "Building",
  routingCost: "Routing",
  cost: "Cost",
};

export function billTable(instance: Instance, result: Result, csv: string): Markup {
  // Not csvParse, which compiles code, as a strict content policy forbids.
  const [names, ...lines] = csvParseRows(csv.replace(/^\ufeff/, ""));
  const rows = lines.map((cells) => Object.fromEntries(names.map((name, i) => [name, cells[i]])));
  const columns = Object.entries(headings).flatMap(([key, heading]) => {
    const values = rows.flatMap((row) => (row[key] ? Number(row[key]) : []));
    return values.length > 0 ? { key, heading, format: formatFor(values) } : [];
  });
  const figures = (row: Record<string, string>) =>
    columns.map(({ key, format }) => markup`<td class="n">${row[key] && format(Number(row[key]))}</td>`);
  const skipped = result.skipped.toSorted((a, b) => a - b);
  // Names come from the instance, since the CSV guards them against spreadsheets.
  const ends = ({ edge }: Record<string, string>) =>
    edge
      ? topology(instance).ends[Number(edge)].map((node) => markup`<td class="name">${nodeName(instance, node)}</td>`)
      : markup`<td class="name" colspan="2">${demandName(instance, skipped.shift() as number)}</td>`;
  return markup`<table class="${columns.length > 6 ? "bill wide" : "bill"}">
<thead><tr><th class="n">Edge</th><th>From</th><th>To</th><th>Status</th>${columns.map(({ heading }) => markup`<th class="n">${heading}</th>`)}</tr></thead>
<tbody>
${rows.slice(0, -1).map((row) => markup`<tr><td class="n muted">${row.edge}</td>${ends(row)}<td>${row.status}</td>${figures(row)}</tr>\n`)}
<tr class="total"><td></td><th colspan="3" scope="row">Total</th>${figures(rows[rows.length - 1])}</tr>
</tbody></table>`;
}

/** Gives a column one number of decimals, so that its digits line up, unless that would round a figure to nothing. */
function formatFor(values: number[]): (value: number) => string {
  if (values.some((value) => (value > 0 && value < 0.01) || value >= 1e15)) return figure;
  const decimals = [0, 1].find((n) => values.every((value) => Number(value.toFixed(n)) === value)) ?? 2;
  return new Intl.NumberFormat("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals }).format;
}

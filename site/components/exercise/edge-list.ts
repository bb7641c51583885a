// The edges as checkboxes: for screen readers, and for a finger on a crowded drawing.

import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Instance } from "../../api/index.ts";
import { edgeName, hasDelays } from "../model/instance.ts";
import { statusNames } from "../model/planning-fields.ts";
import { counted, figure } from "../model/words.ts";

/** Nobody picks from a longer list. */
const MAX_ROWS = 300;

export function edgeList(instance: Instance, design: readonly number[], toggle: (edge: number) => void) {
  if (instance.edges.length > MAX_ROWS) return nothing;
  const [lengths, delays] = [instance.objective === "buy-at-bulk", hasDelays(instance)];
  const rows = instance.edges.map(
    ({ cost = 0, length = 0, delay = 0, cables, status }, edge) => html`<tr>
      <td><label class="check">
        <input type="checkbox" .checked=${live(design.includes(edge))} ?disabled=${Boolean(status)} @change=${() => toggle(edge)} />
        ${edgeName(instance, edge)}
      </label></td>
      <td>${status && status !== "required" ? statusNames[status] : cables ? counted(cables.length, "cable") : figure(cost)}</td>
      ${lengths ? html`<td>${cables ? "" : figure(length)}</td>` : nothing}
      ${delays ? html`<td>${figure(delay)}</td>` : nothing}
    </tr>`,
  );
  return html`<details>
    <summary>Pick from a list</summary>
    <table class="figures">
      <tr><th>Edge</th><th>Cost</th>${lengths ? html`<th>Length</th>` : nothing}${delays ? html`<th>Delay</th>` : nothing}</tr>
      ${rows}
    </table>
  </details>`;
}

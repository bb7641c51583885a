// A table's first rows under their role pickers, and the question that an ambiguous file asks.

import { css, html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Table, TableKind } from "../../api/index.ts";
import { controlValue } from "../../components/base/element.ts";
import { counted, figure, listed } from "../../components/model/words.ts";
import { type Columns, roleName, rolesOf, splitKey, withKind, withRole } from "./roles.ts";

/** Enough rows to tell what a column holds, with room left for the rest of the dialog. */
const SHOWN_ROWS = 4;

/** A table may have thousands of columns. Past this many, only those with a role are shown. */
const SHOWN_COLUMNS = 100;

const kinds: Record<TableKind, string> = { edges: "Edges", nodes: "Nodes", demands: "Demands", unused: "Not used" };

const rolesName = (roles: string[]) => roles.map(roleName).join(" + ");

export const tableStyles = css`
  .table { gap: 6px; overflow-wrap: anywhere; }
  .table > .row select { width: auto; }
  .table h3 .muted { font-weight: 400; white-space: nowrap; }
  .cells { position: relative; overflow-x: auto; border: 1px solid var(--hop-line); border-radius: 8px; }
  .cells :is(th, td) { max-width: 220px; padding: 2px 10px; text-align: left; }
  .cells :is(th, td) + :is(th, td) { border-left: 1px solid var(--hop-line); }
  .cells thead td { padding: 6px 5px 2px; }
  .cells th { border-bottom: 1px solid var(--hop-line); color: inherit; font-size: 13px; font-weight: 600; }
  .cells select { field-sizing: content; width: auto; min-width: 100%; border-color: var(--hop-accent); background: var(--hop-tint); }
  .cells .unused { background: var(--hop-page); color: var(--hop-muted); }
  .cells .unused select { border: 1px dashed var(--hop-edge); background: none; }
  .question { padding: 12px; border: 1px solid var(--hop-warn); border-radius: 8px; overflow-wrap: anywhere; }
  .question button { padding-block: 4px; text-align: left; }
`;

/** A list to choose from, which always shows `value`, whatever was picked before. */
export function select(label: string, value: string, options: [string, string][], pick: (value: string) => void) {
  return html`<select aria-label=${label} @change=${(event: Event) => pick(controlValue(event))}>
    ${options.map(([key, text]) => html`<option value=${key} .selected=${live(key === value)}>${text}</option>`)}
  </select>`;
}

/** `change` gets a function from the choices so far to the new ones. */
export function tablePreview(table: Table, title: string, change: (edit: (columns: Columns) => Columns) => void) {
  const columns = table.columns
    .map((name, index) => ({ name, index, roles: rolesOf(table, name) }))
    .filter(({ index, roles }) => index < SHOWN_COLUMNS || roles.length > 0);
  const look = (roles: string[]) => (roles.length > 0 ? "clip" : "clip unused");
  const picker = (name: string, roles: string[]) => {
    const options = table.roles.map((role): [string, string] => [role, roleName(role)]);
    if (roles.length > 1) options.unshift([roles.join(), rolesName(roles)]);
    return select(`Role of ${name}`, roles.join(), [["", "Not used"], ...options], (role) =>
      change((chosen) => withRole(chosen, table, name, role)),
    );
  };
  const setKind = (kind: string) => change((chosen) => withKind(chosen, table, kind as TableKind));
  const unused = columns.filter(({ roles }) => roles.length === 0).map(({ name }) => name);
  // A wide table scrolls, so its roles may be out of sight.
  const used = columns.flatMap(({ name, roles }) =>
    roles.length > 0 ? html`${rolesName(roles)}: <b>${name}</b>. ` : [],
  );
  const hidden = table.columns.length - columns.length;
  return html`<section class="table stack" role="group" aria-label=${title}>
    <div class="row">
      <h3 class="grow">${title} <span class="muted">${counted(table.rows, "row")}</span></h3>
      <label class="check"><span>Read as</span>${select(`Read ${title} as`, table.kind, Object.entries(kinds), setKind)}</label>
    </div>
    <div class="cells" tabindex="0" role="group" aria-label="First rows">
      <table>
        <thead>
          ${table.kind === "unused" ? nothing : html`<tr>${columns.map(({ name, roles }) => html`<td class=${look(roles)}>${picker(name, roles)}</td>`)}</tr>`}
          <tr>${columns.map(({ name, roles }) => html`<th scope="col" class=${look(roles)} title=${name}>${name}</th>`)}</tr>
        </thead>
        <tbody>
          ${table.sample.slice(0, SHOWN_ROWS).map((row) => html`<tr>${columns.map(({ index, roles }) => html`<td class=${look(roles)}>${row[index]}</td>`)}</tr>`)}
        </tbody>
      </table>
    </div>
    ${unused.length > 0 && table.kind !== "unused" ? html`<p class="caption">${used}Not used: ${listed(unused, 12)}.</p>` : nothing}
    ${hidden > 0 ? html`<p class="caption">${figure(hidden)} more are neither shown nor used.</p>` : nothing}
  </section>`;
}

/** The rival readings of an ambiguous file, each a button. */
export function question(choices: Columns[], choose: (choice: Columns) => void) {
  if (choices.length === 0) return nothing;
  const [table] = splitKey(Object.keys(choices[0])[0]);
  const inWords = ([key, name]: [string, string]) =>
    `${roleName(splitKey(key)[1])}: ${name ? `“${name}”` : "no column"}`;
  return html`<div class="question stack" role="group" aria-labelledby="question">
    <p id="question" role="alert"><b>${table ? `“${table}”` : "This table"} can be read in more than one way.</b> Which is right?</p>
    <div class="row">
      ${choices.map((choice) => html`<button @click=${() => choose(choice)}>${Object.entries(choice).map(inWords).join(", ")}</button>`)}
    </div>
  </div>`;
}

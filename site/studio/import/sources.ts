// The files and pasted texts of an import, and the ways to add one.

import { css, html, nothing } from "lit";
import { controlValue } from "../../components/base/element.ts";
import { icon, iconButton } from "../../components/base/icons.ts";
import { fileButton } from "../dialogs/dialog.ts";
import type { Source } from "./reading.ts";

export const sourceStyles = css`
  .sources { gap: 6px; }
  .sources .row button { font-size: 13px; }
  .source { display: flex; align-items: start; }
  .sources .list { gap: 0 16px; }
  .source:has(details) { width: 100%; }
  .source summary, .source p { padding: 6px 0; color: inherit; font-size: 13px; overflow-wrap: anywhere; }
`;

export interface SourceActions {
  set(sources: Source[]): void;
  add(files: File[], nodesOnly?: boolean): void;
  paste(): void;
}

export function sourceList(sources: Source[], { set, add, paste }: SourceActions) {
  const item = (source: Source, index: number) => {
    const { name, data, nodesOnly } = source;
    const retype = (event: Event) =>
      set(sources.map((each) => (each === source ? { name, data: controlValue(event) } : each)));
    // The file of nodes cannot stand alone.
    const removable = nodesOnly || sources.some((other) => other !== source && !other.nodesOnly);
    return html`<div class="source">
      ${
        typeof data === "string"
          ? html`<details class="grow" ?open=${index > 0}>
              <summary>Edit the ${name}</summary>
              <textarea rows="5" spellcheck="false" aria-label=${name} .value=${data} @input=${retype}
                placeholder=${"From,To,Status\nLeeds,York,built"}></textarea>
            </details>`
          : html`<p class="grow">${name}${nodesOnly ? ", for its nodes" : ""}</p>`
      }
      ${removable ? iconButton("trash", `Remove ${name}`, () => set(sources.filter((other) => other !== source))) : nothing}
    </div>`;
  };
  return html`<div class="sources stack" role="group" aria-label="Files">
    <div class="row list">${sources.map(item)}</div>
    <div class="row">
      ${fileButton([icon("plus"), "Add files"], (...files) => add(files), { multiple: true })}
      ${fileButton([icon("plus"), "Add a file of nodes"], (file) => add([file], true))}
      <button title="Such as the links that are already built" @click=${paste}>${icon("plus")}Paste another table</button>
      
    </div>
  </div>`;
}

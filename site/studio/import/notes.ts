import { css, html, LitElement, nothing } from "lit";
import { property } from "lit/decorators.js";
import type { Instance } from "../../api/index.ts";
import { define } from "../../components/base/element.ts";
import { iconButton } from "../../components/base/icons.ts";
import { common } from "../../components/base/theme.ts";
import { countOf } from "../../components/model/instance.ts";
import { counted, listed } from "../../components/model/words.ts";
import type { Sheet } from "../workspace.ts";
import { needsReview, notesOf } from "./reading.ts";

/** How many nodes, edges and demands there are, in words. Built edges are counted too. */
export function counts(instance: Instance): string {
  const built = instance.edges.filter(({ status }) => status === "built").length;
  const [nodes, edges, demands] = (["node", "edge", "demand"] as const).map((kind) =>
    counted(countOf(instance, kind), kind),
  );
  return `${nodes}, ${edges}${built > 0 ? ` (${built} already built)` : ""}, ${demands}`;
}

/** What was read and what was guessed, and the next step. It fires `close`, `demands` and `reopen`. */
@define("hop-import-notes")
export class HopImportNotes extends LitElement {
  @property({ attribute: false }) sheet!: Sheet;

  static override styles = [
    common,
    css`
      section { display: flex; align-items: start; gap: 6px; padding: 8px 6px 8px 14px; background: var(--hop-tint); }
      .stack { gap: 0; }
      h3 .muted { font-weight: 400; }
      h3 { flex: 1 1 280px; }
      ul { max-height: 96px; padding-left: 18px; overflow: auto; overflow-wrap: anywhere; }
    `,
  ];

  override render() {
    const { instance, imported } = this.sheet;
    if (!imported) return nothing;
    const fire = (name: string) => () => this.dispatchEvent(new Event(name));
    const names = imported.sources.filter(({ data }) => data !== "").map(({ name }) => name);
    const notes = notesOf(imported.parsed);
    const lacksDemands = instance.demands.length === 0;
    // Notes that the dialog has shown are folded away.
    return html`<section aria-label="Import notes">
      <div class="stack grow">
        <div class="row">
          <h3>Read ${listed(names)}${names.length === 1 ? ` as ${imported.parsed.format}` : ""}<span class="muted"> · now ${counts(instance)}</span></h3>
          ${lacksDemands ? html`<button class="primary" @click=${fire("demands")}>Choose demands</button>` : nothing}
          <button aria-haspopup="dialog" @click=${fire("reopen")}>Change import…</button>
        </div>
        <details ?hidden=${notes.length === 0} ?open=${!needsReview(imported)}>
          <summary>${counted(notes.length, "note")}</summary>
          <ul class="muted" tabindex="0" aria-label="Notes">${notes.map((note) => html`<li>${note}</li>`)}</ul>
        </details>
      </div>
      ${iconButton("close", "Hide the notes", fire("close"))}
    </section>`;
  }
}

import { css, html, LitElement, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import type { ParseOptions } from "../api/index.ts";
import { controlValue, define, messageOf } from "../components/base/element.ts";
import { iconButton } from "../components/base/icons.ts";
import { common } from "../components/base/theme.ts";
import { topology } from "../components/model/instance.ts";
import { counted } from "../components/model/words.ts";
import { type Imported, reimport } from "./importing.ts";
import type { Sheet, Workspace } from "./workspace.ts";

/** What was read from a file and what was guessed, with the choices that it leaves. It fires `close` and `demands`. */
@define("hop-import-notes")
export class HopImportNotes extends LitElement {
  @property({ attribute: false }) workspace!: Workspace;
  @property({ attribute: false }) sheet!: Sheet;
  @state() private error = "";

  static override styles = [
    common,
    css`
      section { display: flex; align-items: start; gap: 6px; padding: 8px 6px 8px 14px; background: var(--hop-tint); }
      .stack { gap: 4px; padding-top: 5px; }
      ul { max-height: 96px; padding-left: 18px; overflow: auto; overflow-wrap: anywhere; }
      .choices { gap: 6px 16px; }
      select { width: auto; max-width: 200px; }
    `,
  ];

  override render() {
    const { instance, imported } = this.sheet;
    if (!imported) return nothing;
    const { notes, format, instance: read } = imported.parsed;
    const fire = (name: string) => () => this.dispatchEvent(new Event(name));
    const counts = [
      counted(topology(read).nodes.length, "node"),
      counted(read.edges.length, "edge"),
      counted(read.demands.length, "demand"),
    ];
    return html`<section aria-label="Import notes">
      <div class="stack grow">
        <h3>Read ${imported.options.filename ?? "the text"} as ${format}: ${counts.join(", ")}</h3>
        ${notes.length > 0 ? html`<ul class="muted" tabindex="0" aria-label="Notes">${notes.map((note) => html`<li>${note}</li>`)}</ul>` : nothing}
        <div class="row choices">
          ${instance.demands.length === 0 ? html`<button class="primary" @click=${fire("demands")}>Choose demands</button>` : nothing}
          ${instance.edges === read.edges ? this.choices(imported) : nothing}
        </div>
        ${this.error && html`<p class="bad" role="alert">${this.error}</p>`}
      </div>
      ${iconButton("close", "Hide the notes", fire("close"))}
    </section>`;
  }

  /** These read the edges again, so they are offered only until an edge is edited. */
  private choices(imported: Imported) {
    const { costField, costFields, twins } = imported.parsed;
    const { mergeTwins = false } = imported.options;
    const choose = async (changes: ParseOptions) => {
      try {
        const again = await reimport(imported, changes);
        const { sheet } = this.workspace;
        if (sheet.imported !== imported) return;
        this.workspace.edit({ instance: { ...sheet.instance, edges: again.parsed.instance.edges } }, again);
        this.error = "";
      } catch (error) {
        this.error = messageOf(error);
      }
    };
    const columns = html`<label class="check">Cost column
      <select @change=${(event: Event) => choose({ costField: controlValue(event) })}>
        ${costField ? nothing : html`<option selected disabled>Choose one</option>`}
        ${costFields.map((name) => html`<option value=${name} .selected=${name === costField}>${name}</option>`)}
      </select></label>`;
    const merge = html`<label class="check">
      <input type="checkbox" .checked=${mergeTwins} @change=${() => choose({ mergeTwins: !mergeTwins })} />Merge opposite edges
    </label>`;
    return [
      costFields.some((name) => name !== costField) ? columns : nothing,
      twins > 0 || mergeTwins ? merge : nothing,
    ];
  }
}

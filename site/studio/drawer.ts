import { css, html, LitElement, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import type { Result } from "../api/index.ts";
import { controlValue, define, emit } from "../components/base/element.ts";
import { icon, iconButton } from "../components/base/icons.ts";
import { common } from "../components/base/theme.ts";
import { countOf, emptyInstance, type Item } from "../components/model/instance.ts";
import { counted } from "../components/model/words.ts";
import { withNewRow } from "./rows.ts";
import "./table.ts";

/** The tables, folded away under the drawing until wanted. It fires `demands` to ask for the demand maker. */
@define("hop-drawer")
export class HopDrawer extends LitElement {
  @property({ attribute: false }) instance = emptyInstance;
  @property({ attribute: false }) result?: Result;
  @property({ attribute: false }) selection?: Item;
  @state() private kind?: Item["kind"];
  @state() private filter = "";

  static override styles = [
    common,
    css`
      :host { border-top: 1px solid var(--hop-line); background: var(--hop-surface); }
      section > .row { padding: 5px 8px 5px 14px; font-size: 13px; }
      .kinds { gap: 2px; margin-right: auto; }
      .kinds .caption { margin-right: 6px; }
      .kinds button { padding: 0 8px; }
      input[type="search"] { flex: 1 1 90px; width: 90px; max-width: 170px; }
      hop-table { height: min(260px, 32vh); }
    `,
  ];

  private show(kind: Item["kind"] | undefined): void {
    this.kind = kind;
    this.filter = "";
  }

  override render() {
    const { instance, kind } = this;
    return html`<section aria-label="Tables">
      <div class="row">
        <div class="row kinds">
          <span class="caption">Tables</span>
          ${(["node", "edge", "demand"] as const).map(
            (
              each,
            ) => html`<button class="quiet" aria-pressed=${each === kind} @click=${() => this.show(each === kind ? undefined : each)}>
              ${counted(countOf(instance, each), each)}
            </button>`,
          )}
        </div>
        ${kind && this.actions(kind)}
      </div>
      ${
        kind &&
        html`<hop-table .instance=${instance} .result=${this.result} .selection=${this.selection} .kind=${kind} .filter=${this.filter}></hop-table>`
      }
    </section>`;
  }

  private actions(kind: Item["kind"]) {
    const { instance } = this;
    const tooFew = kind !== "node" && countOf(instance, "node") < 2;
    const add = () => {
      this.filter = "";
      emit(this, "hop-edit", { instance: withNewRow(instance, kind) });
      emit(this, "hop-select", { kind, index: countOf(instance, kind) });
    };
    const filter = (event: Event) => {
      this.filter = controlValue(event);
    };
    const rule = html`<button ?disabled=${tooFew} @click=${() => this.dispatchEvent(new Event("demands"))}>Make many…</button>`;
    return html`
      <input type="search" aria-label="Filter by name" placeholder="Filter by name" .value=${this.filter} @input=${filter} />
      <button ?disabled=${tooFew} @click=${add}>${icon("plus")}Add ${kind}</button>
      ${kind === "demand" ? rule : nothing} ${iconButton("down", "Hide the table", () => this.show(undefined))}
    `;
  }
}

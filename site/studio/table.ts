import { css, html, LitElement, nothing, type PropertyValues } from "lit";
import { property, query, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import type { Instance, Result } from "../api/index.ts";
import { define, emit } from "../components/base/element.ts";
import { iconButton } from "../components/base/icons.ts";
import { common } from "../components/base/theme.ts";
import "../components/field.ts";
import { remove } from "../components/model/edit.ts";
import { emptyInstance, type Item, sameItem } from "../components/model/instance.ts";
import { figure } from "../components/model/words.ts";
import { ReportController } from "../components/report.ts";
import { cellsOf, orderOf, type Readout, readoutsOf, type Sort } from "./rows.ts";

/** The height of every row in pixels, which is what lets the table draw only those in view. */
const ROW = 32;
/** Rows drawn at once: a screenful and a margin on both sides for Tab to move into. */
const WINDOW = 28;
const MARGIN = 6;

/** An editable table of the nodes, edges or demands. It fires `hop-edit` and `hop-select`. */
@define("hop-table")
export class HopTable extends LitElement {
  @property({ attribute: false }) instance = emptyInstance;
  @property({ attribute: false }) result?: Result;
  @property({ attribute: false }) selection?: Item;
  @property() kind: Item["kind"] = "edge";
  @property() filter = "";
  @state() private sort?: Sort;
  @state() private first = 0;
  @query(".scroller") private scroller!: HTMLElement;
  private order: number[] = [];
  private readouts: Readout[] = [];
  private traffic?: number[];
  private readonly verifier = new ReportController(this, () => ({
    instance: this.instance,
    result: this.kind === "edge" ? this.result : undefined,
  }));

  static override styles = [
    common,
    css`
      .scroller { position: relative; height: 100%; overflow: auto; overflow-anchor: none; scroll-padding-top: ${ROW}px; }
      table { min-width: 760px; table-layout: fixed; border-collapse: separate; border-spacing: 0; }
      td, th { height: ${ROW}px; padding: 0 2px; text-align: left; white-space: nowrap; box-shadow: inset 0 -1px var(--hop-line); }
      thead th { position: sticky; top: 0; z-index: 2; background: var(--hop-surface); }
      :is(td, th) button { min-height: 26px; height: 26px; padding: 0 8px; vertical-align: middle; }
      :is(td, th) .square { padding: 0; color: var(--hop-muted); }
      .number { width: 64px; padding-left: 12px; }
      .action { width: 46px; }
      .name { width: 17%; }
      .wide { min-width: 1060px; }
      .wide .name, .wide .long { width: 124px; }
      .readout { padding-left: 11px; }
      .selected { background: var(--hop-tint); }
      .selected .number { box-shadow: inset 3px 0 var(--hop-accent); color: inherit; font-weight: 600; }
      .spacer td { height: 0; box-shadow: none; }
      p { padding: 14px; }
    `,
  ];

  private edit = (instance: Instance) => emit(this, "hop-edit", { instance });

  override willUpdate(changed: PropertyValues): void {
    const { instance, kind, result } = this;
    const traffic = this.verifier.report?.traffic;
    if (changed.has("kind")) this.sort = undefined;
    if (
      traffic !== this.traffic ||
      ["instance", "result", "kind", "filter", "sort"].some((name) => changed.has(name))
    ) {
      this.traffic = traffic;
      this.readouts = readoutsOf(instance, kind, result, traffic);
      this.order = orderOf(instance, kind, this.readouts, this.filter, this.sort);
    }
  }

  override updated(changed: PropertyValues): void {
    const { scroller, selection } = this;
    if (["kind", "filter", "sort"].some((name) => changed.has(name))) scroller.scrollTop = 0;
    if (selection?.kind !== this.kind || !(changed.has("selection") || changed.has("kind"))) return;
    const top = this.order.indexOf(selection.index) * ROW;
    if (top >= 0)
      scroller.scrollTop = Math.min(top, Math.max(scroller.scrollTop, top + 2 * ROW - scroller.clientHeight));
  }

  override render() {
    const { instance, kind, order } = this;
    const first = Math.max(0, Math.min(this.first, order.length - WINDOW));
    const rows = order.slice(first, first + WINDOW);
    const spacer = (count: number) =>
      html`<tr class="spacer" aria-hidden="true" .style=${`height: ${count * ROW}px`}><td></td></tr>`;
    const onScroll = () => {
      this.first = Math.floor(this.scroller.scrollTop / ROW) - MARGIN;
    };
    return html`<div class="scroller" @scroll=${onScroll}>
      ${
        order.length === 0
          ? html`<p class="muted">No ${kind}s${this.filter ? " match the filter" : " yet"}.</p>`
          : html`<table class=${instance.version === 2 && kind !== "node" ? "wide" : ""} aria-label="${kind}s" aria-rowcount=${order.length + 1}>
              <thead>${this.head([...cellsOf(instance, { kind, index: order[0] }, this.edit), ...this.readouts])}</thead>
              <tbody>
                ${spacer(first)}
                ${repeat(
                  rows,
                  (index) => `${kind} ${index}`,
                  (index, i) => this.row({ kind, index }, first + i),
                )}
                ${spacer(order.length - first - rows.length)}
              </tbody>
            </table>`
      }
    </div>`;
  }

  private head(columns: { label: string; numeric?: boolean; commit?: unknown }[]) {
    const { sort } = this;
    return html`<tr>
      <th class="number">#</th>
      ${columns.map(({ label, numeric, commit }, column) => {
        const direction = sort?.column !== column ? undefined : sort.descending ? "descending" : "ascending";
        const cycle = () => {
          this.sort = direction === "descending" ? undefined : { column, descending: direction === "ascending" };
        };
        return html`<th class=${column < 2 ? "name" : commit && !numeric ? "long" : ""} aria-sort=${direction ?? nothing}>
          <button class="quiet" title="Sort" @click=${cycle}>${label}${direction && (sort?.descending ? " ↓" : " ↑")}</button>
        </th>`;
      })}
      <th class="action"><span class="unseen">Delete</span></th>
    </tr>`;
  }

  private row(item: Item, position: number) {
    const name = `${item.kind} ${item.index}`;
    const selected = sameItem(item, this.selection);
    const select = () => selected || emit(this, "hop-select", item);
    const erase = () => this.edit(remove(this.instance, item));
    return html`<tr class=${selected ? "selected" : ""} aria-rowindex=${position + 2} @focusin=${select} @pointerdown=${select}>
      <th class="number" scope="row">${item.index}</th>
      ${cellsOf(this.instance, item, this.edit).map(
        (field) => html`<td><hop-field cell="${field.label} of ${name}" .field=${field}></hop-field></td>`,
      )}
      ${this.readouts.map((readout) => {
        const value = readout.value(item.index);
        return html`<td class="readout">${typeof value === "number" ? figure(value) : value}</td>`;
      })}
      <td>${iconButton("trash", `Delete ${name}`, erase)}</td>
    </tr>`;
  }
}

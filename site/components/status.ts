import { css, html, LitElement, nothing } from "lit";
import { property } from "lit/decorators.js";
import type { EdgeStatus, Instance, Result } from "../api/index.ts";
import { define, emit } from "./base/element.ts";
import { common } from "./base/theme.ts";
import { marksEdges, statusKeys, type Tool } from "./graph/tools.ts";
import { setStatus, toggleStatus } from "./model/edit.ts";
import { emptyInstance, meetsLimits, sameProblem } from "./model/instance.ts";
import { statusNames } from "./model/planning-fields.ts";
import { priceInWords } from "./model/price.ts";
import { defaultSettings } from "./model/settings.ts";
import { RunController } from "./run.ts";

const meanings: Record<EdgeStatus, string> = {
  built: "In every design, at no cost",
  required: "In every design, at its cost",
  forbidden: "In no design",
};

/** An edge's status and its price, for which it solves again with the edge as a candidate. It fires `hop-edit`. */
@define("hop-status")
export class HopStatus extends LitElement {
  @property({ attribute: false }) instance = emptyInstance;
  @property({ attribute: false }) edge = 0;
  @property({ attribute: false }) result?: Result;
  @property({ attribute: false }) settings = defaultSettings;
  @property({ type: Boolean }) editable = false;
  @property() tool: Tool = "select";
  @property({ attribute: false }) useTool: (tool: Tool) => void = () => {};

  private readonly baseline = new RunController(this);
  /** What `baseline` is the run for. */
  private priced?: { instance: Instance; edge: number };

  static override styles = [
    common,
    css`
      .stack { gap: 6px; }
      .row { flex-wrap: nowrap; gap: 4px; }
      button { flex: auto; min-height: 26px; padding: 0 4px; font-size: 12px; white-space: nowrap; }
      .price { padding: 8px 10px; border-radius: 7px; background: var(--hop-tint); font-size: 13px; }
      @media (pointer: coarse) { button { min-height: 38px; } }
    `,
  ];

  override willUpdate(): void {
    const { instance, edge, priced, settings } = this;
    if (priced?.edge === edge && sameProblem(priced.instance, instance)) return;
    if (priced) this.baseline.clear();
    this.priced = instance.edges[edge].status && this.comparable ? { instance, edge } : undefined;
    if (!this.priced) return;
    // Stop does not reach this run, so it is kept short.
    const timeLimit = Math.min(settings.timeLimit, defaultSettings.timeLimit);
    this.baseline.solve(setStatus(instance, edge, undefined), { method: "auto", timeLimit, seed: settings.seed });
  }

  private get comparable(): boolean {
    return meetsLimits(this.result) || this.result?.status === "infeasible";
  }

  private price(status: EdgeStatus): string {
    const { result, state, error } = this.baseline.run;
    if (!this.result || !this.comparable) return "Its price shows once there is a design within the limits.";
    const pending = state === "running" ? "Working out its price…" : "There was too little time to work out its price.";
    return priceInWords(this.result, result, status === "built") ?? error ?? pending;
  }

  override render() {
    const { instance, edge, editable } = this;
    const { status } = instance.edges[edge];
    const toggle = (each: EdgeStatus) => {
      const mark = () => {
        emit(this, "hop-edit", { instance: toggleStatus(instance, edge, each) });
        if (marksEdges(this.tool)) this.useTool(each === status ? "select" : each);
      };
      return html`<button aria-pressed=${each === status} title="${meanings[each]} (${statusKeys[each].toUpperCase()})"
        @click=${mark}>${statusNames[each]}</button>`;
    };
    const repeating = status === this.tool;
    const more = html`<button aria-pressed=${repeating} @click=${() => this.useTool(repeating ? "select" : (status as Tool))}>
      Mark more edges like this
    </button>`;
    // The inspector grows upwards, so with the price above them the buttons stay under the pointer.
    return html`<div class="stack">
      ${
        status &&
        html`<div class="price stack">
          <p role="status">${editable ? nothing : html`<b>${statusNames[status]}.</b> `}${this.price(status)}</p>
          ${editable ? more : nothing}
        </div>`
      }
      ${editable ? html`<div class="row" role="group" aria-label="Status">${(Object.keys(statusNames) as EdgeStatus[]).map(toggle)}</div>` : nothing}
    </div>`;
  }
}

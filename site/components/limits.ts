import { css, html, LitElement, nothing } from "lit";
import { property } from "lit/decorators.js";
import type { Instance, Objective } from "../api/index.ts";
import { controlValue, define, emit } from "./base/element.ts";
import { iconButton } from "./base/icons.ts";
import { common } from "./base/theme.ts";
import "./field.ts";
import { type LimitKey, patch, setLimit, withLimit } from "./model/edit.ts";
import { limitFields } from "./model/fields.ts";
import { emptyInstance, hasDelays } from "./model/instance.ts";
import { planningLimitFields } from "./model/planning-fields.ts";
import { counted } from "./model/words.ts";

/** Where the buttons start from when there is no hop limit. */
const FIRST_LIMIT = 4;

/** The instance's limits and objective, with delay and protection folded away until they are used. It fires `hop-edit`. */
@define("hop-limits")
export class HopLimits extends LitElement {
  @property({ attribute: false }) instance = emptyInstance;
  /** Which controls to show, with spaces between: any of `hops`, `k`, `objective`, `delay` and `protection`. */
  @property() show = "hops k objective delay protection";
  private unfolded = false;

  static override styles = [
    common,
    css`
      .grid { display: grid; grid-template-columns: repeat(auto-fill, minmax(128px, 1fr)); gap: 8px; }
      .stepper { display: flex; align-items: start; gap: 2px; }
      .stepper button { margin-top: 20px; border-color: var(--hop-line); }
      .stepper hop-field { margin-right: 2px; white-space: nowrap; }
      p, details { grid-column: 1 / -1; }
      details { margin-block: -4px; }
      details .grid { margin-bottom: 4px; }
      p button { min-height: 24px; padding: 0 6px; }
    `,
  ];

  private edit = (instance: Instance) => emit(this, "hop-edit", { instance });

  private shown = (name: string) => this.show.split(/\s+/).includes(name);

  /** Whether any demand must survive a failure. */
  private get protects(): boolean {
    return [this.instance, ...this.instance.demands].some(({ k = 1 }) => k > 1);
  }

  override render() {
    const { instance, edit, shown, protects } = this;
    const { hops, objective = "build" } = instance;
    const fields = limitFields(instance, edit);
    const step = (by: number) => () => edit(setLimit(instance, "hops", hops === undefined ? FIRST_LIMIT : hops + by));
    const setObjective = (event: Event) => edit(patch(instance, { objective: controlValue(event) as Objective }));
    return html`<div class="grid">
      <div class="stepper" ?hidden=${!shown("hops")}>
        <hop-field class="grow" .field=${fields.hops}></hop-field>
        ${iconButton("minus", "One hop fewer", step(-1), (hops ?? Infinity) <= 1)} ${iconButton("plus", "One hop more", step(1))}
      </div>
      <label ?hidden=${!shown("objective")} title="Buy-at-bulk also charges each demand its amount × the length of its route">
        <span>Objective</span>
        <select @change=${setObjective}>
          <option value="build" .selected=${objective === "build"}>Build cost</option>
          <option value="buy-at-bulk" .selected=${objective === "buy-at-bulk"}>Buy-at-bulk</option>
        </select>
      </label>
      <label ?hidden=${!shown("k")} title=${fields.k.hint as string}>
        <span>Failures to survive</span>
        <select @change=${(event: Event) => fields.k.commit(controlValue(event))}>
          ${[...new Set([1, 2, 3, 4, 5, 6, instance.k ?? 1])].map(
            (k) => html`<option value=${k} .selected=${k === (instance.k ?? 1)}>${k - 1 || "None"} (k = ${k})</option>`,
          )}
        </select>
      </label>
      <hop-field ?hidden=${!shown("k")} .field=${{ ...fields.backupHops, disabled: !protects }}></hop-field>
      ${shown("hops") ? this.overrides("hops", "limit") : nothing}
      ${shown("delay") || shown("protection") ? this.planning() : nothing}
    </div>`;
  }

  private planning() {
    const { instance, edit, shown, protects } = this;
    const { maxDelay, backupDelay, failures, protection } = planningLimitFields(instance, edit);
    const fields = [
      ...(shown("delay") ? [maxDelay, { ...backupDelay, disabled: !protects }] : []),
      ...(shown("protection") ? [failures, protection].map((field) => ({ ...field, disabled: !protects })) : []),
    ];
    const used = hasDelays(instance) || instance.maxDelay !== undefined || instance.failures || instance.protection;
    // It opens by itself, but does not shut under the hand that has just cleared a field.
    this.unfolded ||= Boolean(used) || !(shown("delay") && shown("protection"));
    return html`<details ?open=${this.unfolded}>
      <summary>${shown("delay") ? `Delay${shown("protection") ? " and protection" : ""}` : "Protection"}</summary>
      <div class="grid">
        ${fields.map((field) => html`<hop-field .field=${field}></hop-field>`)}
        ${shown("delay") ? this.overrides("maxDelay", "delay limit") : nothing}
        ${shown("delay") && instance.maxDelay !== undefined && !hasDelays(instance) ? html`<p class="caption">No edge has a delay yet. Select one to give it.</p>` : nothing}
        ${shown("protection") && !protects ? html`<p class="caption">Protection needs a failure to survive.</p>` : nothing}
      </div>
    </details>`;
  }

  private overrides(key: LimitKey, name: string) {
    const { instance } = this;
    const own = instance.demands.filter((demand) => demand[key] !== undefined).length;
    if (own === 0) return nothing;
    return html`<p class="caption">
      The ${name} is overridden by ${counted(own, "demand")}.
      <button @click=${() => this.edit(withLimit(instance, key, instance[key]))}>Use it for all</button>
    </p>`;
  }
}

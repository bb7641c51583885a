import { css, html, LitElement, nothing } from "lit";
import { property } from "lit/decorators.js";
import type { Instance, Objective } from "../api/index.ts";
import { controlValue, define, emit } from "./base/element.ts";
import { iconButton } from "./base/icons.ts";
import { common } from "./base/theme.ts";
import "./field.ts";
import { patch, setHops, withHopLimit } from "./model/edit.ts";
import { limitFields } from "./model/fields.ts";
import { emptyInstance } from "./model/instance.ts";
import { counted } from "./model/words.ts";

/** Where the buttons start from when there is no hop limit. */
const FIRST_LIMIT = 4;

/** The instance's hop limit, k, backup hops and objective. It fires `hop-edit`. */
@define("hop-limits")
export class HopLimits extends LitElement {
  @property({ attribute: false }) instance = emptyInstance;
  /** Which controls to show, with spaces between: any of `hops`, `k` and `objective`. */
  @property() show = "hops k objective";

  static override styles = [
    common,
    css`
      .grid { display: grid; grid-template-columns: repeat(auto-fill, minmax(128px, 1fr)); gap: 8px; }
      .stepper { display: flex; align-items: start; gap: 2px; }
      .stepper button { margin-top: 20px; border-color: var(--hop-line); }
      .stepper hop-field { margin-right: 2px; white-space: nowrap; }
      p { grid-column: 1 / -1; }
      p button { min-height: 24px; padding: 0 6px; }
    `,
  ];

  private edit = (instance: Instance) => emit(this, "hop-edit", { instance });

  override render() {
    const { instance, edit } = this;
    const { hops, objective = "build" } = instance;
    const fields = limitFields(instance, edit);
    const shown = (name: string) => this.show.split(/\s+/).includes(name);
    const step = (by: number) => () => edit(setHops(instance, hops === undefined ? FIRST_LIMIT : hops + by));
    const own = instance.demands.filter((demand) => demand.hops !== undefined).length;
    const protects = (instance.k ?? 1) > 1 || instance.demands.some((demand) => (demand.k ?? 1) > 1);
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
      ${
        own > 0 && shown("hops")
          ? html`<p class="caption">
              The limit is overridden by ${counted(own, "demand")}.
              <button @click=${() => edit(withHopLimit(instance, hops))}>Use it for all</button>
            </p>`
          : nothing
      }
    </div>`;
  }
}

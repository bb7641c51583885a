import { css, html, LitElement, nothing } from "lit";
import { property } from "lit/decorators.js";
import type { Method } from "../api/index.ts";
import { controlValue, define, emit } from "./base/element.ts";
import { icon } from "./base/icons.ts";
import { common } from "./base/theme.ts";
import "./constants.ts";
import "./field.ts";
import { numberField } from "./model/fields.ts";
import { defaultSettings, methodNames, type Settings } from "./model/settings.ts";

/** The fields for the time limit and the seed. */
export function settingFields(settings: Settings, set: (changes: Partial<Settings>) => void) {
  return {
    time: numberField("Seconds", settings.timeLimit, (timeLimit) => set({ timeLimit }), {
      min: 0.01,
      max: 86_400,
      required: true,
      hint: "The time limit",
    }),
    seed: numberField("Seed", settings.seed, (seed) => set({ seed }), {
      whole: true,
      required: true,
      hint: "The same seed makes the same random choices",
    }),
  };
}

/** Method, time limit, seed, Solve and Stop. It fires `hop-settings`, `hop-solve` and `hop-stop`. */
@define("hop-controls")
export class HopControls extends LitElement {
  @property({ attribute: false }) settings = defaultSettings;
  @property({ type: Boolean }) running = false;
  /** Which settings to show, with spaces between: any of `method`, `time` and `seed`. */
  @property() show = "method time seed";

  static override styles = [
    common,
    css`
      .all { display: flex; flex-wrap: wrap; align-items: end; gap: 10px 8px; }
      .settings { display: flex; flex: 3 1 auto; flex-wrap: wrap; gap: 8px; align-items: start; max-width: 100%; }
      label { flex: 3 0 auto; }
      select { width: auto; }
      hop-field { flex: 1 1 56px; width: 56px; }
      .buttons { flex: 1 1 200px; flex-wrap: nowrap; }
      .buttons button { min-height: 36px; }
      .play-icon, .stop-icon { fill: currentColor; }
      hop-constants { width: 100%; }
    `,
  ];

  override render() {
    const { method } = this.settings;
    const shown = (name: string) => this.show.split(/\s+/).includes(name);
    const set = (changes: Partial<Settings>) => emit(this, "hop-settings", { ...this.settings, ...changes });
    const { time, seed } = settingFields(this.settings, set);
    return html`<div class="all">
      <div class="settings" ?hidden=${!["method", "time", "seed"].some(shown)}>
        <label ?hidden=${!shown("method")}>
          <span>Method</span>
          <select @change=${(event: Event) => set({ method: controlValue(event) as Method })}>
            ${Object.entries(methodNames).map(
              ([value, name]) => html`<option value=${value} .selected=${value === method}>${name}</option>`,
            )}
          </select>
        </label>
        <hop-field ?hidden=${!shown("time")} .field=${time}></hop-field>
        <hop-field ?hidden=${!shown("seed")} .field=${seed}></hop-field>
      </div>
      ${method === "paper" && shown("method") ? html`<hop-constants .settings=${this.settings}></hop-constants>` : nothing}
      <div class="row buttons">
        <button class="primary grow" @click=${() => emit(this, "hop-solve", undefined)}>${icon("play")}Solve</button>
        <button ?disabled=${!this.running} @click=${() => emit(this, "hop-stop", undefined)}>${icon("stop")}Stop</button>
      </div>
    </div>`;
  }
}

// What stands above and below an embed's view: its name and tabs, the outcome, and the controls.

import { html, nothing } from "lit";
import type { Instance } from "../api/index.ts";
import "../components/controls.ts";
import "../components/field.ts";
import "../components/limits.ts";
import { numberField } from "../components/model/fields.ts";
import { defaultSettings, type Settings } from "../components/model/settings.ts";
import "../components/outcome.ts";
import type { Run } from "../components/run.ts";
import { sweepName } from "../components/sweep/sweep.ts";
import { type Layout, type View, viewNames } from "./attributes.ts";

export interface Chrome {
  instance: Instance;
  layout: Layout;
  view: View;
  settings: Settings;
  run: Run;
  /** What reading the file had to guess. */
  notes: string[];
  show(view: View): void;
  configure(settings: Settings): void;
  /** Undoes the reader's edits, where there are any. */
  reset?: () => void;
}

export function header({ instance, layout, view: current, show, reset }: Chrome) {
  const tab = (view: View) =>
    html`<button class="quiet" aria-pressed=${view === current} @click=${() => show(view)}>${view === "sweep" ? sweepName(instance) : viewNames[view]}</button>`;
  return html`<div class="top">
    <h2 class="clip">${instance.name || "Network"}</h2>
    <button class="quiet" ?hidden=${!reset} @click=${reset}>Reset</button>
    ${layout.views.length > 1 ? html`<div class="tabs" role="group" aria-label="Views">${layout.views.map(tab)}</div>` : nothing}
  </div>`;
}

export function footer(chrome: Chrome) {
  const { view, notes } = chrome;
  // The other views run solves of their own, so they need no outcome and no Solve button.
  const parts = view === "design" || view === "failures" ? runParts(chrome) : viewParts(chrome);
  if (!parts && notes.length === 0) return nothing;
  return html`<div class="bottom">
    ${parts}
    <details ?hidden=${notes.length === 0}>
      <summary>Notes on the file</summary>
      ${notes.map((note) => html`<p class="muted">${note}</p>`)}
    </details>
  </div>`;
}

function runParts(chrome: Chrome) {
  const { instance, run, layout, settings } = chrome;
  if (!layout.controls && run.state === "idle") return "";
  const costs = run.result?.costs;
  return html`<hop-outcome .instance=${instance} .run=${run} .stoppable=${Boolean(layout.controls)}
      ?compact=${!costs?.routing && !costs?.penalty}></hop-outcome>
    <div class="inputs" ?hidden=${!layout.controls}>
      ${limits(chrome, "hops", "k", "objective", "delay", "protection")}
      <hop-controls .settings=${settings} .show=${offered(layout, "method", "time", "seed")}
        .running=${run.state === "running"}></hop-controls>
    </div>`;
}

function viewParts(chrome: Chrome) {
  const { layout, settings, view, configure } = chrome;
  const fields = limits(chrome, ...(view === "sweep" ? [] : ["hops"]), "k", "objective", "delay", "protection");
  const setSeed = (seed = defaultSettings.seed) => configure({ ...settings, seed });
  const field = numberField("Seed", settings.seed, setSeed, { whole: true });
  const seed = offered(layout, "seed") && html`<hop-field .field=${field}></hop-field>`;
  return (fields || seed) && html`<div class="inputs">${fields}${seed}</div>`;
}

function limits({ instance, layout }: Chrome, ...names: string[]) {
  const show = offered(layout, ...names);
  const fields = show === "hops" || show === "objective" ? "one" : "several";
  return show && html`<hop-limits class=${fields} .instance=${instance} .show=${show}></hop-limits>`;
}

/** Those of these controls that the attribute asks for, with spaces between. */
function offered({ controls }: Layout, ...names: string[]): string {
  return names.filter((name) => controls?.includes(name)).join(" ");
}

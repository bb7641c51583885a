// The studio's left column: what is open, its limits, the solver and its answer.

import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import { controlValue } from "../components/base/element.ts";
import { icon } from "../components/base/icons.ts";
import { settingFields } from "../components/controls.ts";
import "../components/limits.ts";
import { patch } from "../components/model/edit.ts";
import { figure, verdict } from "../components/model/words.ts";
import "../components/outcome.ts";
import "../components/progress.ts";
import { findExample } from "../examples/index.ts";
import "./import/delays.ts";
import type { Workspace } from "./workspace.ts";

/** What the column needs of the page around it. */
export interface SidebarHost {
  readonly workspace: Workspace;
  readonly showsNotes: boolean;
  /** Whether the user is looking for the answer by hand. */
  readonly hidesAnswer: boolean;
  /** Whether the solver's sheet is pulled up, on a narrow screen. */
  readonly sheetOpen: boolean;
  showNotes(shown: boolean): void;
  showView(view: keyof typeof invitations): void;
  toggleSheet(): void;
}

const invitations = {
  failures: "Break it",
  compare: "Compare the three methods",
  sweep: "See what each hop is worth",
  replay: "Replay the algorithm",
};

export function intro(studio: SidebarHost) {
  const { workspace } = studio;
  const { instance, sheet } = workspace;
  const example = findExample(sheet.example ?? "");
  const next = example?.next;
  const blank = !example && !sheet.imported && instance.demands.length === 0;
  const rename = (event: Event) =>
    workspace.edit({ instance: patch(instance, { name: controlValue(event) || undefined }), gesture: "name" });
  const link = (label: string, act: () => void) =>
    html`<button class="link" @click=${act}>${label}${icon("next")}</button>`;
  return html`<section class="intro stack" aria-label="Network">
    <input class="title" aria-label="Network name" placeholder="Untitled network" .value=${live(instance.name ?? "")} @input=${rename} />
    ${example && html`<p class="muted">${example.about}</p>`}
    ${blank ? html`<p class="muted">Place some nodes, join them with the edges that could be built, and add a demand for each pair that must be connected.</p>` : nothing}
    ${next && link(invitations[next], () => studio.showView(next))}
    ${sheet.imported && !studio.showsNotes ? link("Import notes", () => studio.showNotes(true)) : nothing}
  </section>`;
}

export function solver(studio: SidebarHost) {
  const { workspace, hidesAnswer } = studio;
  const { instance } = workspace;
  const { settings } = workspace.preferences;
  const { time, seed } = settingFields(settings, (changes) => workspace.configure({ ...settings, ...changes }));
  return html`<section class="solver" aria-label="Solver" >
    <button class="handle" aria-expanded=${studio.sheetOpen} @click=${() => studio.toggleSheet()}>
      <span class="grow clip">${hidesAnswer ? "Answer hidden" : summary(workspace)}</span>
      <span class="muted">Limits and solver</span>${icon("down")}
    </button>
    <div class="stack">
      ${keyed(workspace.sheet.id, html`<hop-limits .instance=${instance}></hop-limits>`)}
      <hop-fill-delays .instance=${instance}></hop-fill-delays>
      ${hidesAnswer ? html`<p class="answer muted">The solver's answer is hidden while you try it yourself.</p>` : answer(workspace)}
      <details>
        <summary>Time limit and seed</summary>
        <div class="pair"><hop-field .field=${time}></hop-field><hop-field .field=${seed}></hop-field></div>
      </details>
    </div>
  </section>`;
}

/** The answer in one line, for the sheet's handle. */
function summary({ instance, runner: { run } }: Workspace) {
  const pending = run.state === "running" ? "Solving…" : run.restored === "unchecked" ? "Checking…" : undefined;
  const words = pending || run.error ? undefined : run.result && verdict(instance, run.result);
  const status = words?.headline ?? pending ?? (run.error ? "Could not finish" : "Not solved yet");
  const cost = instance.demands.length > 0 ? run.result?.objective : undefined;
  return html`<b>${cost === undefined ? "" : figure(cost)}</b> <span class=${words?.tone ?? ""}>${status}</span>`;
}

function answer(workspace: Workspace) {
  const { instance, preferences } = workspace;
  const { run } = workspace.runner;
  const toggleAuto = () => workspace.prefer({ autoSolve: !preferences.autoSolve });
  return html`
    <hop-controls show="method" .settings=${preferences.settings} .running=${run.state === "running"}></hop-controls>
    <div class="answer stack ${run.error || run.result?.reason ? "urgent" : ""}">
      <hop-outcome .instance=${instance} .run=${run}></hop-outcome>
      <hop-progress .run=${run} ?hidden=${!run.history.some(({ cost, bound }) => cost || bound)}></hop-progress>
    </div>
    <label class="check"><input type="checkbox" .checked=${preferences.autoSolve} @change=${toggleAuto} />Run again after each change</label>
  `;
}

import { css, html, LitElement, type PropertyValues } from "lit";
import { property } from "lit/decorators.js";
import type { Method } from "../api/index.ts";
import { define } from "./base/element.ts";
import { icon } from "./base/icons.ts";
import { common, view } from "./base/theme.ts";
import "./graph/graph.ts";
import { noHighlight } from "./graph/highlight.ts";
import { marksOf } from "./graph/marks.ts";
import { emptyInstance, hasDesign, meetsLimits, sameProblem } from "./model/instance.ts";
import { defaultSettings, methodNames } from "./model/settings.ts";
import { aboveBound, duration, figure, verdict } from "./model/words.ts";
import { type Run, RunController } from "./run.ts";

const blurbs: Record<Method, string> = {
  lp: "Buys fractions of edges. Nothing can cost less.",
  paper: "Rounds the LP through random trees, unpolished.",
  auto: "Searches for the best design within the limits.",
};

/** The LP, the paper's algorithm and `auto` on one instance, side by side. It solves when it is shown. */
@define("hop-compare")
export class HopCompare extends LitElement {
  @property({ attribute: false }) instance = emptyInstance;
  @property({ attribute: false }) settings = defaultSettings;
  @property({ attribute: false }) highlight = noHighlight;
  @property({ type: Boolean, reflect: true }) bare = false;

  private readonly runs = {
    lp: new RunController(this),
    paper: new RunController(this),
    auto: new RunController(this),
  };
  /** Stands for the comparison in progress; a stopped or replaced one sees that it has changed. */
  private turn?: symbol;

  static override styles = [
    common,
    view,
    css`
      .main { height: 100%; overflow: auto; }
      .columns { display: grid; flex: 1; grid-template: auto minmax(220px, 1fr) auto / repeat(3, minmax(0, 1fr)); border-top: 1px solid var(--hop-line); }
      section { display: grid; grid-row: span 3; grid-template: subgrid / minmax(0, 1fr); }
      section + section { border-left: 1px solid var(--hop-line); }
      header, footer { padding: 12px 14px; }
      .value { margin-top: 6px; font-size: 24px; font-weight: 600; }
      p { overflow-wrap: anywhere; }
      @container (max-width: 660px) {
        .columns { display: block; }
        section { display: block; }
        section + section { border-left: 0; border-top: 1px solid var(--hop-line); }
      }
      :host([bare]) .columns { display: grid; grid-template-rows: auto minmax(0, 1fr) 0; min-height: 0; border: 0; }
      :host([bare]) section { display: grid; border: 0; text-align: center; }
      :host([bare]) :is(footer, .blurb) { display: none; }
      :host([bare]) header { padding: 0 4px; }
      :host([bare]) :is(h3, p) { margin: 0; font-size: 13px; }
    `,
  ];

  override willUpdate(changed: PropertyValues<this>): void {
    const another = changed.has("instance") && !sameProblem(changed.get("instance"), this.instance);
    if (another || changed.has("settings")) this.compare();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.turn = undefined;
  }

  /** One method at a time, so that each has the processor to itself and their times compare. */
  private async compare(): Promise<void> {
    const turn = Symbol();
    this.turn = turn;
    for (const controller of Object.values(this.runs)) controller.clear();
    for (const method of ["lp", "paper", "auto"] as const) {
      await this.runs[method].solve(this.instance, { ...this.settings, method });
      if (this.turn !== turn) return;
    }
  }

  private stop(): void {
    this.turn = undefined;
    for (const controller of Object.values(this.runs)) controller.stop();
  }

  override render() {
    const running = Object.values(this.runs).some(({ run }) => run.state === "running");
    return html`<div class="main">
      <div class="bar">
        <button @click=${running ? this.stop : this.compare}>${icon(running ? "stop" : "play")}${running ? "Stop comparing" : "Compare again"}</button>
        <p class="muted">One network and three methods, with up to ${figure(this.settings.timeLimit)} s each.</p>
      </div>
      <div class="columns">${(["lp", "paper", "auto"] as const).map((method) => this.column(method, this.runs[method].run))}</div>
    </div>`;
  }

  private column(method: Method, { state, result, error }: Run) {
    const lp = this.runs.lp.run.result;
    const words = result && (state !== "running" || hasDesign(result)) ? verdict(this.instance, result) : undefined;
    const waiting = state === "running" ? "Solving…" : state === "failed" ? "No answer" : "Not run yet";
    const design = hasDesign(result) ? result : undefined;
    const value = result?.objective;
    const bound = lp?.status === "fractional" && lp.objective;
    const used = design?.edges.length ?? result?.x?.filter((x) => x > 1e-6).length;
    const longest = design?.routes.reduce((most, route) => Math.max(most, route?.length ?? 0), 0);
    const rows = {
      "Above the LP": bound && meetsLimits(result) ? aboveBound(result.objective, bound) : undefined,
      "Edges used": used,
      "Most hops": longest,
      Time: result && duration(result.seconds),
    };
    return html`<section aria-label=${methodNames[method]} aria-busy=${state === "running"}>
      <header>
        <h3>${methodNames[method]}</h3>
        <p class="blurb muted">${blurbs[method]}</p>
        <p class="value" data-figure=${method}>${value === undefined ? "–" : figure(value)}</p>
        <p class=${words?.tone ?? ""}>${words?.headline ?? waiting}</p>
        <p class="muted">${error ?? (result?.reason ? words?.detail : "")}</p>
      </header>
      <hop-graph label=${methodNames[method]} .instance=${this.instance} .marks=${marksOf(this.instance, result)}
        .highlight=${this.highlight} ?bare=${this.bare}></hop-graph>
      <footer>
        <table class="figures">
          ${Object.entries(rows).map(([name, cell]) => html`<tr><th scope="row">${name}</th><td>${cell ?? "–"}</td></tr>`)}
        </table>
      </footer>
    </section>`;
  }
}

import { css, html, LitElement, nothing, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import type { Instance } from "../../api/index.ts";
import { define, emit } from "../base/element.ts";
import { icon } from "../base/icons.ts";
import { common, view } from "../base/theme.ts";
import "../field.ts";
import "../graph/graph.ts";
import { noHighlight } from "../graph/highlight.ts";
import { marksOf } from "../graph/marks.ts";
import { type LimitKey, withLimit } from "../model/edit.ts";
import { numberField } from "../model/fields.ts";
import { emptyInstance, hasDelays, hasDesign, problemOf } from "../model/instance.ts";
import { defaultSettings } from "../model/settings.ts";
import { counted, figure, verdict } from "../model/words.ts";
import { RunController } from "../run.ts";
import "./chart.ts";
import { type SweepPoint, sweep } from "./points.ts";

const nouns: Record<LimitKey, string> = { hops: "hop", maxDelay: "delay" };

/** The name of this view's tab. */
export function sweepName(instance: Instance): string {
  return hasDelays(instance) ? "Sweep" : "Hop sweep";
}

/** Solves under each hop limit or delay limit in turn and plots the cost. It starts when it is shown. */
@define("hop-sweep")
export class HopSweep extends LitElement {
  @property({ attribute: false }) instance = emptyInstance;
  @property({ attribute: false }) settings = defaultSettings;
  /** Offers to make the chosen limit the instance's own, by `hop-edit`. */
  @property({ type: Boolean }) editable = false;
  @property({ attribute: false }) highlight = noHighlight;
  @property({ type: Boolean, reflect: true }) bare = false;
  @state() private points: SweepPoint[] = [];
  @state() private picked?: SweepPoint;
  @state() private seconds = 2;
  @state() private key: LimitKey = "hops";
  /** Stands for the sweep in progress; a stopped or replaced one sees that it has changed. */
  @state() private turn?: symbol;
  private readonly runner = new RunController(this);
  private swept?: string;

  static override styles = [
    common,
    view,
    css`
      hop-sweep-chart { flex: none; height: 170px; margin: 0 12px 8px 4px; }
      hop-graph { border-top: 1px solid var(--hop-line); }
      :host([bare]) hop-sweep-chart { height: 38%; margin-bottom: 0; }
      .switcher { gap: 2px; margin-left: auto; }
      .again { align-items: end; }
      th button { min-height: 26px; min-width: 32px; padding: 0 6px; color: var(--hop-ink); font-size: 13px; }
      .figures :is(th, td) { padding-block: 2px; }
    `,
  ];

  override willUpdate(changed: PropertyValues): void {
    if (!["instance", "settings", "key"].some((name) => changed.has(name))) return;
    const { instance } = this;
    if (!hasDelays(instance)) this.key = "hops";
    else if (!this.hasUpdated && instance.hops === undefined) this.key = "maxDelay";
    // Changing only the swept limit asks the same question.
    const problem = Object.entries(problemOf(withLimit(instance, this.key, 1))).sort(([a], [b]) => a.localeCompare(b));
    const question = JSON.stringify([problem, this.key, this.settings.seed]);
    if (question !== this.swept) this.start();
    this.swept = question;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.turn = undefined;
  }

  private async start(): Promise<void> {
    const turn = Symbol();
    this.turn = turn;
    this.points = [];
    this.picked = undefined;
    const settings = { method: "auto", timeLimit: this.seconds, seed: this.settings.seed } as const;
    const solve = async (instance: Instance) =>
      this.turn === turn ? this.runner.solve(instance, settings) : undefined;
    for await (const point of sweep(this.instance, this.key, solve)) {
      if (this.turn !== turn) return;
      // The point with no limit is solved first and shown last.
      this.points = this.points.toSpliced(-1, 0, point);
    }
    if (this.turn === turn) this.turn = undefined;
  }

  private stop(): void {
    this.turn = undefined;
    this.runner.stop();
  }

  private choose = (point: SweepPoint) => {
    this.picked = point;
  };

  override render() {
    const { instance, points, turn, key } = this;
    const chosen = this.picked ?? points.find(({ limit }) => limit === instance[key]) ?? points.at(-1);
    const setSeconds = (seconds = 2) => {
      this.seconds = seconds;
      this.start();
    };
    const seconds = numberField("Seconds for each", this.seconds, setSeconds, { min: 0.05, max: 3600, required: true });
    return html`<div class="view">
      <div class="main">
        <div class="bar">
          <h3>What the ${nouns[key]} limit costs</h3><p class="muted">Pick a limit to see its design.</p>
          ${hasDelays(instance) ? this.switcher() : nothing}
        </div>
        <hop-sweep-chart .noun=${nouns[key]} .points=${points} .chosen=${chosen} .choose=${this.choose}></hop-sweep-chart>
        <hop-graph .instance=${instance} .marks=${marksOf(instance, chosen?.result)} .highlight=${this.highlight} ?bare=${this.bare}></hop-graph>
      </div>
      <div class="panel">
        ${chosen && this.summary(chosen)} ${this.table(chosen)}
        <p class="muted" role="status">${this.runner.run.error ?? (turn ? "Sweeping…" : "Each limit is given to every demand.")}</p>
        <div class="pair again">
          <hop-field .field=${seconds}></hop-field>
          <button @click=${turn ? this.stop : this.start}>${turn ? [icon("stop"), "Stop sweep"] : "Sweep again"}</button>
        </div>
      </div>
    </div>`;
  }

  private switcher() {
    const button = (key: LimitKey, name: string) => {
      const choose = () => {
        this.key = key;
      };
      return html`<button class="quiet" aria-pressed=${key === this.key} @click=${choose}>${name}</button>`;
    };
    return html`<div class="row switcher" role="group" aria-label="Limit to sweep">${button("hops", "Sweep hops")}${button("maxDelay", "Sweep delay")}</div>`;
  }

  private summary({ limit, instance, result }: SweepPoint) {
    const { key } = this;
    const most = (limit: number) =>
      key === "hops" ? `at most ${counted(limit, "hop")}` : `a delay of at most ${limit}`;
    const { headline, detail } = verdict(instance, result);
    const adopt = () => emit(this, "hop-edit", { instance: withLimit(this.instance, key, limit) });
    return html`<div>
        <h3>With ${limit === undefined ? `no ${nouns[key]} limit` : most(limit)}</h3>
        <p class="muted">${hasDesign(result) ? `Cost ${figure(result.objective)}. ${headline}.` : detail}</p>
      </div>
      ${this.editable ? html`<button ?disabled=${limit === this.instance[key] || !hasDesign(result)} @click=${adopt}>Use this limit</button>` : nothing}`;
  }

  private table(chosen: SweepPoint | undefined) {
    const free = this.points.at(-1)?.result.objective;
    const row = (point: SweepPoint) => {
      const { limit, result } = point;
      const extra =
        hasDesign(result) && free && limit ? Math.round((1000 * (result.objective - free)) / free) / 10 : undefined;
      return html`<tr>
        <th scope="row">
          <button class="quiet" aria-pressed=${point === chosen} @click=${() => this.choose(point)}>${limit ?? "none"}</button>
        </th>
        <td>${hasDesign(result) ? figure(result.objective) : result.reason ? "impossible" : "unknown"}</td>
        <td>${result.reason ? "" : result.status === "optimal" ? "proven" : figure(result.lowerBound)}</td>
        <td>${!extra ? "" : `${extra < 0 ? "" : "+"}${extra}%`}</td>
      </tr>`;
    };
    return html`<table class="figures" aria-label="Cost by ${nouns[this.key]} limit">
      <tr><th>${this.key === "hops" ? "Hops" : "Delay"}</th><th>Cost</th><th>Bound</th><th title="Over the cost with no limit">Extra</th></tr>
      ${this.points.map(row)}
    </table>`;
  }
}

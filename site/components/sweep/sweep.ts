import { css, html, LitElement, nothing, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import type { Instance } from "../../api/index.ts";
import { define, emit } from "../base/element.ts";
import { icon } from "../base/icons.ts";
import { common, view } from "../base/theme.ts";
import "../field.ts";
import "../graph/graph.ts";
import { marksOf } from "../graph/marks.ts";
import { withHopLimit } from "../model/edit.ts";
import { numberField } from "../model/fields.ts";
import { emptyInstance, hasDesign } from "../model/instance.ts";
import { defaultSettings } from "../model/settings.ts";
import { counted, figure, verdict } from "../model/words.ts";
import { RunController } from "../run.ts";
import "./chart.ts";
import { type SweepPoint, sweep } from "./points.ts";

/** Solves under each hop limit in turn and plots the cost. It starts when it is shown. */
@define("hop-sweep")
export class HopSweep extends LitElement {
  @property({ attribute: false }) instance = emptyInstance;
  @property({ attribute: false }) settings = defaultSettings;
  /** Offers to make the chosen limit the instance's own, by `hop-edit`. */
  @property({ type: Boolean }) editable = false;
  @state() private points: SweepPoint[] = [];
  @state() private picked?: SweepPoint;
  @state() private seconds = 2;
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
      .again { align-items: end; }
      th button { min-height: 26px; min-width: 32px; padding: 0 6px; color: var(--hop-ink); font-size: 13px; }
      .figures :is(th, td) { padding-block: 2px; }
    `,
  ];

  override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has("instance") && !changed.has("settings")) return;
    // Changing only the hop limit asks the same question.
    const { edges, demands, objective, k, backupHops } = withHopLimit(this.instance, 1);
    const question = JSON.stringify([edges, demands, objective, k, backupHops, this.settings.seed]);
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
    for await (const point of sweep(this.instance, solve)) {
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
    const { instance, points, turn } = this;
    const chosen = this.picked ?? points.find(({ hops }) => hops === instance.hops) ?? points.at(-1);
    const setSeconds = (seconds = 2) => {
      this.seconds = seconds;
      this.start();
    };
    const seconds = numberField("Seconds for each", this.seconds, setSeconds, { min: 0.05, max: 3600, required: true });
    return html`<div class="view">
      <div class="main">
        <div class="bar"><h3>What the hop limit costs</h3><p class="muted">Pick a limit to see its design.</p></div>
        <hop-sweep-chart .points=${points} .chosen=${chosen} .choose=${this.choose}></hop-sweep-chart>
        <hop-graph .instance=${instance} .marks=${marksOf(chosen?.result)}></hop-graph>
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

  private summary({ hops, instance, result }: SweepPoint) {
    const { headline, detail } = verdict(instance, result);
    const adopt = () => emit(this, "hop-edit", { instance: withHopLimit(this.instance, hops) });
    return html`<div>
        <h3>${hops === undefined ? "With no hop limit" : `With at most ${counted(hops, "hop")}`}</h3>
        <p class="muted">${hasDesign(result) ? `Cost ${figure(result.objective)}. ${headline}.` : detail}</p>
      </div>
      ${this.editable ? html`<button ?disabled=${hops === this.instance.hops || !hasDesign(result)} @click=${adopt}>Use this limit</button>` : nothing}`;
  }

  private table(chosen: SweepPoint | undefined) {
    const free = this.points.at(-1)?.result.objective;
    const row = (point: SweepPoint) => {
      const { hops, result } = point;
      const extra =
        hasDesign(result) && free && hops ? Math.round((1000 * (result.objective - free)) / free) / 10 : undefined;
      return html`<tr>
        <th scope="row">
          <button class="quiet" aria-pressed=${point === chosen} @click=${() => this.choose(point)}>${hops ?? "none"}</button>
        </th>
        <td>${hasDesign(result) ? figure(result.objective) : result.reason ? "impossible" : "unknown"}</td>
        <td>${result.reason ? "" : result.status === "optimal" ? "proven" : figure(result.lowerBound)}</td>
        <td>${!extra ? "" : `${extra < 0 ? "" : "+"}${extra}%`}</td>
      </tr>`;
    };
    return html`<table class="figures" aria-label="Cost by hop limit">
      <tr><th>Hops</th><th>Cost</th><th>Bound</th><th title="Over the cost with no limit">Extra</th></tr>
      ${this.points.map(row)}
    </table>`;
  }
}

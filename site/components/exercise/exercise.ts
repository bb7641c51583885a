import { css, html, LitElement, nothing, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import type { Reason, Result } from "../../api/index.ts";
import { download, downloadInstance } from "../base/download.ts";
import { define, emit, type HopEvent } from "../base/element.ts";
import { common, view } from "../base/theme.ts";
import "../demands.ts";
import "../graph/graph.ts";
import { highlightedDemand, noHighlight } from "../graph/highlight.ts";
import "../graph/legend.ts";
import { type Legend, plainLegend } from "../graph/legend.ts";
import { FEW_ARCS, type Marks, outageMarks } from "../graph/marks.ts";
import { edgeName, emptyInstance, meetsLimits, sameProblem } from "../model/instance.ts";
import { failureCount, noOutage, type Outage, outageOf } from "../model/outage.ts";
import { statusNames } from "../model/planning-fields.ts";
import { pathsOf } from "../model/routes.ts";
import { defaultSettings } from "../model/settings.ts";
import { counted, figure, type Verdict } from "../model/words.ts";
import { ReportController } from "../report.ts";
import { designOf } from "./assess.ts";
import { edgeList } from "./edge-list.ts";
import { demandRows, type Hint, hintFor, missing, standing, task } from "./feedback.ts";
import { Grading } from "./grading.ts";

/** The reader picks edges by hand. It fires `hop-attempt` at each pick, and `hop-graded` once any change is judged. */
@define("hop-exercise")
export class HopExercise extends LitElement {
  @property({ attribute: false }) instance = emptyInstance;
  @property({ attribute: false }) settings = defaultSettings;
  @property({ attribute: false }) picked: readonly number[] = [];
  @property({ attribute: false }) highlight = noHighlight;
  @property({ type: Boolean, reflect: true }) bare = false;
  /** Whether hints and the answer are on offer. */
  @property({ attribute: false }) helps = true;
  @state() private demand?: number;
  @state() private hint?: Hint;
  /** Whether the solver's design is on show in place of the reader's, which is kept. */
  @state() private revealed = false;

  private readonly grading = new Grading(this);
  /** The failure on show. It keeps its identity while it is the same, so that it is rerouted once. */
  private outage: Outage = noOutage;
  private readonly damaged = new ReportController(this, () => ({
    instance: this.instance,
    result: this.outage === noOutage ? undefined : this.attempt,
    outage: this.outage,
  }));

  static override styles = [
    common,
    view,
    css`
      .panel { display: flex; flex-direction: column; width: 300px; gap: 8px; }
      .panel > * { flex: none; }
      .panel > hop-demands { flex: 0 1 auto; min-height: 52px; margin: 0 -8px; padding: 0 8px; overflow: auto; }
      .standing { min-height: 104px; }
      .standing p { overflow-wrap: anywhere; }
      h3 { font-size: 15px; }
      .cost { font-variant-numeric: tabular-nums; }
      .cost span { display: inline-block; }
      .cost b { margin-inline: 2px 6px; color: var(--hop-ink); font-size: 24px; line-height: 1.2; }
      .advice { padding: 6px 10px; border-radius: 7px; background: var(--hop-tint); font-size: 13px; overflow-wrap: anywhere; }
      .advice:empty { position: absolute; padding: 0; }
      .figures :is(th, td) { padding-block: 2px; }
      @container (max-width: 660px) {
        .panel { width: auto; }
        hop-demands { max-height: 250px; }
      }
    `,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    // Leaving the page stopped the solver.
    if (this.grading.best?.status !== "optimal") this.grading.reset();
  }

  override willUpdate(changed: PropertyValues<this>): void {
    const another = changed.has("instance") && !sameProblem(changed.get("instance"), this.instance);
    if (another) this.demand = undefined;
    if (another || (changed.has("picked") && String(changed.get("picked")) !== String(this.picked))) {
      this.hint = undefined;
      this.revealed = false;
    }
    this.grading.follow(this.instance, this.picked, this.settings);
    const reason = this.failure();
    const outage = reason ? outageOf(reason) : noOutage;
    if (JSON.stringify(outage) !== JSON.stringify(this.outage)) this.outage = outage;
  }

  /** The attempt as a result, for the code that draws and reroutes results. */
  private get attempt(): Result | undefined {
    const { submission, report } = this.grading.assessment ?? {};
    if (!submission || !report) return undefined;
    const { routes, paths, hopStretch, objective } = report;
    return { ...submission, status: "feasible", objective, routes, paths, hopStretch, lowerBound: 0, seconds: 0 };
  }

  private get followed(): number | undefined {
    return this.demand ?? highlightedDemand(this.highlight);
  }

  /** The failure that breaks the demand being followed, or else the first demand that is unserved. */
  private failure(): Reason | undefined {
    const { assessment } = this.grading;
    if (!assessment || this.revealed) return undefined;
    const reason = this.followed === undefined ? missing(assessment)[0] : assessment.unserved.get(this.followed);
    return reason && failureCount(outageOf(reason)) > 0 ? reason : undefined;
  }

  private marks(): Marks {
    const { instance, outage } = this;
    const { assessment, best } = this.grading;
    const bought = this.revealed && best ? best.edges : designOf(instance, this.picked);
    const broken = this.failure()?.demand;
    const demand = this.followed ?? broken;
    const detour = this.damaged.outage === outage ? this.damaged.report?.routes[broken ?? -1] : undefined;
    const paths = pathsOf(this.revealed ? best : this.attempt, demand ?? -1);
    const [route, backups] = broken === undefined ? [paths[0], paths.slice(1)] : [detour ?? undefined, []];
    const unserved = this.revealed ? [] : [...(assessment?.unserved.keys() ?? instance.demands.keys())];
    return {
      ...outageMarks(instance, outage, bought),
      ...{ bought, demand, route, backups, numbers: true, names: true },
      lengths: instance.objective === "buy-at-bulk" && instance.edges.some(({ cost, length }) => cost !== length),
      lit: this.hint?.edge === undefined ? [] : [this.hint.edge],
      arcs: demand !== undefined ? (route ? [] : [demand]) : unserved.length <= FEW_ARCS ? unserved : [],
    };
  }

  private legend(marks: Marks): Legend {
    return {
      ...plainLegend(this.instance, marks),
      bought: this.revealed ? "The solver's design" : "Picked",
      edge: !this.revealed && "Not picked",
      number: marks.lengths && "Cost / length",
      lit: marks.lit?.length ? "Hint" : marks.route && "Route",
      arc: Boolean(marks.arcs?.length) && "Unserved",
    };
  }

  override render() {
    const { instance, picked, revealed } = this;
    const { assessment, best, current, error } = this.grading;
    const marks = this.marks();
    const answered = meetsLimits(best);
    return html`<div class="view" @hop-select=${this.onSelect}>
      <div class="main">
        <p class="bar">${task(instance)}</p>
        <hop-graph tool="pick" ?bare=${this.bare} .instance=${instance} .marks=${marks} .highlight=${this.highlight}></hop-graph>
        <hop-legend .entries=${this.legend(marks)}></hop-legend>
      </div>
      <div class="panel">
        <div class="standing" role="status" aria-busy=${!current && !error}>${this.standing()}</div>
        <div class="row">
          ${error ? html`<button @click=${() => this.grading.reset()}>Try again</button>` : nothing}
          <button ?hidden=${!this.helps} ?disabled=${!answered || !assessment || revealed} @click=${this.giveHint}>Hint</button>
          <button ?hidden=${!this.helps} ?disabled=${!answered} aria-pressed=${revealed} @click=${this.reveal}>Show answer</button>
          <button @click=${() => this.pick([])}>Clear</button>
        </div>
        <p class="advice" role="status">${this.hint?.text ?? nothing}</p>
        <hop-demands .instance=${instance} .rows=${demandRows(instance, revealed ? undefined : assessment)} .selected=${this.demand}></hop-demands>
        ${edgeList(instance, designOf(instance, picked), this.toggle)}
        <details>
          <summary>Hand it in</summary>${this.handIn()}
        </details>
      </div>
    </div>`;
  }

  private standing() {
    const { assessment, best, error } = this.grading;
    const say = ({ tone, headline, detail }: Verdict, priced?: Pick<Result, "objective" | "costs">) => {
      const { build = 0, routing = 0, penalty = 0 } = priced?.costs ?? {};
      const parts = Object.entries({ building: build, routing, penalties: penalty }).filter(([, value]) => value > 0);
      const split = routing + penalty > 0 ? parts.map(([name, value]) => `${name} ${figure(value)}`).join(", ") : "";
      const cost = priced?.objective === undefined ? "–" : figure(priced.objective);
      return html`<p class="cost muted">Cost <b data-figure="Cost">${cost}</b> <span>${split}</span></p>
        <h3 class=${tone}>${headline}</h3><p class="muted">${detail}</p>`;
    };
    if (error) return say({ tone: "bad", headline: "Could not check it", detail: error });
    if (this.revealed && best) {
      const headline = best.status === "optimal" ? "One best design" : "The best that the solver found";
      const detail = `It has ${counted(best.edges.length, "edge")}. Your own picks are kept: press Show answer again.`;
      return say({ tone: "info", headline, detail }, best);
    }
    if (!assessment) return say({ tone: "info", headline: "Checking…", detail: "" });
    return say(standing(this.instance, assessment, best), assessment.report);
  }

  private handIn() {
    const { instance } = this;
    const { assessment, current } = this.grading;
    const text = current ? JSON.stringify(assessment?.submission) : "";
    return html`<div class="stack">
      <div class="row">
        <button ?disabled=${!current} @click=${() => download(instance, "attempt.json", `${text}\n`)}>Save attempt</button>
        <button @click=${() => downloadInstance(instance)}>Save network</button>
      </div>
      <label><span>Or copy the attempt, if this page allows no downloads</span>
        <input readonly .value=${text} @focus=${(event: Event) => (event.target as HTMLInputElement).select()} />
      </label>
    </div>`;
  }

  private onSelect({ detail }: HopEvent<"hop-select">): void {
    if (detail?.kind === "edge") this.toggle(detail.index);
    else this.demand = detail?.index;
  }

  private toggle = (edge: number): void => {
    const { instance, picked } = this;
    const { status } = instance.edges[edge];
    // The click was aimed at the answer, so it only brings the reader's own edges back.
    if (this.revealed) this.revealed = false;
    else if (picked.includes(edge)) this.pick(picked.filter((other) => other !== edge));
    else if (status) this.hint = { text: `${edgeName(instance, edge)} is ${statusNames[status].toLowerCase()}.` };
    else this.pick([...picked, edge].sort((a, b) => a - b));
  };

  private pick(edges: number[]): void {
    this.picked = edges;
    emit(this, "hop-attempt", { edges });
  }

  private giveHint(): void {
    const { assessment, best } = this.grading;
    if (assessment && meetsLimits(best)) this.hint = hintFor(this.instance, assessment, best);
  }

  private reveal(): void {
    this.revealed = !this.revealed;
    this.hint = undefined;
  }
}

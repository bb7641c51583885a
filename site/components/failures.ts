import { css, html, LitElement, nothing, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import type { Result } from "../api/index.ts";
import { define, type HopEvent } from "./base/element.ts";
import { icon } from "./base/icons.ts";
import { common, view } from "./base/theme.ts";
import "./demands.ts";
import "./graph/graph.ts";
import { highlightedDemand, noHighlight } from "./graph/highlight.ts";
import "./graph/legend.ts";
import { boughtName, statusLegend } from "./graph/legend.ts";
import { type Marks, outageMarks } from "./graph/marks.ts";
import { type DemandFate, damageInWords, type Fate, fatesOf } from "./model/damage.ts";
import { emptyInstance, hasDesign, riskGroups, sameProblem, topology } from "./model/instance.ts";
import { failureCount, noOutage, outageIn } from "./model/outage.ts";
import { counted } from "./model/words.ts";
import { ReportController } from "./report.ts";

function toggled<T>(list: T[], value: T): T[] {
  return list.includes(value) ? list.filter((other) => other !== value) : [...list, value];
}

/** Fail a design's edges, nodes and risk groups by clicking them, and watch the routes move. */
@define("hop-failures")
export class HopFailures extends LitElement {
  @property({ attribute: false }) instance = emptyInstance;
  @property({ attribute: false }) result?: Result;
  @property({ attribute: false }) highlight = noHighlight;
  @property({ type: Boolean, reflect: true }) bare = false;
  @state() private outage = noOutage;
  @state() private demand?: number;

  /** The design with every edge up, which is what knows the worst failure. */
  private readonly intact = new ReportController(this, () => ({ instance: this.instance, result: this.result }));
  private readonly damaged = new ReportController(this, () => ({
    instance: this.instance,
    result: this.result,
    outage: this.outage,
  }));

  static override styles = [
    common,
    view,
    css`
      .groups { max-height: 84px; padding-top: 0; overflow: auto; flex: none; }
      .groups button { max-width: 100%; font-size: 13px; }
      .groups [aria-pressed="true"] { border-color: var(--hop-bad); background: none; color: var(--hop-bad); text-decoration: line-through; }
    `,
  ];

  override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("instance") && !sameProblem(changed.get("instance"), this.instance)) this.repair();
    const edges = this.outage.edges.filter((edge) => this.result?.edges.includes(edge));
    if (edges.length < this.outage.edges.length) this.outage = { ...this.outage, edges };
  }

  private repair(): void {
    this.outage = noOutage;
    this.demand = undefined;
  }

  override render() {
    const { instance, result, outage } = this;
    const { report } = this.damaged;
    const rows = report && result ? fatesOf(instance, result, report, this.damaged.outage) : [];
    const having = (...some: Fate[]) => rows.filter(({ fate }) => some.includes(fate)).map(({ index }) => index);
    const moved = having("rerouted", "over the limit");
    // With one demand to follow, follow it.
    const demand =
      this.demand ??
      highlightedDemand(this.highlight) ??
      (rows.length === 1 ? 0 : moved.length === 1 && !having("cut off").length ? moved[0] : undefined);
    const bought = hasDesign(result) ? result.edges : undefined;
    const marks: Marks = {
      ...outageMarks(instance, outage, bought ?? []),
      bought,
      demand,
      names: this.bare,
      route: report?.routes[demand ?? -1] ?? undefined,
      lit: demand === undefined ? [...new Set(moved.flatMap((index) => report?.routes[index] ?? []))] : [],
      arcs: having("cut off")
        .filter((index) => demand === undefined || index === demand)
        .slice(0, 40),
    };
    const worst = this.intact.report?.worst;
    const showWorst = () => {
      this.outage = outageIn(worst);
      this.demand = worst?.demand;
    };
    const legend = {
      bought: boughtName(instance),
      ...statusLegend(instance),
      cross: "Failed",
      lit: demand === undefined ? "New routes" : "Route",
      arc: "Cut off",
    };
    return html`<div class="view" @hop-select=${this.onSelect}>
      <div class="main">
        <div class="bar">
          <button ?disabled=${!worst} @click=${showWorst}>${icon("bolt")}Worst failure</button>
          <button ?disabled=${failureCount(outage) === 0} @click=${this.repair}>Repair all</button>
          <p class="muted">Click a built edge or a node to fail or repair it.</p>
        </div>
        ${this.groups()}
        <hop-graph tool="fail" .instance=${instance} .marks=${marks} .highlight=${this.highlight} ?bare=${this.bare}></hop-graph>
        <hop-legend .entries=${legend}></hop-legend>
      </div>
      <div class="panel">
        <div role="status">${this.summary(rows)}</div>
        ${rows.length ? html`<hop-demands .instance=${instance} .rows=${rows} .selected=${this.demand}></hop-demands>` : nothing}
      </div>
    </div>`;
  }

  private groups() {
    const { instance, outage } = this;
    const groups = [...riskGroups(instance)];
    if (groups.length === 0 || !hasDesign(this.result)) return nothing;
    const built = new Set(this.result.edges);
    const button = ([name, edges]: [string, number[]]) => {
      const toggle = () => {
        this.outage = { ...outage, risks: toggled(outage.risks, name) };
      };
      return html`<button aria-pressed=${outage.risks.includes(name)} @click=${toggle}
        title=${counted(edges.filter((edge) => built.has(edge)).length, "built edge")}><span class="clip">${name}</span></button>`;
    };
    return html`<div class="bar groups" role="group" aria-label="Risk groups">
      <span class="muted">Fail a risk group:</span>${groups.map(button)}
    </div>`;
  }

  private summary(rows: DemandFate[]) {
    const { outage, error } = this.damaged;
    const say = (headline: string, detail: string, tone = "") =>
      html`<h3 class=${tone}>${headline}</h3><p class="muted">${detail}</p>`;
    if (!hasDesign(this.result)) return say("No design to test", "Methods auto and paper give one, where one exists.");
    if (error) return say("Could not reroute", error, "bad");
    const { headline, detail, tone } = damageInWords(this.instance, rows, outage);
    return say(headline, detail, tone);
  }

  private onSelect(event: HopEvent<"hop-select">): void {
    const { outage } = this;
    const item = event.detail;
    if (item?.kind === "edge") {
      this.outage = { ...outage, edges: toggled(outage.edges, item.index) };
    } else if (item?.kind === "node") {
      this.outage = { ...outage, nodes: toggled(outage.nodes, topology(this.instance).nodes[item.index].id) };
    } else {
      this.demand = item?.index;
    }
  }
}

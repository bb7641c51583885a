import { html, LitElement, nothing, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import type { Report, Result } from "../api/index.ts";
import { define, type HopEvent } from "./base/element.ts";
import { icon } from "./base/icons.ts";
import { common, view } from "./base/theme.ts";
import "./demands.ts";
import { type DemandRow, hopsNote } from "./demands.ts";
import "./graph/graph.ts";
import "./graph/legend.ts";
import type { Marks } from "./graph/marks.ts";
import { edgeName, emptyInstance, hasDesign, limitsOf, sameProblem } from "./model/instance.ts";
import { counted, listed } from "./model/words.ts";
import { ReportController } from "./report.ts";

/** What a set of failures does to a demand, worst first. */
const fates = ["cut off", "over the limit", "rerouted", "unharmed", "skipped"] as const;
type Fate = (typeof fates)[number];
type Row = DemandRow & { fate: Fate };

/** Fail a design's edges by clicking them, and watch the routes move. */
@define("hop-failures")
export class HopFailures extends LitElement {
  @property({ attribute: false }) instance = emptyInstance;
  @property({ attribute: false }) result?: Result;
  @state() private failed: number[] = [];
  @state() private demand?: number;

  /** The design with every edge up, which is what knows the worst failure. */
  private readonly intact = new ReportController(this, () => ({ instance: this.instance, result: this.result }));
  private readonly damaged = new ReportController(this, () => ({
    instance: this.instance,
    result: this.result,
    failed: this.failed,
  }));

  static override styles = [common, view];

  override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("instance") && !sameProblem(changed.get("instance"), this.instance)) this.repair();
    const built = this.failed.filter((edge) => this.result?.edges.includes(edge));
    if (built.length < this.failed.length) this.failed = built;
  }

  private repair(): void {
    this.failed = [];
    this.demand = undefined;
  }

  private rows(report: Report, down: number[]): Row[] {
    const { instance } = this;
    const skipped = new Set(this.result?.skipped);
    const rows = instance.demands.map((_, index): Row => {
      const [before, now] = [this.result?.routes[index], report.routes[index]];
      const { hops, backupHops } = limitsOf(instance, index);
      const limit = down.length > 0 ? backupHops : hops;
      if (skipped.has(index)) return { index, fate: "skipped", note: "skipped" };
      if (!now) return { index, fate: "cut off", note: "cut off", tone: "bad" };
      const note = hopsNote(now.length, limit);
      const moved = before?.some((edge) => down.includes(edge));
      const detail = moved ? `Rerouted from ${counted(before?.length ?? 0, "hop")}` : undefined;
      if (now.length > limit) return { index, fate: "over the limit", note, detail, tone: "bad" };
      return moved ? { index, fate: "rerouted", note, detail, tone: "warn" } : { index, fate: "unharmed", note };
    });
    return rows.sort((a, b) => fates.indexOf(a.fate) - fates.indexOf(b.fate));
  }

  override render() {
    const { instance, result, failed } = this;
    const { report } = this.damaged;
    const rows = report ? this.rows(report, this.damaged.failed) : [];
    const having = (...some: Fate[]) => rows.filter(({ fate }) => some.includes(fate)).map(({ index }) => index);
    const moved = having("rerouted", "over the limit");
    // With one demand to follow, follow it.
    const demand =
      this.demand ?? (rows.length === 1 ? 0 : moved.length === 1 && !having("cut off").length ? moved[0] : undefined);
    const marks: Marks = {
      bought: hasDesign(result) ? result.edges : undefined,
      failed,
      demand,
      route: report?.routes[demand ?? -1] ?? undefined,
      lit: demand === undefined ? [...new Set(moved.flatMap((index) => report?.routes[index] ?? []))] : [],
      arcs: having("cut off")
        .filter((index) => demand === undefined || index === demand)
        .slice(0, 40),
    };
    const worst = this.intact.report?.worst;
    const showWorst = () => {
      this.failed = worst?.edges ?? [];
      this.demand = worst?.demand;
    };
    const legend = {
      bought: "Built",
      cross: "Failed",
      lit: demand === undefined ? "New routes" : "Route",
      arc: "Cut off",
    };
    return html`<div class="view" @hop-select=${this.onSelect}>
      <div class="main">
        <div class="bar">
          <button ?disabled=${!worst} @click=${showWorst}>${icon("bolt")}Worst failure</button>
          <button ?disabled=${failed.length === 0} @click=${this.repair}>Repair all</button>
          <p class="muted">Click a built edge to fail it, and again to repair it.</p>
        </div>
        <hop-graph tool="fail" .instance=${instance} .marks=${marks}></hop-graph>
        <hop-legend .entries=${legend}></hop-legend>
      </div>
      <div class="panel">
        <div role="status">${this.summary(rows)}</div>
        ${rows.length ? html`<hop-demands .instance=${instance} .rows=${rows} .selected=${this.demand}></hop-demands>` : nothing}
      </div>
    </div>`;
  }

  private summary(rows: Row[]) {
    const { instance } = this;
    const { failed, error } = this.damaged;
    const say = (headline: string, detail: string, tone = "") =>
      html`<h3 class=${tone}>${headline}</h3><p class="muted">${detail}</p>`;
    if (!hasDesign(this.result)) return say("No design to test", "Solve with method auto or paper first.");
    if (error) return say("Could not reroute", error, "bad");
    const promised = (some: Row[]) =>
      some.reduce((least, { index }) => Math.min(least, limitsOf(instance, index).k - 1), Infinity);
    if (failed.length === 0) {
      const n = promised(rows.filter(({ fate }) => fate !== "skipped"));
      const promise =
        n > 0 && n < Infinity
          ? `Every demand is meant to survive any ${counted(n, "failure")}.`
          : "A demand with k = 1 is promised no backup.";
      return say("Every edge is up", promise);
    }
    const counts = fates.slice(0, 3).flatMap((fate) => {
      const n = rows.filter((row) => row.fate === fate).length;
      return n > 0 ? `${counted(n, "demand")} ${fate}` : [];
    });
    const harmed = rows.filter(({ tone }) => tone === "bad");
    const down = `${listed(failed.map((edge) => edgeName(instance, edge)))} ${failed.length === 1 ? "is" : "are"} down.`;
    if (harmed.length === 0)
      return say(counts[0] ?? "No route is affected", `${down} Every demand keeps within its limit.`, "good");
    const advice =
      promised(harmed) < failed.length ? ` That is more than k = ${promised(harmed) + 1} protects against.` : "";
    return say(counts.join(", "), down + advice, "bad");
  }

  private onSelect(event: HopEvent<"hop-select">): void {
    event.stopPropagation();
    const item = event.detail;
    if (item?.kind !== "edge") this.demand = item?.index;
    else if (this.failed.includes(item.index)) this.failed = this.failed.filter((edge) => edge !== item.index);
    else this.failed = [...this.failed, item.index];
  }
}

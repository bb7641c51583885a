import { css, html, LitElement, nothing, type PropertyValues } from "lit";
import { property, query, state } from "lit/decorators.js";
import type { Result } from "../api/index.ts";
import { controlValue, define, emit, type HopEvent } from "./base/element.ts";
import { icon } from "./base/icons.ts";
import { common, view } from "./base/theme.ts";
import "./demands.ts";
import type { DemandRow } from "./demands.ts";
import "./graph/graph.ts";
import type { HopGraph } from "./graph/graph.ts";
import { highlightedDemand, noHighlight } from "./graph/highlight.ts";
import "./graph/legend.ts";
import { type Legend, plainLegend } from "./graph/legend.ts";
import { type Marks, marksOf } from "./graph/marks.ts";
import type { Tool } from "./graph/tools.ts";
import "./inspector.ts";
import { emptyInstance, existing, hasDelays, hasDesign, type Item, riskGroups, topology } from "./model/instance.ts";
import { measure, pathsOf } from "./model/routes.ts";
import { defaultSettings } from "./model/settings.ts";
import { ReportController } from "./report.ts";
import { RunController } from "./run.ts";

/** What the widths and numbers of the edges show. */
export type Layer = "design" | "traffic" | "lp" | "delay";

const tools = [
  { tool: "select", name: "Select", key: "v" },
  { tool: "node", name: "Node", key: "n" },
  { tool: "edge", name: "Edge", key: "e" },
  { tool: "demand", name: "Demand", key: "d" },
] as const;

const hints: Partial<Record<Tool, string>> = {
  node: "Click anywhere to add a node.",
  edge: "Click two nodes, or drag between them, to offer an edge.",
  demand: "Click two nodes that must be connected.",
  source: "Click nodes to add or remove sources. Any one of them will do.",
  target: "Click nodes to add or remove targets. Any one of them will do.",
  built: "Click edges to mark them as already built, or to unmark them.",
  required: "Click edges to require them, or to unmark them.",
  forbidden: "Click edges to forbid them, or to unmark them.",
};

/** More arcs than this hide the drawing. */
const MAX_ARCS = 300;
/** Skipped demands are drawn unasked only where they are few. */
const MAX_SKIPPED = 12;

/** The main view: the drawing with its tools, and a panel of demands and the selection. */
@define("hop-design")
export class HopDesign extends LitElement {
  @property({ attribute: false }) instance = emptyInstance;
  @property({ attribute: false }) result?: Result;
  @property({ attribute: false }) settings = defaultSettings;
  @property({ attribute: false }) selection?: Item;
  @property({ attribute: false }) highlight = noHighlight;
  @property({ type: Boolean, reflect: true }) bare = false;
  @property({ type: Boolean }) editable = false;
  @property() layer: Layer = "design";
  @state() private tool: Tool = "select";
  @state() private numbers = true;
  @state() private arcs = false;
  @query("hop-graph") private graph!: HopGraph;

  /** Solves the LP for its layer, where the result has no x of its own. */
  private readonly lp = new RunController(this);
  private readonly verifier = new ReportController(this, () => ({
    instance: this.instance,
    result: this.layer === "traffic" || this.selection?.kind === "edge" ? this.result : undefined,
  }));

  static override styles = [
    common,
    view,
    css`
      .tools { display: flex; gap: 2px; margin-right: auto; }
      .tools button { padding: 0 9px; }
      .layers { gap: 12px; }
      .layers select { width: auto; font-size: 13px; }
      .canvas { position: relative; display: flex; flex: 1 1 auto; flex-direction: column; min-height: 0; }
      .hint {
        position: absolute; top: 2px; left: 50%; translate: -50%; width: max-content; max-width: 94%; padding: 3px 12px;
        border-radius: 14px; background: var(--hop-tint); font-size: 13px; text-align: center; pointer-events: none;
      }
      /* The inspector comes after the list, so that choosing a demand does not move the next one away. */
      .panel { display: flex; flex-direction: column; gap: 0; padding: 0; }
      .list { flex: 1 1 0; min-height: 64px; padding: 14px; overflow: auto; }
      hop-inspector { flex: 0 1 auto; padding: 12px 14px 14px; border-top: 1px solid var(--hop-line); overflow: auto; }
      @container (max-width: 660px) {
        .list { flex: none; max-height: 210px; padding-block: 10px; }
        .tools { flex: 1 0 100%; }
        .tools button { flex: auto; }
      }
      h3 + p { margin-bottom: 6px; }
    `,
  ];

  override willUpdate(changed: PropertyValues<this>): void {
    const { instance } = this;
    this.selection = existing(instance, this.selection);
    const picking = this.tool === "source" || this.tool === "target";
    if (!this.editable || (picking && this.selection?.kind !== "demand")) this.tool = "select";
    else if (changed.has("instance") && topology(instance).nodes.length === 0) this.tool = "node";
    if (this.layer === "delay" && !hasDelays(instance)) this.layer = "design";
    if (!this.lp.keepFor(instance) && this.layer === "lp" && !this.result?.x) {
      this.lp.solve(instance, { method: "lp", timeLimit: this.settings.timeLimit, seed: this.settings.seed });
    }
  }

  /** Whether the arcs on show are those of the skipped demands. They give way to any other. */
  private get showsSkipped(): boolean {
    const skipped = this.result?.skipped.length ?? 0;
    return (
      skipped > 0 && skipped <= MAX_SKIPPED && !this.arcs && this.tool !== "demand" && this.selection?.kind !== "demand"
    );
  }

  private marks(): Marks {
    const { instance, result, selection, layer } = this;
    const marks: Marks = {
      ...marksOf(instance, result),
      numbers: this.numbers,
      names: this.bare,
      delays: layer === "delay",
    };
    const traffic = this.verifier.report?.traffic;
    const x = result?.x ?? this.lp.run.result?.x;
    if (layer === "traffic" && traffic) {
      marks.bought = result?.edges.filter((edge) => traffic[edge] === 0);
      marks.weights = { values: traffic, full: traffic.reduce((a, b) => Math.max(a, b), 0) };
    } else if (layer === "lp" && x) {
      marks.bought = undefined;
      marks.weights = { values: x, full: 1 };
    }
    if (this.showsSkipped) marks.arcs = result?.skipped;
    const demand = selection?.kind === "demand" ? selection.index : highlightedDemand(this.highlight);
    if (demand !== undefined) {
      marks.demand = demand;
      [marks.route, ...marks.backups] = pathsOf(result, demand);
      marks.arcs = marks.route ? [] : [demand];
    }
    const risks = selection?.kind === "edge" && instance.edges[selection.index].risks;
    if (risks) {
      const groups = riskGroups(instance);
      marks.lit = risks.flatMap((name) => groups.get(name) ?? []);
    }
    if (this.arcs || this.tool === "demand") marks.arcs = [...instance.demands.keys()].slice(-MAX_ARCS);
    return marks;
  }

  private legend(marks: Marks): Legend {
    const traffic = this.layer === "traffic" && hasDesign(this.result);
    const backups = marks.backups?.length ?? 0;
    const plain = plainLegend(this.instance, marks);
    return {
      ...plain,
      bought: plain.bought && marks.weights ? "Built, but idle" : plain.bought,
      weighted: plain.weighted && traffic ? "Traffic" : plain.weighted,
      lit: marks.route ? (backups > 0 ? "Path A" : "Route") : Boolean(marks.lit?.length) && "Shares a risk",
      backup: backups > 0 && (backups === 1 ? "Path B" : "The other paths"),
      arc: plain.arc && this.showsSkipped ? "Skipped demand" : plain.arc,
    };
  }

  private rows(): DemandRow[] {
    const { instance, result } = this;
    return instance.demands.map((_, index): DemandRow => {
      if (result?.reason?.demand === index) return { index, note: "impossible", tone: "bad" };
      if (!hasDesign(result)) return { index, note: "" };
      const [route, ...backups] = pathsOf(result, index);
      if (!route && result.skipped.includes(index)) return { index, note: "skipped", tone: "warn" };
      const { hops, delay, over } = measure(instance, index, route ?? []);
      const detail = [delay, backups.length > 0 && `${backups.length + 1} disjoint paths`].filter(Boolean).join(", ");
      return { index, note: hops, detail, tone: over ? "bad" : undefined };
    });
  }

  private hint(): string | undefined {
    const { state, result, error } = this.lp.run;
    if (this.tool !== "select") return hints[this.tool];
    if (this.layer === "traffic") return this.verifier.error;
    if (this.layer !== "lp" || this.result?.x || result?.status === "fractional") return undefined;
    return error ?? (state === "running" ? "Solving the LP…" : result?.reason ? undefined : "The LP needs more time.");
  }

  override render() {
    const { instance, result, selection, editable, tool } = this;
    const marks = this.marks();
    const hint = this.hint();
    const guide = hasDesign(result) ? "Select one to see its route." : "The nodes that must be connected.";
    return html`<div class="view" @hop-select=${this.onSelect} @keydown=${this.onKey}>
      <div class="main">
        <div class="bar">${editable ? this.toolbar() : nothing}${this.layers()}</div>
        <div class="canvas">
          <hop-graph .instance=${instance} .marks=${marks} .selection=${selection} .tool=${tool} .editable=${editable}
            .highlight=${this.highlight} ?bare=${this.bare} @dblclick=${this.rename}></hop-graph>
          ${hint && html`<p class="hint" role="status">${hint}</p>`}
        </div>
        <hop-legend .entries=${this.legend(marks)}></hop-legend>
      </div>
      <div class="panel">
        <div class="list">
          <h3>Demands</h3>
          <p class="muted">${instance.demands.length > 0 ? guide : "None yet. A demand names two nodes to connect."}</p>
          <hop-demands .instance=${instance} .rows=${this.rows()}
            .selected=${selection?.kind === "demand" ? selection.index : undefined}></hop-demands>
        </div>
        ${
          selection &&
          html`<hop-inspector .instance=${instance} .item=${selection} .result=${result} .editable=${editable} .settings=${this.settings}
            .traffic=${this.verifier.report?.traffic} .tool=${tool} .useTool=${this.useTool}></hop-inspector>`
        }
      </div>
    </div>`;
  }

  private toolbar() {
    return html`<div class="tools" role="group" aria-label="Tools">
      ${tools.map(
        ({ tool, name, key }) => html`<button class="quiet" aria-pressed=${tool === this.tool}
          title="${tool === "select" ? "Select and move" : `Add ${tool}s`} (${key.toUpperCase()})"
          @click=${() => this.useTool(tool)}>${icon(tool)}${name}</button>`,
      )}
    </div>`;
  }

  private layers() {
    const names: Partial<Record<Layer, string>> = { design: "Show design", traffic: "Show traffic", lp: "Show LP's x" };
    if (hasDelays(this.instance)) names.delay = "Show delays";
    const choose = (event: Event) => {
      this.layer = controlValue(event) as Layer;
    };
    const toggle = (label: string, key: "numbers" | "arcs") => {
      const flip = () => {
        this[key] = !this[key];
      };
      return html`<label class="check"><input type="checkbox" .checked=${this[key]} @change=${flip} />${label}</label>`;
    };
    return html`<div class="row layers">
      <select aria-label="Edge widths" @change=${choose}>
        ${Object.entries(names).map(([value, name]) => html`<option value=${value} .selected=${value === this.layer}>${name}</option>`)}
      </select>
      ${toggle(this.layer === "design" && this.result?.status !== "fractional" ? "Costs" : "Values", "numbers")}
      ${toggle("Demands", "arcs")}
    </div>`;
  }

  private useTool = (tool: Tool) => {
    this.tool = tool;
  };

  private onSelect({ detail, target }: HopEvent<"hop-select">): void {
    this.selection = detail;
    // The inspector is about to go, and the focus would be lost with it.
    if (!detail && (target as Element).matches("hop-inspector")) this.graph.focus();
  }

  private rename(): void {
    if (this.tool === "select") this.renderRoot.querySelector<HTMLElement>("hop-inspector")?.focus();
  }

  private onKey(event: KeyboardEvent): void {
    const { key } = event;
    const typing = (event.composedPath()[0] as Element).matches("input, select");
    const chosen = this.editable && tools.find((tool) => tool.key === key);
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key === "Escape" && typing) this.graph.focus();
    else if (typing) return;
    else if (key === "Escape" && this.tool !== "select") this.tool = "select";
    else if (key === "Escape" && this.selection) emit(this.graph, "hop-select", undefined);
    else if (key === "F2") this.renderRoot.querySelector<HTMLElement>("hop-inspector")?.focus();
    else if (chosen) this.tool = chosen.tool;
    else return;
    event.preventDefault();
  }
}

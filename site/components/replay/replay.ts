import { css, html, LitElement, nothing, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import type { Step } from "../../api/index.ts";
import { controlValue, define } from "../base/element.ts";
import { icon, iconButton } from "../base/icons.ts";
import { common, view } from "../base/theme.ts";
import "../constants.ts";
import "../graph/graph.ts";
import { type Legend, statusLegend } from "../graph/legend.ts";
import { type Marks, marksOf } from "../graph/marks.ts";
import { emptyInstance, nodeName } from "../model/instance.ts";
import { defaultSettings } from "../model/settings.ts";
import { counted, figure, verdict } from "../model/words.ts";
import { RunController } from "../run.ts";
import { factsAt } from "./facts.ts";
import { type Frame, frameAt } from "./frame.ts";
import { type Narration, narrate } from "./narrate.ts";
import { phaseOf } from "./phases.ts";
import "./tree.ts";

/** How long a step stays while playing, in ms. The LP's rounds are many and alike. */
const DWELL = { usual: 2400, lpRound: 600 };

/** Steps through a run of method `paper`, or of `lp` where the settings name it. It solves when it is shown. */
@define("hop-replay")
export class HopReplay extends LitElement {
  @property({ attribute: false }) instance = emptyInstance;
  @property({ attribute: false }) settings = defaultSettings;
  @state() private at = 0;
  @state() private playing = false;
  /** The tree edge whose path is lit. */
  @state() private lit?: number;
  private readonly runner = new RunController(this);
  private timer?: ReturnType<typeof setTimeout>;

  static override styles = [
    common,
    view,
    css`
      .frame { display: flex; flex-direction: column; height: 100%; overflow: auto; }
      .view { flex: 1 1 auto; height: auto; min-height: 0; border-top: 1px solid var(--hop-line); }
      .bar input { flex: 1 1 120px; min-width: 0; }
      .bar .primary { width: 84px; }
      .count { min-width: 86px; font-variant-numeric: tabular-nums; text-align: right; }
      .story { flex: none; min-height: 78px; padding: 2px 14px 10px; }
      .story h3 { font-size: 16px; }
      .story p { max-width: 110ch; overflow-wrap: anywhere; }
      .panel { display: flex; flex-direction: column; gap: 8px; }
      hop-tree { flex: 1 1 300px; min-height: 160px; margin: 0 -10px; }
      hop-constants { margin-top: auto; }
      .mapping { min-height: 38px; }
      .play-icon { fill: currentColor; }
      @container (min-width: 661px) { .panel { width: 38cqw; } }
      @container (max-width: 660px) {
        .view { flex: none; }
        .story { min-height: 116px; }
        .count { flex: 1 0 40%; text-align: left; }
        /* Short enough for the graph and the tree to share a phone's screen. */
        hop-graph { max-height: 270px; }
        hop-tree { flex-basis: 230px; }
      }
    `,
  ];

  private get steps(): Step[] {
    return this.runner.run.result?.trace?.steps ?? [];
  }

  override willUpdate(changed: PropertyValues<this>): void {
    const kept = this.runner.keepFor(this.instance);
    if (!kept || changed.has("settings")) {
      this.seek(0);
      const method = this.settings.method === "lp" ? "lp" : "paper";
      this.runner.solve(this.instance, { ...this.settings, method, trace: true });
    }
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.seek(this.at);
  }

  /** Goes to a step, and goes on from there after a while if `playing`. */
  private seek(at: number, playing = false): void {
    const { steps } = this;
    clearTimeout(this.timer);
    if (at !== this.at || steps.length === 0) this.lit = undefined;
    this.at = at;
    this.playing = playing && at < steps.length - 1;
    if (!this.playing) return;
    this.timer = setTimeout(() => this.seek(at + 1, true), steps[at].kind === "lp-round" ? DWELL.lpRound : DWELL.usual);
  }

  private point = (edge: number) => {
    this.seek(this.at);
    this.lit = edge;
  };

  override render() {
    const { instance, steps, at } = this;
    const { result } = this.runner.run;
    const frame = steps[at] && frameAt(instance, steps, at);
    const marks = frame ? this.marks(frame) : marksOf(instance, result);
    const { title, text } = frame ? narrate(instance, frame.step) : this.excuse();
    const legend: Legend = {
      ...statusLegend(instance),
      [marks.bought ? "share" : "weighted"]: marks.weights && "The LP's x",
      bought: marks.bought && `Bought, for ${figure(frame?.cost ?? 0)}`,
      lit: marks.route ? "The tree edge's path" : Boolean(marks.lit?.length) && "New in this step",
      cross:
        Boolean(marks.excluded?.length || marks.failed?.length) &&
        (frame?.step.tree ? "Left out of the tree" : "Dropped"),
      ring: Boolean(marks.ringed?.length) && (marks.route ? "Its ends" : "Root"),
    };
    return html`<div class="frame">
      ${this.transport()}
      <div class="story" role="status"><h3>${title}</h3><p>${text}</p></div>
      <div class="view">
        <div class="main">
          <hop-graph .instance=${instance} .marks=${marks}></hop-graph>
          <hop-legend .entries=${legend}></hop-legend>
        </div>
        <div class="panel" tabindex=${frame?.step.tree ? nothing : 0}>
          ${frame?.step.tree ? this.tree(frame.step) : frame && result ? factsAt(instance, result, steps, at) : nothing}
          ${result?.trace?.omitted && at === steps.length - 1 ? html`<p class="caption">The replay leaves out ${counted(result.trace.omitted, "minor step")}.</p>` : nothing}
          <hop-constants ?hidden=${this.settings.method === "lp" || Boolean(frame?.step.tree)} .settings=${this.settings}></hop-constants>
        </div>
      </div>
    </div>`;
  }

  private marks({ step, bought, x }: Frame): Marks {
    const edge = step.tree?.edges[this.lit ?? -1];
    const isLP = step.kind === "lp" || step.kind === "lp-round";
    return {
      bought: bought.length > 0 ? bought : undefined,
      weights: x && step.kind !== "done" ? { values: x, full: 1 } : undefined,
      wash: bought.length > 0,
      numbers: isLP,
      route: edge?.path,
      // What an LP's step brings in are the built and required edges, which nobody chose.
      lit: edge || isLP ? undefined : step.bought,
      failed: step.kind === "cleanup" ? step.edges : (step.tree?.severed ?? step.dropped),
      excluded: step.tree?.excluded,
      ringed: edge ? [edge.node, edge.parent] : step.root === undefined ? [] : [step.root],
    };
  }

  /** Why there is nothing to replay. */
  private excuse(): Narration {
    const { state, result, error } = this.runner.run;
    if (error) return { title: "Nothing to replay", text: error };
    if (state === "running" || !result)
      return { title: "Running the algorithm…", text: `${phaseOf(result) ?? ""} Its steps will appear here.` };
    const { headline, detail } = verdict(this.instance, result);
    return { title: headline, text: `There are no steps to replay. ${detail}` };
  }

  private transport() {
    const { steps, at, playing } = this;
    const last = steps.length - 1;
    const trees = [...steps.keys()].filter((i) => steps[i].tree);
    const nextTree = trees.find((i) => i > at) ?? trees[0];
    return html`<div class="bar">
      <button class="primary" ?disabled=${last < 1} @click=${() => this.seek(at === last ? 0 : at, !playing)}>
        ${icon(playing ? "pause" : "play")}${playing ? "Pause" : "Play"}
      </button>
      ${iconButton("back", "Previous step", () => this.seek(at - 1), at === 0)}
      ${iconButton("next", "Next step", () => this.seek(at + 1), at >= last)}
      <input type="range" aria-label="Step" min="0" max=${Math.max(0, last)} .value=${String(at)} ?disabled=${last < 1}
        @input=${(event: Event) => this.seek(Number(controlValue(event)))} />
      <span class="count muted">${last < 0 ? "" : `Step ${at + 1} of ${last + 1}`}</span>
      <button ?hidden=${nextTree === undefined} @click=${() => this.seek(nextTree)}>Next tree</button>
    </div>`;
  }

  private tree({ tree }: Step) {
    const edge = tree?.edges[this.lit ?? -1];
    const ends = edge && [edge.node, edge.parent].map((node) => nodeName(this.instance, node)).join(" – ");
    return html`
      <h3>The sampled tree</h3>
      <hop-tree .instance=${this.instance} .tree=${tree} .lit=${this.lit} .point=${this.point}></hop-tree>
      <p class="mapping muted" aria-live="polite">
        ${
          edge
            ? `${ends} stands for a path of ${counted(edge.path.length, "hop")}. Its capacity is ${figure(edge.y)}, and it was ${edge.bought ? "kept" : "not kept"}.`
            : "Thick edges were kept. Point at an edge to light up the path that it stands for."
        }
      </p>
    `;
  }
}

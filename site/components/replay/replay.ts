import { html, LitElement, nothing, type PropertyValues } from "lit";
import { property, query, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { type Step, verify } from "../../api/index.ts";
import { controlValue, define, messageOf } from "../base/element.ts";
import { icon, iconButton } from "../base/icons.ts";
import { SizeController } from "../base/size.ts";
import { common, view } from "../base/theme.ts";
import "../constants.ts";
import "../graph/graph.ts";
import { statusLegend } from "../graph/legend.ts";
import { marksOf } from "../graph/marks.ts";
import { emptyInstance, type Item, nodeName } from "../model/instance.ts";
import { defaultSettings } from "../model/settings.ts";
import { counted, figure, verdict } from "../model/words.ts";
import { RunController } from "../run.ts";
import { findBreach, findService } from "./audit.ts";
import { explain, type Findings, unusedEdges } from "./explain.ts";
import { factsAt } from "./facts.ts";
import { listing, listingStyles } from "./listing.ts";
import { marksAt } from "./marks.ts";
import { type Narration, narrate } from "./narrate.ts";
import { phaseOf } from "./phases.ts";
import { callsAt } from "./pseudocode.ts";
import { findStep, lineage, type Replay, readStep, replayOf, stepNumber } from "./steps.ts";
import { styles } from "./styles.ts";
import "./tree.ts";

/** How long a step stays while playing, in ms. The LP's rounds are many and alike. */
const DWELL = { usual: 3200, lpRound: 600 };
/** The width up to which the styles stack the parts, in pixels. */
const NARROW = 660;

/** Steps through a run of method `paper`, or of `lp` where the settings name it. It solves when it is shown. */
@define("hop-replay")
export class HopReplay extends LitElement {
  @property({ attribute: false }) instance = emptyInstance;
  @property({ attribute: false }) settings = defaultSettings;
  /** Where to go, as `readStep` reads it: once for each new object, and again for each new run. */
  @property({ attribute: false }) step?: { to: string };
  /** Shows only the drawing and the sampled tree. */
  @property({ type: Boolean, reflect: true }) bare = false;
  @property({ attribute: false }) highlight: readonly Item[] = [];
  @state() private at = 0;
  @state() private playing = false;
  /** Whether the LP's rounds are among the steps on offer. */
  @state() private unfolded = false;
  /** The tree edge whose path is lit. */
  @state() private lit?: number;
  /** Why this is not the step that was asked for. */
  @state() private notice = "";
  @state() private findings: Findings = {};
  @query("input") private slider?: HTMLElement;
  /** Set once a run has ended with steps. */
  private replay?: Replay;
  private readonly runner = new RunController(this);
  private readonly size = new SizeController(this);
  private timer?: ReturnType<typeof setTimeout>;

  static override styles = [common, view, styles, listingStyles];

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    // Forgotten rather than stopped, so that it starts again if the page is only moving the element.
    if (this.runner.run.state === "running") this.runner.clear();
    super.disconnectedCallback();
    this.pause();
  }

  override willUpdate(changed: PropertyValues<this>): void {
    const { instance, settings, runner } = this;
    if (changed.has("settings")) runner.clear();
    if (!runner.keepFor(instance) && this.isConnected) {
      runner.solve(instance, { ...settings, method: settings.method === "lp" ? "lp" : "paper", trace: true });
    }
    const result = runner.run.result?.trace?.steps.length ? runner.run.result : undefined;
    const fresh = result !== this.replay?.result;
    // Names and positions may change under the same run.
    if (fresh || changed.has("instance")) this.replay = result && replayOf(instance, result);
    if (fresh) this.begin();
    if (fresh || changed.has("step")) this.obey();
  }

  /** A control that is disabled or removed would hand its focus, and so the next keys, to the page. */
  override update(changed: PropertyValues): void {
    const focused = this.shadowRoot?.activeElement;
    super.update(changed);
    if (focused && (!focused.isConnected || focused.matches(":disabled"))) this.slider?.focus({ preventScroll: true });
  }

  private begin(): void {
    const { replay } = this;
    this.findings = {};
    this.unfolded = false;
    this.lit = undefined;
    this.seek(replay?.outline[0] ?? 0);
    if (!replay) return;
    const wanted = () => this.replay?.result === replay.result;
    const keep = (found: Findings) => {
      if (wanted()) this.findings = { ...this.findings, ...found };
    };
    // Where the verifier gives up, the remarks that need it are not made.
    Promise.allSettled([
      findBreach(replay, verify).then((breach) => keep({ breach })),
      findService(replay, verify, wanted).then((service) => keep({ service })),
    ]);
  }

  private obey(): void {
    const { replay, step } = this;
    this.notice = "";
    if (!replay || !step) return;
    try {
      const at = findStep(replay, readStep(step.to));
      this.seek(at ?? replay.steps.length - 1);
      this.unfolded = !replay.outline.includes(this.at);
      if (at === undefined) this.notice = `This run has no step “${step.to}”, so this is its last step.`;
    } catch (error) {
      this.notice = messageOf(error);
    }
  }

  /** The steps that the slider offers. */
  private get stops(): number[] {
    return (this.unfolded ? this.replay?.steps.map((_, at) => at) : this.replay?.outline) ?? [];
  }

  /** Goes to a step, and goes on from there after a while if `playing`. */
  private seek(at: number, playing = false): void {
    const next = this.stops.find((stop) => stop > at);
    this.pause();
    if (at !== this.at) this.lit = undefined;
    this.at = at;
    this.notice = "";
    if (!playing || next === undefined) return;
    this.playing = true;
    const dwell = this.replay?.steps[at].kind === "lp-round" ? DWELL.lpRound : DWELL.usual;
    this.timer = setTimeout(() => this.seek(next, true), dwell);
  }

  private pause(): void {
    clearTimeout(this.timer);
    this.playing = false;
  }

  /** Moves by so many stops, as far as there are any. */
  private move(by: number): void {
    const { stops } = this;
    this.seek(stops[Math.max(0, Math.min(stops.length - 1, stops.indexOf(this.at) + by))] ?? 0);
  }

  private togglePlay(): void {
    const { stops, at } = this;
    this.seek(at === stops.at(-1) ? stops[0] : at, !this.playing);
  }

  private toggleFold(): void {
    this.unfolded = !this.unfolded;
    this.seek(this.stops[0]);
  }

  private point = (edge: number) => {
    this.pause();
    this.lit = edge;
  };

  /** Every key that is used here has its default prevented, which tells an embed to keep it from the page. */
  private onKey(event: KeyboardEvent): void {
    const target = event.composedPath()[0] as HTMLElement;
    const typing = target.matches("select, input:not([type=range])");
    if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || typing) return;
    const vertical = target === this.slider ? 1 : 0;
    const moves = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowDown: -vertical,
      ArrowUp: vertical,
      Home: -Infinity,
      End: Infinity,
    };
    const by = moves[event.key as keyof typeof moves];
    if (!by && event.key !== " ") return;
    event.preventDefault();
    // Firefox clicks a button when Space is released, even if the press was prevented.
    if (event.type === "keyup") return;
    if (by) this.move(by);
    else if (target.matches("button, summary")) target.click();
    else this.togglePlay();
  }

  override render() {
    const { instance, replay, at, bare, notice } = this;
    const step = replay?.steps[at];
    const { marks, legend } = this.drawing();
    const graph = html`<hop-graph ?bare=${bare} .instance=${instance} .marks=${marks} .highlight=${this.highlight}></hop-graph>`;
    const tree =
      step?.tree &&
      html`<hop-tree .instance=${instance} .tree=${step.tree} .lit=${this.lit} .point=${this.point}></hop-tree>`;
    const { title, text } = replay
      ? narrate(instance, replay.steps[at], lineage(replay.steps, at).slice(0, -1))
      : this.excuse();
    const remarks = replay ? explain(replay, this.findings, at) : [];
    if (bare) {
      const unfinished = replay?.result.status === "unknown" && remarks.find(({ warning }) => warning)?.lead;
      const waiting = this.runner.run.state === "running";
      const message = replay ? [notice, unfinished] : waiting ? [title] : [`${title}:`, text];
      return html`<div class="figure">${graph}${tree}<p class="muted" role="status">${message.filter(Boolean).join(" ") || nothing}</p></div>`;
    }
    const foldable = replay && replay.outline[0] > 0 && at <= replay.outline[0];
    return html`<div class="frame" @keydown=${this.onKey} @keyup=${this.onKey}>
      ${this.transport()}
      <div class="view">
        <div class="story" tabindex="0">
          <div role="status">
            <h3>${title}</h3>
            <p class="warn">${notice}</p>
            <p>${text}</p>
            ${remarks.map(({ lead, text, warning }) => html`<p class="remark ${warning ? "warning" : ""}"><b>${lead}</b> ${text}</p>`)}
          </div>
          ${foldable ? html`<button @click=${this.toggleFold}>${this.unfolded ? "Fold" : "Open"} the LP's rounds</button>` : nothing}
        </div>
        <div class="code" role="group" aria-label="Pseudocode">${replay && listing(callsAt(replay, at), this.size.width > NARROW)}</div>
        <div class="main">${graph}<hop-legend .entries=${{ ...statusLegend(instance), ...legend }}></hop-legend></div>
        <div class="panel" tabindex=${tree ? nothing : 0}>
          ${step?.tree ? html`<h3>The sampled tree</h3>${tree}${this.mapping(step)}` : replay && factsAt(replay, at)}
          <hop-constants ?hidden=${this.settings.method === "lp" || Boolean(tree)} .settings=${this.settings}></hop-constants>
        </div>
      </div>
    </div>`;
  }

  private drawing() {
    const { instance, replay, at } = this;
    if (!replay) return { marks: marksOf(instance, this.runner.run.result), legend: {} };
    const { kind, tree } = replay.steps[at];
    // A figure has no legend to say why unused edges are lit.
    const outcome = { breach: this.findings.breach, unused: this.bare ? undefined : unusedEdges(replay) };
    return marksAt(replay, at, kind === "done" ? outcome : { treeEdge: tree?.edges[this.lit ?? -1] });
  }

  /** Why there is nothing to replay. */
  private excuse(): Narration {
    const { state, result, error } = this.runner.run;
    if (error) return { title: "Nothing to replay", text: error };
    if (state === "running" || !result)
      return { title: "Running the algorithm…", text: `${phaseOf(result) ?? ""} Its steps will appear here.` };
    const { headline, detail } = verdict(this.instance, result);
    const why = (result.status === "unknown" && result.notes?.join(" ")) || detail;
    return { title: headline, text: `There are no steps to replay. ${why}` };
  }

  private transport() {
    const { replay, stops, at, playing } = this;
    const [place, last] = [stops.indexOf(at), stops.length - 1];
    const trees = stops.filter((stop) => replay?.steps[stop].tree);
    const nextTree = trees.find((stop) => stop > at) ?? trees[0];
    const count = replay ? `Step ${stepNumber(replay, at)} of ${replay.outline.length}` : "";
    const round = replay && !replay.outline.includes(at) ? `, round ${replay.steps[at].round}` : "";
    return html`<div class="bar">
      <button class="primary" ?disabled=${last < 1} @click=${this.togglePlay}>
        ${icon(playing ? "pause" : "play")}${playing ? "Pause" : "Play"}
      </button>
      ${iconButton("back", "Previous step", () => this.move(-1), place < 1)}
      ${iconButton("next", "Next step", () => this.move(1), place >= last)}
      <input type="range" aria-label="Step" aria-valuetext=${count + round} min="0" max=${Math.max(0, last)} .value=${live(String(Math.max(0, place)))}
        ?disabled=${last < 1} @input=${(event: Event) => this.seek(stops[Number(controlValue(event))])} />
      <span class="count muted">${count}</span>
      <button ?hidden=${nextTree === undefined} @click=${() => this.seek(nextTree)}>Next tree</button>
    </div>`;
  }

  private mapping({ tree }: Step) {
    const edge = tree?.edges[this.lit ?? -1];
    const ends = edge && [edge.node, edge.parent].map((node) => nodeName(this.instance, node)).join(" – ");
    return html`<p class="mapping muted" aria-live="polite">
      ${
        edge
          ? `${ends} stands for a path of ${counted(edge.path.length, "hop")}. Its capacity is ${figure(edge.y)}, and it was ${edge.bought ? "kept" : "not kept"}.`
          : "Thick edges were kept. Point at an edge to light up the path that it stands for."
      }
    </p>`;
  }
}

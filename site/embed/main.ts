// <hop-net>, built into dist/hopnet-embed.js: the studio's views in one element for other people's pages.

import { html, LitElement, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import type { Instance, NodeId, Result } from "../api/index.ts";
import { define, type HopEvent, messageOf } from "../components/base/element.ts";
import { common, theme } from "../components/base/theme.ts";
import "../components/compare.ts";
import "../components/design.ts";
import "../components/exercise/exercise.ts";
import "../components/failures.ts";
import { noHighlight } from "../components/graph/highlight.ts";
import { existing, type Item, topology } from "../components/model/instance.ts";
import { defaultSettings, type Settings } from "../components/model/settings.ts";
import { versioned } from "../components/model/version.ts";
import "../components/replay/replay.ts";
import { readStep } from "../components/replay/steps.ts";
import { RunController } from "../components/run.ts";
import "../components/sweep/sweep.ts";
import {
  attributes,
  type Layout,
  readLayout,
  readSettings,
  settingsOfExample,
  type View,
  withLimits,
} from "./attributes.ts";
import { type Chrome, footer, header } from "./chrome.ts";
import { readHighlight } from "./highlight.ts";
import { isolate } from "./isolate.ts";
import { type Loaded, load } from "./source.ts";
import { styles } from "./styles.ts";
import type { HopNetElement, Selected } from "./types.ts";

type Part = keyof typeof attributes;

/** Loading starts this far ahead of the reader. */
const LOOK_AHEAD = "200px";

@define("hop-net")
export class HopNet extends LitElement implements HopNetElement {
  static override styles = [theme, common, styles];

  static override get observedAttributes(): string[] {
    // biome-ignore lint/complexity/noThisInStatic: Lit sets up the class that it is asked through.
    return [...super.observedAttributes, ...Object.values(attributes).flat()];
  }

  /** The instance as a script gave it, as it was loaded, with the attributes' limits, and with the reader's edits. */
  private given?: Instance<NodeId>;
  @state() private loaded?: Loaded;
  private authored?: Instance;
  @state() private shown?: Instance;

  @state() private settings = defaultSettings;
  @state() private view?: View;
  private layout: Layout = { views: ["design"] };
  private highlight = noHighlight;
  private step?: { to: string };
  @state() private picks: readonly number[] = [];
  /** Whether an exercise has begun. It then goes on judging `picked` behind the other views. */
  private exercising = false;

  /** The parts to read afresh from the attributes, and what was wrong with those last read. */
  private readonly stale = new Set(Object.keys(attributes) as Part[]);
  private readonly faults = new Map<Part, string>();

  /** Whether the element has come into view or been told to solve. Until then it downloads nothing. */
  @state() private wanted = false;
  private loading?: Promise<void>;
  /** How many calls of solve() are waiting for the instance. Autosolve leaves the run to them. */
  private callers = 0;
  private readonly runner = new RunController(this);
  private readonly observer = new IntersectionObserver(
    (entries) => {
      this.wanted ||= entries.some((entry) => entry.isIntersecting);
    },
    { rootMargin: LOOK_AHEAD },
  );

  // Declared to Lit so that a value set before this script has loaded is kept.
  @property({ attribute: false })
  set instance(instance: Instance<NodeId> | undefined) {
    this.given = instance;
    this.reread("source");
  }

  get instance(): Instance | undefined {
    return this.shown ?? (this.given as Instance | undefined);
  }

  @property({ attribute: false })
  set picked(edges: number[]) {
    if (!Array.isArray(edges) || !edges.every(Number.isInteger))
      throw new TypeError("picked must be an array of edge indices, such as [0, 2].");
    this.picks = [...new Set(edges)].sort((a, b) => a - b);
    this.wanted = this.exercising = true;
  }

  get picked(): number[] {
    return [...this.picks];
  }

  async solve(): Promise<Result> {
    this.wanted = true;
    this.callers++;
    if (this.faults.has("source")) this.reread("source");
    // Attributes may change again while the instance loads.
    let loading: Promise<void> | undefined;
    do {
      this.performUpdate();
      loading = this.loading;
      await loading;
    } while (this.isUpdatePending || loading !== this.loading);
    this.callers--;
    if (this.fault) throw new Error(this.fault);
    const result = await this.start();
    if (result) return result;
    const { error } = this.runner.run;
    throw error ? new Error(error) : new DOMException("A newer solve or an edit replaced this one.", "AbortError");
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    // The reader may have left the step, so naming it again goes back to it.
    if (old === value && name !== "step") return;
    if (this.hasUpdated && (name === "src" || name === "example")) this.given = undefined;
    if (name === "example" && [old, value].some(settingsOfExample)) this.reread("settings");
    for (const [part, names] of Object.entries(attributes)) if (names.includes(name)) this.reread(part as Part);
  }

  override firstUpdated(): void {
    isolate(this.renderRoot as ShadowRoot);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.observer.observe(this);
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    // Forgotten rather than stopped, so that autosolve starts again if the page is only moving the element.
    if (this.runner.run.state === "running") this.runner.clear();
    this.observer.disconnect();
    super.disconnectedCallback();
  }

  private get fault(): string {
    return [...this.faults.values()].join(" ");
  }

  private reread(part: Part): void {
    this.stale.add(part);
    this.faults.delete(part);
    if (part === "source") {
      if (this.loaded) this.picks = [];
      this.reread("highlight");
      this.loaded = this.shown = this.loading = undefined;
      this.runner.clear();
    }
    this.requestUpdate();
  }

  override willUpdate(): void {
    const refresh = (part: Part, read: () => void) => {
      try {
        if (this.stale.delete(part)) read();
      } catch (error) {
        this.faults.set(part, messageOf(error));
      }
    };
    refresh("layout", () => {
      this.layout = readLayout(this);
    });
    refresh("settings", () => this.configure(readSettings(this)));
    refresh("step", () => {
      const to = this.getAttribute("step")?.trim();
      if (to) readStep(to);
      this.step = to ? { to } : undefined;
    });
    if (this.wanted) refresh("source", () => this.load());
    const { loaded } = this;
    if (!loaded) return;
    refresh("limits", () => {
      this.authored = withLimits(this, loaded.instance);
      this.edit(this.authored);
    });
    refresh("highlight", () => {
      this.highlight = readHighlight(this, loaded.instance);
    });
    const idle = this.runner.run.state === "idle" && this.callers === 0;
    if (idle && this.hasAttribute("autosolve") && this.isConnected && !this.fault) this.start();
  }

  private load(): void {
    const loading = load(this, this.given).then(
      (loaded) => {
        if (this.loading !== loading) return;
        this.loaded = loaded;
        this.reread("limits");
      },
      (error) => {
        if (this.loading !== loading) return;
        this.faults.set("source", messageOf(error));
        this.requestUpdate();
      },
    );
    this.loading = loading;
  }

  private edit(instance: Instance): void {
    // Once an edge is deleted, an index may mean another.
    if (this.shown && instance.edges.length < this.shown.edges.length) this.picks = [];
    this.shown = versioned(instance);
    const kept = this.highlight.filter((item) => existing(instance, item));
    if (kept.length < this.highlight.length) this.highlight = kept;
    this.runner.keepFor(instance);
  }

  private configure(settings: Settings): void {
    this.settings = settings;
    if (this.hasAttribute("autosolve")) this.runner.clear();
  }

  private async start(): Promise<Result | undefined> {
    const result = this.shown && (await this.runner.solve(this.shown, this.settings));
    if (result) this.announce("result", result);
    return result;
  }

  private announce<Name extends "result" | "attempt" | "selection">(
    name: Name,
    detail: HTMLElementEventMap[Name]["detail"],
  ): void {
    this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
  }

  private describe(item: Item | undefined): Selected | null {
    const node = item?.kind === "node" && this.shown && topology(this.shown).nodes[item.index];
    return item ? { ...item, ...(node && { id: String(node.id) }) } : null;
  }

  override render() {
    // The components' events are no business of the page.
    const own =
      <E extends Event>(handle: (event: E) => void) =>
      (event: E) => {
        event.stopPropagation();
        handle(event);
      };
    const pick = ({ detail }: HopEvent<"hop-attempt">) => {
      this.picks = detail.edges;
    };
    const quirks = document.compatMode === "BackCompat" && getComputedStyle(this).display !== "grid";
    return html`<div class="frame ${this.layout.figure ? "figure" : ""} ${quirks ? "quirks" : ""}" lang="en"
      @hop-edit=${own((event: HopEvent<"hop-edit">) => this.edit(event.detail.instance))}
      @hop-settings=${own((event: HopEvent<"hop-settings">) => this.configure(event.detail))}
      @hop-solve=${own(() => this.start())}
      @hop-stop=${own(() => this.runner.stop())}
      @hop-select=${own((event: HopEvent<"hop-select">) => this.announce("selection", this.describe(event.detail)))}
      @hop-attempt=${own(pick)}
      @hop-graded=${own((event: HopEvent<"hop-graded">) => this.announce("attempt", event.detail))}
    >${this.content()}</div>`;
  }

  private content() {
    const { shown, fault } = this;
    if (fault) {
      return html`<div class="message" role="alert">
        <h2 class="bad">This network cannot be shown</h2>
        <p>${fault}</p>
        ${this.faults.has("source") ? html`<button @click=${() => this.reread("source")}>Try again</button>` : nothing}
      </div>`;
    }
    if (!shown) return html`<div class="message waiting"><p class="muted">Loading the network…</p></div>`;
    const { layout, settings } = this;
    const view = (!layout.figure && layout.views.find((name) => name === this.view)) || layout.views[0];
    const chrome: Chrome = {
      ...{ instance: shown, layout, view, settings, run: this.runner.run, notes: this.loaded?.notes ?? [] },
      show: (chosen) => {
        this.view = chosen;
      },
      configure: (changed) => this.configure(changed),
      reset: shown === this.authored ? undefined : () => this.reread("limits"),
    };
    const { error } = chrome.run;
    return html`${layout.figure ? nothing : header(chrome)}
      <div class="stage ${view}">${this.stage(shown, view)}${this.exercise(shown, view)}</div>
      ${layout.figure ? error && html`<p class="trouble bad" role="alert">${error}</p>` : footer(chrome)}`;
  }

  private stage(instance: Instance, view: View) {
    const { settings, highlight } = this;
    const { result } = this.runner.run;
    const bare = this.layout.figure;
    switch (view) {
      case "design":
        return html`<hop-design .instance=${instance} .result=${result} .settings=${settings} .highlight=${highlight} ?bare=${bare}
          .editable=${this.hasAttribute("editable")}></hop-design>`;
      case "failures":
        return html`<hop-failures .instance=${instance} .result=${result} .highlight=${highlight} ?bare=${bare}></hop-failures>`;
      case "sweep":
        return html`<hop-sweep .instance=${instance} .settings=${settings} .highlight=${highlight} ?bare=${bare}></hop-sweep>`;
      case "compare":
        return html`<hop-compare .instance=${instance} .settings=${settings} .highlight=${highlight} ?bare=${bare}></hop-compare>`;
      case "replay":
        return html`<hop-replay .instance=${instance} .settings=${settings} .highlight=${highlight} ?bare=${bare} .step=${this.step}></hop-replay>`;
      case "exercise":
        return nothing;
    }
  }

  private exercise(instance: Instance, view: View) {
    this.exercising ||= view === "exercise";
    if (!this.exercising || !this.layout.views.includes("exercise")) return nothing;
    return html`<hop-exercise ?hidden=${view !== "exercise"} .instance=${instance} .settings=${this.settings} .picked=${this.picks}
      .highlight=${this.highlight} ?bare=${this.layout.figure} .helps=${!this.hasAttribute("no-answer")}></hop-exercise>`;
  }
}

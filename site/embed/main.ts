// <hop-net>, built into dist/hopnet-embed.js: the studio's views in one element for other people's pages.

import { html, LitElement, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import type { Instance, NodeId, Result } from "../api/index.ts";
import { define, type HopEvent, messageOf } from "../components/base/element.ts";
import { common, theme } from "../components/base/theme.ts";
import "../components/compare.ts";
import "../components/controls.ts";
import "../components/design.ts";
import "../components/failures.ts";
import "../components/field.ts";
import "../components/limits.ts";
import { numberField } from "../components/model/fields.ts";
import { defaultSettings, type Settings } from "../components/model/settings.ts";
import { versioned } from "../components/model/version.ts";
import "../components/outcome.ts";
import "../components/replay/replay.ts";
import { RunController } from "../components/run.ts";
import { sweepName } from "../components/sweep/sweep.ts";
import {
  attributes,
  type Layout,
  readLayout,
  readSettings,
  settingsOfExample,
  type View,
  viewNames,
  withLimits,
} from "./attributes.ts";
import { type Loaded, load } from "./source.ts";
import { styles } from "./styles.ts";
import type { HopNetElement } from "./types.ts";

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
    if (old === value) return;
    if (this.hasUpdated && (name === "src" || name === "example")) this.given = undefined;
    if (name === "example" && [old, value].some(settingsOfExample)) this.reread("settings");
    for (const [part, names] of Object.entries(attributes)) if (names.includes(name)) this.reread(part as Part);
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
    if (this.wanted) refresh("source", () => this.load());
    const { loaded } = this;
    if (!loaded) return;
    refresh("limits", () => {
      this.authored = withLimits(this, loaded.instance);
      this.edit(this.authored);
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
    this.shown = versioned(instance);
    this.runner.keepFor(instance);
  }

  private configure(settings: Settings): void {
    this.settings = settings;
    if (this.hasAttribute("autosolve")) this.runner.clear();
  }

  private async start(): Promise<Result | undefined> {
    const result = this.shown && (await this.runner.solve(this.shown, this.settings));
    if (result) this.dispatchEvent(new CustomEvent("result", { detail: result, bubbles: true, composed: true }));
    return result;
  }

  override render() {
    // The components' events are no business of the page.
    const own =
      <E extends Event>(handle: (event: E) => void) =>
      (event: E) => {
        event.stopPropagation();
        handle(event);
      };
    return html`<div class="frame" lang="en"
      @hop-edit=${own((event: HopEvent<"hop-edit">) => this.edit(event.detail.instance))}
      @hop-settings=${own((event: HopEvent<"hop-settings">) => this.configure(event.detail))}
      @hop-solve=${own(() => this.start())}
      @hop-stop=${own(() => this.runner.stop())}
      @hop-select=${own(() => {})}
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
    const { views } = this.layout;
    const view = views.find((name) => name === this.view) ?? views[0];
    return html`${this.header(shown, view)}<div class="stage ${view}">${this.stage(shown, view)}</div>${this.footer(shown, view)}`;
  }

  private header(instance: Instance, current: View) {
    const { views } = this.layout;
    const tab = (view: View) => {
      const show = () => {
        this.view = view;
      };
      return html`<button class="quiet" aria-pressed=${view === current} @click=${show}>${view === "sweep" ? sweepName(instance) : viewNames[view]}</button>`;
    };
    return html`<div class="top">
      <h2 class="clip">${instance.name || "Network"}</h2>
      <button class="quiet" ?hidden=${instance === this.authored} @click=${() => this.reread("limits")}>Reset</button>
      ${views.length > 1 ? html`<div class="tabs" role="group" aria-label="Views">${views.map(tab)}</div>` : nothing}
    </div>`;
  }

  private stage(instance: Instance, view: View) {
    const { settings } = this;
    const { result } = this.runner.run;
    const editable = this.hasAttribute("editable");
    switch (view) {
      case "design":
        return html`<hop-design .instance=${instance} .result=${result} .settings=${settings} .editable=${editable}></hop-design>`;
      case "failures":
        return html`<hop-failures .instance=${instance} .result=${result}></hop-failures>`;
      case "sweep":
        return html`<hop-sweep .instance=${instance} .settings=${settings}></hop-sweep>`;
      case "compare":
        return html`<hop-compare .instance=${instance} .settings=${settings}></hop-compare>`;
      case "replay":
        return html`<hop-replay .instance=${instance} .settings=${settings}></hop-replay>`;
    }
  }

  private footer(instance: Instance, view: View) {
    const notes = this.loaded?.notes ?? [];
    // The other views run solves of their own, so they need no outcome and no Solve button.
    const parts = view === "design" || view === "failures" ? this.runParts(instance) : this.viewParts(instance, view);
    if (!parts && notes.length === 0) return nothing;
    return html`<div class="bottom">
      ${parts}
      <details ?hidden=${notes.length === 0}>
        <summary>Notes on the file</summary>
        ${notes.map((note) => html`<p class="muted">${note}</p>`)}
      </details>
    </div>`;
  }

  private runParts(instance: Instance) {
    const { run } = this.runner;
    const costs = run.result?.costs;
    return html`<hop-outcome .instance=${instance} .run=${run} ?compact=${!costs?.routing && !costs?.penalty}></hop-outcome>
      <div class="inputs" ?hidden=${!this.layout.controls}>
        ${this.limits(instance, "hops", "k", "objective", "delay", "protection")}
        <hop-controls .settings=${this.settings} .show=${this.offered("method", "time", "seed")}
          .running=${run.state === "running"}></hop-controls>
      </div>`;
  }

  private viewParts(instance: Instance, view: View) {
    const limits = this.limits(
      instance,
      ...(view === "sweep" ? [] : ["hops"]),
      "k",
      "objective",
      "delay",
      "protection",
    );
    const setSeed = (seed = defaultSettings.seed) => this.configure({ ...this.settings, seed });
    const field = numberField("Seed", this.settings.seed, setSeed, { whole: true });
    const seed = this.offered("seed") && html`<hop-field .field=${field}></hop-field>`;
    return (limits || seed) && html`<div class="inputs">${limits}${seed}</div>`;
  }

  private limits(instance: Instance, ...names: string[]) {
    const show = this.offered(...names);
    const fields = show === "hops" || show === "objective" ? "one" : "several";
    return show && html`<hop-limits class=${fields} .instance=${instance} .show=${show}></hop-limits>`;
  }

  /** Those of these controls that the attribute asks for, with spaces between. */
  private offered(...names: string[]): string {
    return names.filter((name) => this.layout.controls?.includes(name)).join(" ");
  }
}

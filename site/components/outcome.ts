import { css, html, LitElement, nothing, svg } from "lit";
import { property } from "lit/decorators.js";
import type { Instance, Result } from "../api/index.ts";
import { define, emit } from "./base/element.ts";
import { icon } from "./base/icons.ts";
import { common } from "./base/theme.ts";
import { fixesFor } from "./model/fixes.ts";
import { emptyInstance, hasDesign, meetsLimits } from "./model/instance.ts";
import { counted, duration, figure, type Verdict, verdict } from "./model/words.ts";
import { phaseOf } from "./replay/phases.ts";
import { idleRun } from "./run.ts";

const icons = { good: "proven", info: "info", warn: "warning", bad: "impossible" } as const;

/** A run in plain words and figures. Accepting a fix fires `hop-edit` and then `hop-solve`. */
@define("hop-outcome")
export class HopOutcome extends LitElement {
  @property({ attribute: false }) instance = emptyInstance;
  @property({ attribute: false }) run = idleRun;
  /** Leaves out the parts of the cost and the account of the run. */
  @property({ type: Boolean, reflect: true }) compact = false;
  /** Whether the reader has a Stop button. */
  @property({ attribute: false }) stoppable = true;

  static override styles = [
    common,
    css`
      h2 { display: flex; align-items: center; gap: 7px; font-size: 16px; line-height: 1.3; }
      h2 .icon { width: 19px; height: 19px; }
      h2.info { color: var(--hop-accent); }
      .busy-icon { animation: turn 1s linear infinite; }
      @keyframes turn { to { rotate: 1turn; } }
      p { overflow-wrap: anywhere; }
      h2 + p { margin-top: 3px; }
      dl { display: flex; flex-wrap: wrap; align-items: end; gap: 6px 18px; font-variant-numeric: tabular-nums; }
      dd { font-weight: 600; }
      .time { white-space: nowrap; }
      .lead { flex: 1 0 100%; }
      .lead dd { font-size: 30px; line-height: 1.1; letter-spacing: -0.02em; }
      :host([compact]) .lead { flex: none; }
      :host([compact]) .lead dd { font-size: 19px; line-height: 1.15; }
      .split { display: block; width: 100%; height: 6px; margin-bottom: 4px; border-radius: 3px; }
      .key { width: 8px; height: 8px; margin-right: 6px; }
      .build { fill: var(--hop-accent); }
      .routing { fill: var(--hop-route); }
      .penalty { fill: var(--hop-demand); }
    `,
  ];

  override render() {
    const { state, restored } = this.run;
    const result = this.instance.demands.length > 0 ? this.run.result : undefined;
    const { tone, headline, detail } = this.words();
    const busy = state === "running" || restored === "unchecked";
    return html`<div class="stack">
      <div role="status" aria-busy=${busy}>
        <h2 class=${tone}>${icon(busy ? "busy" : icons[tone])}${headline}</h2>
        <p class="muted">${detail}</p>
      </div>
      ${state === "failed" ? html`<button @click=${() => emit(this, "hop-solve", undefined)}>Try again</button>` : nothing}
      ${result && [this.fixes(result), this.figures(result)]}
      ${result && !this.compact ? [this.split(result), this.account(result)] : nothing}
    </div>`;
  }

  private words(): Verdict {
    const { state, result, error, restored } = this.run;
    if (restored === "unchecked") {
      return {
        tone: "info",
        headline: "Checking…",
        detail: "This is the saved result. The verifier has yet to pass it.",
      };
    }
    if (state === "failed") {
      const kept = hasDesign(result) ? " The best design so far is kept." : "";
      return { tone: "bad", headline: "Could not finish", detail: error + kept };
    }
    if (state === "running" && !hasDesign(result)) {
      return { tone: "info", headline: "Solving…", detail: phaseOf(result) ?? "Nothing found yet." };
    }
    if (!result) return { tone: "info", headline: "Not solved yet", detail: "Press Solve to design this network." };
    const words = verdict(this.instance, result);
    const advice = this.stoppable ? " Stop keeps the best." : "";
    return state === "running"
      ? { ...words, detail: `Still looking for a cheaper design and a better bound.${advice}` }
      : words;
  }

  private fixes({ reason }: Result) {
    if (!reason) return nothing;
    const accept = (instance: Instance) => {
      emit(this, "hop-edit", { instance });
      emit(this, "hop-solve", undefined);
    };
    return html`<div class="row">
      ${fixesFor(this.instance, reason).map(
        (fix, i) =>
          html`<button class=${i === 0 ? "primary" : ""} @click=${() => accept(fix.instance)}>${fix.label}</button>`,
      )}
    </div>`;
  }

  private figures(result: Result) {
    const { status, objective, lowerBound, lpBound, hopStretch } = result;
    const entry = (name: string, value: string, hint: string, lead = false) =>
      html`<div class=${lead ? "lead" : ""} title=${hint}><dt>${name}</dt><dd data-figure=${name}>${value}</dd></div>`;
    const lpHint = "The value of the paper's linear relaxation";
    const costHint = this.run.restored === "unchecked" ? "As saved" : "Recomputed from the design by the verifier";
    const bound = entry("Lower bound", figure(lowerBound), "No design that meets every limit costs less");
    if (status === "fractional")
      return html`<dl>${entry("LP bound", figure(objective ?? lowerBound), lpHint, true)}</dl>`;
    if (!hasDesign(result)) return status === "unknown" && lowerBound > 0 ? html`<dl>${bound}</dl>` : nothing;
    return html`<dl>
      ${entry("Cost", figure(result.objective), costHint, true)} ${bound}
      ${meetsLimits(result) ? nothing : entry("Hop stretch", `${figure(hopStretch)}×`, "The most hops needed ÷ hops allowed")}
      ${lpBound === undefined ? nothing : entry("LP bound", figure(lpBound), lpHint)}
    </dl>`;
  }

  private split(result: Result) {
    const { costs, edges, skipped, cables = [] } = result;
    if (!costs || !hasDesign(result) || costs.routing + costs.penalty === 0) return nothing;
    const parts = [
      { kind: "build", name: `Building ${counted(edges.length, "edge")}`, value: costs.build },
      { kind: "routing", name: "Routing traffic", value: costs.routing },
      { kind: "penalty", name: `Penalties for ${counted(skipped.length, "demand")}`, value: costs.penalty },
    ].filter(({ value }) => value > 0);
    const share = (value: number) => `${(100 * value) / result.objective}%`;
    const before = (i: number) => parts.slice(0, i).reduce((sum, { value }) => sum + value, 0);
    const whole = cables.filter(({ count }) => count);
    return html`<div>
      <svg class="split" aria-hidden="true">
        ${parts.map(({ kind, value }, i) => svg`<rect class=${kind} x=${share(before(i))} width=${share(value)} height="6" />`)}
      </svg>
      <table class="figures" aria-label="Parts of the cost">
        ${parts.map(
          ({ kind, name, value }) => html`<tr>
            <th scope="row"><svg class="key" aria-hidden="true"><circle class=${kind} cx="4" cy="4" r="4" /></svg>${name}</th>
            <td data-figure=${kind}>${figure(value)}</td>
          </tr>`,
        )}
        ${
          whole.length > 0
            ? html`<tr title="The cost above prices each capacity as a straight line">
                <th scope="row">True price of ${counted(
                  whole.reduce((sum, { count = 0 }) => sum + count, 0),
                  "whole cable",
                )}</th>
                <td>${figure(whole.reduce((sum, { price = 0 }) => sum + price, 0))}</td>
              </tr>`
            : nothing
        }
      </table>
    </div>`;
  }

  private account(result: Result) {
    const { state, restored } = this.run;
    if (state === "running" || restored === "unchecked") return nothing;
    const built = hasDesign(result)
      ? `${result.edges.length} of ${counted(this.instance.edges.length, "edge")} built, verified. `
      : "";
    return html`<p class="caption">
      ${built}<span class="time">${state === "done" ? "Took" : "Stopped after"} ${duration(result.seconds)}.</span>
      ${restored && "Saved from an earlier solve."} ${result.notes?.join(" ")}
    </p>`;
  }
}

import { scaleLinear } from "d3-scale";
import { css, html, LitElement, nothing, svg } from "lit";
import { property } from "lit/decorators.js";
import { chart, margin, valueAxis, valueScale } from "./base/chart.ts";
import { define } from "./base/element.ts";
import { SizeController } from "./base/size.ts";
import { common } from "./base/theme.ts";
import { duration, figure } from "./model/words.ts";
import { idleRun, type Sample } from "./run.ts";

const HEIGHT = 108;
/** How often the time axis grows while a run finds nothing new, in ms. */
const TICK = 250;

/** Cost falling and bound rising over the time of a run. */
@define("hop-progress")
export class HopProgress extends LitElement {
  @property({ attribute: false }) run = idleRun;
  private readonly size = new SizeController(this);
  private heardAt = 0;
  private timer?: ReturnType<typeof setTimeout>;

  static override styles = [common, chart, css`:host { min-height: 1px; } .row { margin-bottom: 2px; }`];

  override willUpdate(changed: Map<string, unknown>): void {
    if (changed.has("run")) this.heardAt = performance.now();
    clearTimeout(this.timer);
    if (this.run.state === "running" && this.isConnected) this.timer = setTimeout(() => this.requestUpdate(), TICK);
  }

  override render() {
    const { history, state } = this.run;
    const { width } = this.size;
    const last = history.at(-1);
    const values = history.flatMap(({ cost, bound }) => [cost ?? 0, bound]).filter((value) => value > 0);
    if (!last || values.length === 0 || width === 0) return nothing;
    const seconds = last.seconds + (state === "running" ? (performance.now() - this.heardAt) / 1000 : 0);
    const samples = [...history, { ...last, seconds }];
    const x = scaleLinear([0, Math.max(seconds, 0.001)], [margin.left, width - margin.right]);
    const y = valueScale(values, HEIGHT).clamp(true);
    /** The corners of a line that holds each value until the next. */
    const steps = (shown: Sample[], key: "cost" | "bound") =>
      shown.flatMap((sample, i) =>
        [shown[i - 1] ?? sample, sample].map((s) => `${x(sample.seconds)},${y(s[key] ?? 0)}`),
      );
    const path = (corners: string[]) => (corners.length > 0 ? `M${corners.join("L")}` : "");
    // A bound of 0 lies far below the chart, so its line enters from the bottom edge.
    const bounded = samples.filter(({ bound }) => bound > 0);
    const bounds = path(steps(bounded.length > 0 ? [{ ...bounded[0], bound: 0 }, ...bounded] : [], "bound"));
    const priced = samples.filter(({ cost }) => cost !== undefined);
    const costs = path(steps(priced, "cost"));
    const between = path([...steps(priced, "cost"), ...steps(priced, "bound").reverse()]);
    const cost = last.cost === undefined ? "no design within the limits" : `cost ${figure(last.cost)}`;
    return html`
      <p class="row caption" aria-hidden="true">
        <span class="grow">Over time</span>
        <svg class="sample"><path class="cost" d="M0 4H20" /></svg>cost
        <svg class="sample"><path class="bound" d="M2 4H20" /></svg>bound
      </p>
      <svg class="chart" width=${width} height=${HEIGHT} role="img"
        aria-label="Cost and bound over time: ${cost} and bound ${figure(last.bound)} after ${duration(seconds)}">
        ${valueAxis(y, width)}
        <text x=${margin.left} y=${HEIGHT - 3}>0</text>
        <text x=${width - margin.right} y=${HEIGHT - 3} text-anchor="end">${duration(seconds)}</text>
        <path class="between" d=${between} />
        <path class="bound" d=${bounds} />
        <path class="cost" d=${costs} />
        ${last.cost === undefined ? nothing : svg`<circle class="dot" cx=${x(seconds)} cy=${y(last.cost)} r="2" />`}
      </svg>
    `;
  }
}

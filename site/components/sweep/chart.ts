import { scaleLinear } from "d3-scale";
import { css, html, LitElement, nothing, svg } from "lit";
import { property } from "lit/decorators.js";
import { chart, margin, valueAxis, valueScale } from "../base/chart.ts";
import { define } from "../base/element.ts";
import { SizeController } from "../base/size.ts";
import { common } from "../base/theme.ts";
import { crossPath } from "../graph/geometry.ts";
import { textWidth } from "../graph/labels.ts";
import { hasDesign } from "../model/instance.ts";
import { figure } from "../model/words.ts";
import type { SweepPoint } from "./points.ts";

/** Cost against a limit. A hollow point is not proven optimal, and a whisker reaches down to its bound. */
@define("hop-sweep-chart")
export class HopSweepChart extends LitElement {
  @property({ attribute: false }) points: SweepPoint[] = [];
  @property({ attribute: false }) chosen?: SweepPoint;
  @property({ attribute: false }) choose: (point: SweepPoint) => void = () => {};
  /** What is limited: "hop" or "delay". */
  @property() noun = "hop";
  private readonly size = new SizeController(this);

  static override styles = [
    common,
    chart,
    css`
      svg { position: absolute; }
      :host { position: relative; }
      rect { fill: transparent; cursor: pointer; }
      rect:hover, rect.chosen { fill: var(--hop-accent); opacity: 0.1; }
      .open { fill: var(--hop-surface); }
      .none { stroke: var(--hop-bad); stroke-width: 2; }
      .chart text.value { fill: var(--hop-ink); font-weight: 600; }
    `,
  ];

  override render() {
    const { points } = this;
    const { width, height } = this.size;
    const solved = points.filter(({ result }) => hasDesign(result));
    if (solved.length === 0 || width === 0) return nothing;
    const cost = ({ result }: SweepPoint) => result.objective ?? 0;
    const x = scaleLinear([-0.5, points.length - 0.5], [margin.left, width - margin.right]);
    const y = valueScale(
      solved.flatMap((point) => [cost(point), point.result.lowerBound]),
      height,
    );
    y.range([height - margin.bottom - 6, margin.top + 12]);
    const band = x(1) - x(0);
    const curve = solved.map((point) => `${x(points.indexOf(point))} ${y(cost(point))}`).join("L");
    const mark = (point: SweepPoint, at: number) => {
      const { result } = point;
      if (result.status === "infeasible")
        return svg`<path class="none" d=${crossPath({ x: at, y: margin.top + 12 }, 4)} />
        ${band > 64 ? svg`<text x=${at} y=${margin.top + 32} text-anchor="middle">impossible</text>` : nothing}`;
      if (!hasDesign(result)) return nothing;
      return svg`
        <path class="bound" d="M${at} ${y(cost(point))}V${y(result.lowerBound)}" />
        <circle class="dot ${result.status === "optimal" ? "" : "open"}" cx=${at} cy=${y(cost(point))} r="3.5" />
        ${band > 56 ? svg`<text class="value" x=${at + 4} y=${y(cost(point)) - 9}>${figure(cost(point))}</text>` : nothing}`;
    };
    // Where the limits would run into one another, only every few are written.
    const widest = Math.max(...points.map(({ limit }) => textWidth(String(limit ?? "∞"), 11)));
    const stride = Math.ceil((widest + 3) / band);
    const tick = ({ limit }: SweepPoint, i: number) =>
      (points.length - 1 - i) % stride ? "" : (limit ?? (band > 44 ? "no limit" : "∞"));
    return html`<svg class="chart" width=${width} height=${height} role="img" aria-label="Cost against ${this.noun} limit">
      ${valueAxis(y, width)}
      <path class="cost" d="M${curve}" />
      ${points.map(
        (point, i) => svg`
          ${mark(point, x(i))}
          <text x=${x(i)} y=${height - 5} text-anchor="middle">${tick(point, i)}</text>
          <rect class=${point === this.chosen ? "chosen" : ""} x=${x(i - 0.5)} width=${band} height=${height} rx="6"
            @click=${() => this.choose(point)} />`,
      )}
      <text x=${margin.left - 6} y=${height - 5} text-anchor="end">${this.noun === "hop" ? "hops" : this.noun}</text>
    </svg>`;
  }
}

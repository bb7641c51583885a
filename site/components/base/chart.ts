// What the charts share: their margins, axes and inks.

import { type ScaleLinear, scaleLinear } from "d3-scale";
import { css, svg } from "lit";
import { figure } from "../model/words.ts";

export type Scale = ScaleLinear<number, number>;

export const margin = { top: 8, right: 14, bottom: 20, left: 46 };

export const chart = css`
  svg.chart { display: block; overflow: visible; }
  .chart text { fill: var(--hop-muted); font-size: 11px; }
  .grid { stroke: var(--hop-line); }
  .cost { fill: none; stroke: var(--hop-accent); stroke-width: 2; stroke-linejoin: round; }
  .bound { fill: none; stroke: var(--hop-ink); stroke-width: 1.5; stroke-dasharray: 4 3; }
  .between { fill: var(--hop-accent); opacity: 0.1; }
  .dot { fill: var(--hop-accent); stroke: var(--hop-accent); stroke-width: 2; }
  .sample { width: 20px; height: 8px; }
`;

/** A vertical scale that spans the values, with some height even where they are all the same. */
export function valueScale(values: number[], height: number): Scale {
  const [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const pad = Math.max(0, (high * 0.08 || 1) - (high - low)) / 2;
  return scaleLinear([Math.max(0, low - pad), high + pad], [height - margin.bottom, margin.top]).nice(3);
}

export function valueAxis(y: Scale, width: number) {
  const ticks = y.ticks(3);
  const format = y.domain()[1] >= 1e5 ? y.tickFormat(3, "~s") : figure;
  return ticks.map(
    (tick) => svg`
      <path class="grid" d="M${margin.left} ${y(tick)}H${width - margin.right}" />
      <text x=${margin.left - 6} y=${y(tick) + 4} text-anchor="end">${format(tick)}</text>`,
  );
}

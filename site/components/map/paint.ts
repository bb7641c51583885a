// The colours of a map, and its scale bar as SVG.

import { css, nothing, svg } from "lit";
import { pair, type View } from "../graph/geometry.ts";
import { scaleBar } from "./scale.ts";

/** Land keeps the colour of the page, so the network and its labels look as they do without a map. */
export const mapInks = css`
  .sea { fill: var(--hop-sea); fill-rule: evenodd; stroke: var(--hop-coast); stroke-width: 0.7; }
  .border { stroke: var(--hop-border); stroke-width: 0.8; }
  .scale { stroke: var(--hop-muted); stroke-width: 1.2; }
  .note { font-size: 11px; text-anchor: start; fill: var(--hop-muted); }
`;

/** Draws the scale bar in the lower left corner. */
export function paintScale(view: View) {
  const bar = scaleBar(view);
  if (!bar) return nothing;
  const at = { x: 12, y: view.height - 14 };
  return svg`<text class="name note" x=${at.x + 4} y=${at.y - 1}>${bar.text}</text>
    <path class="scale" d="M${pair(at)}v4h${bar.pixels.toFixed(1)}v-4" />`;
}

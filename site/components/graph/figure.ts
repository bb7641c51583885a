// A drawing as a figure for a document: with its map, and a title and a legend where they are wanted.

import { adoptStyles, css, html, render, svg } from "lit";
import type { Instance } from "../../api/index.ts";
import { theme } from "../base/theme.ts";
import { loadAtlas } from "../map/atlas.ts";
import { paintOutlines } from "../map/outlines.ts";
import { mapInks, paintScale } from "../map/paint.ts";
import type { Item } from "../model/instance.ts";
import { geometryOf, type View } from "./geometry.ts";
import { textWidth } from "./labels.ts";
import { type Legend, legendItems } from "./legend.ts";
import type { Marks } from "./marks.ts";
import { inks, paint } from "./paint.ts";
import { type Picture, pictureOf } from "./picture.ts";

export interface Figure {
  instance: Instance;
  view: View;
  marks: Marks;
  selection?: Item;
  title?: string;
  legend: Legend;
  /** By default, the page's. */
  scheme?: "light";
}

/** In pixels. */
const [TITLE_HEIGHT, TITLE_SIZE, LEGEND_ROW, SAMPLE_WIDTH, PADDING] = [44, 17, 20, 28, 12];

const styles = css`
  :host { position: fixed; top: 0; left: 0; visibility: hidden; }
  svg { background: var(--hop-surface); }
  .band { fill: var(--hop-surface); }
  .rule { stroke: var(--hop-line); }
  .title { font-size: ${TITLE_SIZE}px; font-weight: 700; }
  .title, .entry { text-anchor: start; }
`;

/** Also says whether the figure has coastlines, which it lacks if it is no map or their file cannot be loaded. */
export async function drawFigure(figure: Figure): Promise<Picture & { coastlines: boolean }> {
  const { instance, view, marks, selection, title, legend } = figure;
  const { projection, camera, width } = view;
  const atlas = projection && (await loadAtlas());
  const top = title === undefined ? 0 : TITLE_HEIGHT;
  const bottom = top + view.height;
  const entries = flow(legend, width);
  const height = bottom + (entries.at(-1)?.y ?? 0) + LEGEND_ROW + PADDING / 2;
  // The bands are drawn last, to cover what lies beyond the view.
  const band = (from: number, to: number, edge: number) =>
    svg`<path class="band" d="M0 ${from}H${width}V${to}H0z" /><path class="rule" d="M0 ${edge}H${width}" />`;
  const content = html`<svg width=${width} height=${height}>
    <g transform="translate(0 ${top})">
      ${projection && atlas && paintOutlines(atlas, projection, camera, view, 2)}
      ${paint(instance, geometryOf(instance, camera, width, view.height, projection), marks, selection)}${paintScale(view)}
    </g>
    ${title && [band(0, top, top), svg`<text class="title" x=${PADDING} y="28">${shortened(title, width - 2 * PADDING)}</text>`]}
    ${band(bottom, height, bottom)}
    ${entries.map(
      ({ sample, text, x, y }) =>
        svg`<g transform="translate(${x} ${bottom + y})">${sample}<text class="entry" x=${SAMPLE_WIDTH} y="12">${text}</text></g>`,
    )}
  </svg>`;

  // Styles are resolved only in a document.
  const stage = document.body.appendChild(document.createElement("div"));
  try {
    const root = stage.attachShadow({ mode: "open" });
    stage.style.colorScheme = figure.scheme ?? "";
    adoptStyles(root, [theme, inks, mapInks, styles]);
    render(content, root);
    return { ...pictureOf(root.querySelector("svg") as SVGSVGElement), coastlines: atlas !== undefined };
  } finally {
    stage.remove();
  }
}

/** Sets a legend's entries in rows. */
function flow(legend: Legend, width: number) {
  let [x, y] = [PADDING, PADDING * 0.75];
  return legendItems(legend).map((item) => {
    const span = SAMPLE_WIDTH + textWidth(item.text, 12) + 1.5 * PADDING;
    if (x > PADDING && x + span > width) [x, y] = [PADDING, y + LEGEND_ROW];
    x += span;
    return { ...item, x: Math.round(x - span), y };
  });
}

function shortened(title: string, room: number): string {
  // Bold type is about a tenth wider.
  const share = room / textWidth(title, TITLE_SIZE * 1.1);
  const letters = [...title];
  return share >= 1 ? title : `${letters.slice(0, Math.floor(letters.length * share) - 1).join("")}…`;
}

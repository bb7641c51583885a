import { css, html } from "lit";
import { define } from "../../components/base/element.ts";
import { offlineCopy } from "../../offline/register.ts";
import { Dialog } from "./dialog.ts";

const terms = {
  Edge: "A link that you could build, at a cost.",
  Demand: "Two nodes that must be connected. Either end may be a set, of which any one node will do.",
  "Hop limit": "The most edges that a demand's route may have.",
  k: "With k = 2, every demand still has a route after any one edge fails, within the backup hops.",
  Delay: "An edge's latency. A route must keep within the delay limit and the hop limit together.",
  "Risk group": "Edges that fail together, such as those in one duct.",
  Protection: "Some short route after each failure, or k disjoint paths of which no failure breaks two.",
  "Buy-at-bulk": "Each demand also pays its amount times the length of its route.",
  "Lower bound": "No design costs less. Once it meets the cost, the design is proven optimal.",
};

const keys = {
  "V, N, E, D": "Select, or add nodes, edges or demands",
  Arrows: "Go to the next node. With Shift, move it; with Ctrl, pan",
  ". and ,": "Step through a node's edges",
  Enter: "Do what a click would",
  "B, R, F": "Mark an edge as already built, required or forbidden",
  "F2, Delete": "Rename or edit; delete",
  "+, −, 0": "Zoom in, zoom out, show everything",
  "Ctrl+Z, Ctrl+Y": "Undo, redo",
  "Ctrl+Enter": "Solve",
};

@define("hop-help")
export class HopHelp extends Dialog {
  protected heading = "How Hopnet works";

  static override styles = [
    ...Dialog.styles,
    css`
      :host { --width: 640px; }
      dl { display: grid; grid-template-columns: 104px 1fr; gap: 5px 12px; font-size: 13px; }
      dt { color: inherit; font-size: inherit; font-weight: 600; }
    `,
  ];

  protected body() {
    const list = (entries: Record<string, string>) =>
      html`<dl>${Object.entries(entries).map(([term, meaning]) => html`<dt>${term}</dt><dd>${meaning}</dd>`)}</dl>`;
    return html`
      <p>Hopnet chooses the cheapest edges that give every demand a short route. It all runs in this tab.</p>
      ${list(terms)}
      <hr />
      <h3>Keys, with the drawing in focus</h3>
      ${list(keys)}
      <hr />
      <p class="muted">
        Method <i>paper</i> follows Chekuri and Jain, arXiv:2404.16725.
        ${offlineCopy && html`<a href="lessons/index.html">The lessons</a> explain it. There is also <a href=${offlineCopy} download>a copy to use offline</a>.`}
      </p>
    `;
  }
}

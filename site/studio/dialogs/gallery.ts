import { css, html } from "lit";
import type { Instance } from "../../api/index.ts";
import { define } from "../../components/base/element.ts";
import { circlePath, curvePath, fitting, geometryOf } from "../../components/graph/geometry.ts";
import { topology } from "../../components/model/instance.ts";
import { examples } from "../../examples/index.ts";
import { Dialog } from "./dialog.ts";

const THUMBNAIL = { width: 180, height: 96 };

/** The examples. */
@define("hop-gallery")
export class HopGallery extends Dialog {
  protected heading = "Examples";

  static override styles = [
    ...Dialog.styles,
    css`
      :host { --width: 920px; }
      ul { list-style: none; }
      .cards { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(190px, 45%), 1fr)); gap: 10px; }
      .cards button { flex-direction: column; justify-content: start; align-items: stretch; gap: 0; width: 100%; height: 100%; padding: 8px 10px 10px; text-align: left; }
      .cards svg { display: block; width: 100%; margin-bottom: 6px; }
      .cards b { display: block; font-weight: 600; }
      .lines { fill: none; stroke: var(--hop-edge); }
      .dots { fill: var(--hop-accent); }
    `,
  ];

  protected body() {
    return html`
      <ul class="cards">
        ${examples.map((example) => {
          const open = () => {
            this.workspace.openExample(example);
            this.close();
          };
          return html`<li><button @click=${open}>
            ${thumbnail(example.instance)}<b>${example.instance.name}</b><span class="caption">${example.idea}</span>
          </button></li>`;
        })}
      </ul>
    `;
  }
}

function thumbnail(instance: Instance) {
  const { width, height } = THUMBNAIL;
  const { points, curves } = geometryOf(instance, fitting(instance, width, height), width, height);
  const { terminals } = topology(instance);
  return html`<svg viewBox="0 0 ${width} ${height}" aria-hidden="true">
    <path class="lines" d=${curves.map(curvePath).join("")} />
    <path class="dots" d=${points.map((at, node) => circlePath(at, terminals.has(node) ? 2.8 : 1.4)).join("")} />
  </svg>`;
}

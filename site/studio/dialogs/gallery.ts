import { css, html, nothing } from "lit";
import type { Instance } from "../../api/index.ts";
import { define } from "../../components/base/element.ts";
import { iconButton } from "../../components/base/icons.ts";
import { circlePath, curvePath, fitting, geometryOf } from "../../components/graph/geometry.ts";
import { topology } from "../../components/model/instance.ts";
import { counted } from "../../components/model/words.ts";
import { examples } from "../../examples/index.ts";
import { forgetNetwork, type Saved, savedNetworks } from "../storage.ts";
import { Dialog } from "./dialog.ts";

const THUMBNAIL = { width: 180, height: 96 };

/** The examples, and the networks that autosave has kept. */
@define("hop-gallery")
export class HopGallery extends Dialog {
  protected heading = "Examples";
  /** The saved network whose deletion waits to be confirmed. */
  private doomed?: string;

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
      .saved li { flex-wrap: nowrap; }
      .saved .grow { flex-wrap: wrap; justify-content: space-between; gap: 0 12px; text-align: left; }
    `,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    this.workspace.save();
  }

  protected body() {
    const saved = savedNetworks().filter(({ edited }) => edited);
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
      ${saved.length > 0 ? html`<h3>Your networks, saved in this browser</h3><ul class="saved" aria-label="Your networks">${saved.map((s) => this.entry(s))}</ul>` : nothing}
    `;
  }

  private entry(saved: Saved) {
    const { id, instance, savedAt } = saved;
    const name = instance.name || "Untitled network";
    const open = () => {
      this.workspace.openSaved(saved);
      this.close();
    };
    const erase = () => {
      if (this.doomed === id) forgetNetwork(id);
      this.doomed = id;
      this.requestUpdate();
    };
    const when = new Date(savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    return html`<li class="row">
      <button class="quiet grow" @click=${open}>
        <span class="clip">${name}</span><span class="caption">${counted(instance.edges.length, "edge")}, ${when}</span>
      </button>
      ${this.doomed === id ? html`<button class="bad" @click=${erase}>Delete for good</button>` : iconButton("trash", `Delete ${name}`, erase)}
    </li>`;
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

import { css, html, LitElement, nothing } from "lit";
import { property } from "lit/decorators.js";
import { define } from "../../components/base/element.ts";
import { iconButton } from "../../components/base/icons.ts";
import { common } from "../../components/base/theme.ts";
import { counted } from "../../components/model/words.ts";
import { forgetResults } from "../results.ts";
import { forgetNetwork, type Saved, savedNetworks } from "../storage.ts";
import type { Workspace } from "../workspace.ts";

/** The networks that autosave has kept, to open or delete. It fires `opened`. */
@define("hop-saved")
export class HopSaved extends LitElement {
  @property({ attribute: false }) workspace!: Workspace;
  /** The network whose deletion waits to be confirmed. */
  private doomed?: string;

  static override styles = [
    common,
    css`
      :host { display: contents; }
      section { padding-bottom: 10px; border-bottom: 1px solid var(--hop-line); }
      ul { max-height: 184px; margin: 4px -11px 0; padding: 3px; overflow: auto; list-style: none; }
      li.row { flex-wrap: nowrap; }
      button.grow { flex-wrap: wrap; justify-content: space-between; gap: 0 12px; padding: 0 7px; text-align: left; }
    `,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    this.workspace.save();
  }

  override render() {
    const saved = savedNetworks().filter(({ edited }) => edited);
    if (saved.length === 0) return nothing;
    return html`<section>
      <h3>Your networks</h3>
      <p class="muted">Saved in this browser, which may clear them. Export what you must not lose.</p>
      <ul aria-label="Your networks">${saved.map((each) => this.entry(each))}</ul>
    </section>`;
  }

  private entry(saved: Saved) {
    const { id, instance, savedAt } = saved;
    const name = instance.name || "Untitled network";
    const open = () => {
      this.workspace.openSaved(saved);
      this.dispatchEvent(new Event("opened"));
    };
    const erase = () => {
      if (this.doomed === id) {
        forgetNetwork(id);
        forgetResults();
      }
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

import { html } from "lit";
import { property, query } from "lit/decorators.js";
import { define } from "../../components/base/element.ts";
import { icon } from "../../components/base/icons.ts";
import { importData } from "../importing.ts";
import { Dialog, fileButton } from "./dialog.ts";

/** Opens a file or pasted text. Whatever cannot be read stays here with the reason, and the open network is untouched. */
@define("hop-open")
export class HopOpen extends Dialog {
  protected heading = "Open a network";
  /** What was dropped or pasted on the page, to be read at once. */
  @property({ attribute: false }) source?: File | string;
  @query("textarea") private text!: HTMLTextAreaElement;

  override updated(changed: Map<string, unknown>): void {
    const { source } = this;
    if (!changed.has("source") || source === undefined) return;
    if (typeof source === "string") this.text.value = source;
    queueMicrotask(() => this.read(source));
  }

  private read = (source: File | string) =>
    this.attempt(async () => {
      const imported = await importData(source);
      if (!this.isConnected) return;
      this.workspace.open(imported.parsed.instance, imported);
      this.close();
    });

  protected body() {
    return html`
      <div class="row">
        ${fileButton([icon("open"), "Choose a file"], this.read, "primary")}
        <p class="muted grow" role="status">${this.busy ? "Reading…" : "or drop one anywhere on the page."}</p>
      </div>
      <p class="muted">
        Hopnet JSON, CSV edge lists and matrices, GraphML, GML, DOT, node-link JSON, SNDlib, SteinLib, DIMACS and
        OR-Library. Files are read in this tab and sent nowhere.
      </p>
      <hr />
      <label>
        <span>Or paste text, such as cells from a spreadsheet</span>
        <textarea rows="8" spellcheck="false" placeholder=${"source,target,cost\nDepot,North,12\nDepot,South,9\nNorth,South,4"}></textarea>
      </label>
      <div class="row end"><button ?disabled=${this.busy} @click=${() => this.read(this.text.value)}>Open the text</button></div>
    `;
  }
}

import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { define } from "../../components/base/element.ts";
import { nodeName, topology } from "../../components/model/instance.ts";
import { counted } from "../../components/model/words.ts";
import { withDemands } from "../importing.ts";
import { Dialog, fileButton } from "./dialog.ts";

/** Makes all the demands at once, by a rule or from a file. */
@define("hop-make-demands")
export class HopMakeDemands extends Dialog {
  protected heading = "Choose demands";
  @state() private notes: string[] = [];

  static override styles = [...Dialog.styles, css`.choice { align-items: end; } .choice button { width: 150px; }`];

  private make = (source: File | string) =>
    this.attempt(async () => {
      const { instance, notes } = await withDemands(this.workspace.instance, source);
      if (!this.isConnected) return;
      this.workspace.edit({ instance });
      // A file may have needed guesses. A rule's note only repeats the rule.
      if (source instanceof File && notes.length > 0) this.notes = notes;
      else this.close();
    });

  protected body() {
    const { instance } = this.workspace;
    if (this.notes.length > 0) {
      return html`<p>Read ${counted(instance.demands.length, "demand")}.</p>
        ${this.notes.map((note) => html`<p class="muted">${note}</p>`)}
        <div class="row end"><button class="primary" @click=${this.close}>Done</button></div>`;
    }
    const { nodes, incident } = topology(instance);
    const busiest = incident.reduce((best, edges, node) => (edges.length > incident[best].length ? node : best), 0);
    const pairs = (nodes.length * (nodes.length - 1)) / 2;
    const value = (id: string) => (this.renderRoot.querySelector(`#${id}`) as HTMLInputElement).value;
    return html`
      <p>A demand names two nodes that must be connected.
        ${instance.demands.length > 0 ? `This replaces the ${counted(instance.demands.length, "demand")} there now.` : nothing}</p>
      <div class="row choice">
        <label class="grow"><span>From one node to every other</span><select id="root">
          ${nodes.map(({ id }, node) => html`<option value=${id} ?selected=${node === busiest}>${nodeName(instance, node)}</option>`)}
        </select></label>
        <button @click=${() => this.make(`from:${value("root")}`)}>From this node</button>
      </div>
      <div class="row choice">
        <label class="grow"><span>A number of random pairs</span><input id="count" type="number" min="1" value=${Math.min(10, pairs)} /></label>
        <button @click=${() => this.make(`random:${value("count")}`)}>Random pairs</button>
      </div>
      <div class="row choice">
        <p class="grow muted">Every node to every other: ${counted(pairs, "pair")}.</p>
        <button @click=${() => this.make("all-pairs")}>All pairs</button>
      </div>
      <div class="row choice">
        <p class="grow muted">A table with source and target columns, or a traffic matrix.</p>
        ${fileButton("From a file", this.make)}
      </div>
    `;
  }
}

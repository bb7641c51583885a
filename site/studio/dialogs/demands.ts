import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { controlValue, define } from "../../components/base/element.ts";
import { nodeName, topology } from "../../components/model/instance.ts";
import { counted, listed } from "../../components/model/words.ts";
import { choicesOf, withDemands } from "../import/reading.ts";
import type { Columns } from "../import/roles.ts";
import { question, tableStyles } from "../import/tables.ts";
import { Dialog, fileButton } from "./dialog.ts";

/** The most nodes offered as centres at once. The filter finds the rest. */
const SHOWN_NODES = 200;

const collator = new Intl.Collator(undefined, { numeric: true });

/** Makes all the demands at once, by a rule or from a file. */
@define("hop-make-demands")
export class HopMakeDemands extends Dialog {
  protected heading = "Choose demands";
  @state() private notes: string[] = [];
  /** The nodes of which every other must reach one. */
  @state() private centres: number[] = [];
  @state() private filter = "";
  /** A file that can be read in several ways. */
  @state() private ambiguous?: { file: File; columns?: Columns; choices: Columns[] };

  static override styles = [
    ...Dialog.styles,
    tableStyles,
    css`
      .choice { align-items: end; }
      .choice button { width: 150px; }
      .centres { gap: 6px; }
      .nodes {
        display: grid; grid-template-columns: repeat(auto-fill, minmax(110px, 1fr)); gap: 0 8px; max-height: 156px; padding: 6px 8px;
        overflow: auto; border: 1px solid var(--hop-line); border-radius: 7px;
      }
      .nodes p { grid-column: 1 / -1; }
    `,
  ];

  private make = (source: File | string, columns?: Columns) =>
    this.attempt(async () => {
      this.ambiguous = undefined;
      try {
        const { instance, notes } = await withDemands(this.workspace.instance, source, columns);
        if (!this.isConnected) return;
        this.workspace.edit({ instance });
        // A file may have needed guesses. A rule's note only repeats the rule.
        if (source instanceof File && notes.length > 0) this.notes = notes;
        else this.close();
      } catch (error) {
        const choices = choicesOf(error);
        if (choices.length === 0) throw error;
        this.ambiguous = { file: source as File, columns, choices };
      }
    });

  private toCentres() {
    const { centres, filter } = this;
    const { instance } = this.workspace;
    const { nodes } = topology(instance);
    const name = (node: number) => nodeName(instance, node);
    const found = [...nodes.keys()].filter((node) => name(node).toLowerCase().includes(filter.trim().toLowerCase()));
    found.sort((a, b) => collator.compare(name(a), name(b)));
    const box = (node: number) => {
      const toggle = () => {
        this.centres = centres.includes(node) ? centres.filter((other) => other !== node) : [...centres, node];
      };
      return html`<label class="check" title=${name(node)}>
        <input type="checkbox" .checked=${centres.includes(node)} @change=${toggle} /><span class="clip">${name(node)}</span></label>`;
    };
    const setFilter = (event: Event) => {
      this.filter = controlValue(event);
    };
    const more = found.length - SHOWN_NODES;
    return html`<div class="centres stack" role="group" aria-labelledby="centres">
      <label><span id="centres">Every other node to any of these, such as data centres</span>
        <input type="search" placeholder="Filter by name" @input=${setFilter} /></label>
      <div class="nodes">
        ${repeat(found.slice(0, SHOWN_NODES), (node) => node, box)}
        ${more > 0 ? html`<p class="caption">Filter to find the other ${counted(more, "node")}.</p>` : nothing}
        ${found.length === 0 ? html`<p class="caption">No node has that name.</p>` : nothing}
      </div>
      <div class="row choice">
        <p class="grow muted" role="status">${centres.length > 0 ? `Ticked: ${listed(centres.map(name), 5)}.` : "Tick one or more."}</p>
        <button ?disabled=${centres.length === 0 || centres.length === nodes.length}
          @click=${() => this.make(`to:${JSON.stringify(centres.map((node) => nodes[node].id))}`)}>To any of these</button>
      </div>
    </div>`;
  }

  protected body() {
    const { ambiguous } = this;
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
      ${this.toCentres()}
      <hr />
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
        ${fileButton("From a file", (file) => this.make(file))}
      </div>
      ${ambiguous && question(ambiguous.choices, (choice) => this.make(ambiguous.file, { ...ambiguous.columns, ...choice }))}
    `;
  }
}

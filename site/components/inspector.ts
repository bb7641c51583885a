import { css, html, LitElement, nothing } from "lit";
import { property } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import type { Instance, Result } from "../api/index.ts";
import { define, emit } from "./base/element.ts";
import { icon, iconButton } from "./base/icons.ts";
import { common } from "./base/theme.ts";
import "./field.ts";
import type { Tool } from "./graph/tools.ts";
import { remove, type Side, updateEdge } from "./model/edit.ts";
import { cableFields, type Field, fieldsOf } from "./model/fields.ts";
import {
  emptyInstance,
  hasDelays,
  hasDesign,
  type Item,
  itemName,
  nodeName,
  routeNodes,
  topology,
} from "./model/instance.ts";
import { demandPlanningFields, edgePlanningFields } from "./model/planning-fields.ts";
import { measure, pathLetter, pathsOf } from "./model/routes.ts";
import { defaultSettings } from "./model/settings.ts";
import { counted, figure, listed } from "./model/words.ts";
import "./status.ts";

/** The selected node, edge or demand: how it fares in the result and, where editable, its fields. */
@define("hop-inspector")
export class HopInspector extends LitElement {
  @property({ attribute: false }) instance = emptyInstance;
  @property({ attribute: false }) item!: Item;
  @property({ attribute: false }) result?: Result;
  @property({ attribute: false }) traffic?: number[];
  @property({ attribute: false }) settings = defaultSettings;
  @property({ type: Boolean }) editable = false;
  @property() tool: Tool = "select";
  @property({ attribute: false }) useTool: (tool: Tool) => void = () => {};

  static override styles = [
    common,
    css`
      header { display: flex; align-items: start; margin-right: -6px; }
      header .caption::first-letter { text-transform: uppercase; }
      .facts { padding: 8px 10px; border-radius: 7px; background: var(--hop-page); font-size: 13px; overflow-wrap: anywhere; }
      .fields { display: grid; grid-template-columns: repeat(6, minmax(0, 1fr)); gap: 8px 6px; }
      .fields > * { grid-column: span 3; }
      .fields > .third { grid-column: span 2; white-space: nowrap; }
      .fields > .most { grid-column: span 4; }
      .fields > .whole { grid-column: span 6; }
      details { margin-block: -4px; }
      details .fields { margin-bottom: 4px; }
      .cable { display: flex; gap: 6px; align-items: start; }
      .cable button { margin-top: 20px; }
      .small { min-height: 26px; padding: 0 6px; font-size: 12px; }
    `,
  ];

  private edit = (instance: Instance) => emit(this, "hop-edit", { instance });

  /** Puts the caret in the first field, as for a rename. */
  override focus(): void {
    this.renderRoot.querySelector<HTMLElement>("hop-field")?.focus();
  }

  override render() {
    const { instance, item } = this;
    const close = () => emit(this, "hop-select", undefined);
    const erase = () => {
      this.edit(remove(instance, item));
      close();
    };
    const facts = this[item.kind](item.index).filter(Boolean);
    return html`<section class="stack" aria-label="Selected ${item.kind}">
      <header>
        <div class="grow"><p class="caption">${item.kind}</p><h3>${itemName(instance, item)}</h3></div>
        ${this.editable ? iconButton("trash", `Delete ${item.kind}`, erase) : nothing} ${iconButton("close", "Deselect", close)}
      </header>
      ${facts.length > 0 ? html`<div class="facts">${facts.map((fact) => html`<p>${fact}</p>`)}</div>` : nothing}
      ${item.kind === "edge" ? this.status(item.index) : nothing}
      ${this.editable ? keyed(`${item.kind} ${item.index}`, this.form()) : nothing}
    </section>`;
  }

  private status(index: number) {
    const { instance, editable } = this;
    return html`<hop-status ?hidden=${!editable && !instance.edges[index].status} .instance=${instance} .edge=${index} .result=${this.result}
      .settings=${this.settings} .editable=${editable} .tool=${this.tool} .useTool=${this.useTool}></hop-status>`;
  }

  private node(index: number) {
    const edges = topology(this.instance).incident[index];
    const built = hasDesign(this.result) ? this.result.edges.filter((edge) => edges.includes(edge)).length : undefined;
    return [`${counted(edges.length, "edge")}${built === undefined ? "" : `, ${built} built`}`];
  }

  private edge(index: number) {
    const { result, traffic } = this;
    const { cost, length, delay, risks = [], status } = this.instance.edges[index];
    const choice = result?.cables?.find(({ edge }) => edge === index);
    const built = hasDesign(result) && result.edges.includes(index);
    const users = this.instance.demands.filter((_, demand) => pathsOf(result, demand).flat().includes(index)).length;
    return [
      !this.editable && cost !== undefined && `Cost ${figure(cost)}${length ? `, length ${figure(length)}` : ""}`,
      !this.editable && delay && `Delay ${figure(delay)}`,
      !this.editable && risks.length > 0 && `Fails with ${listed(risks.map((name) => `“${name}”`))}`,
      hasDesign(result) && !status && html`<b>${built ? "Built" : "Not built"}</b>`,
      built && users === 0 && "No route uses it while every edge is up.",
      built &&
        users > 0 &&
        `Carries ${counted(users, "demand")}${traffic ? `, traffic ${figure(traffic[index])}` : ""}`,
      choice &&
        `Cable ${choice.cable + 1}${choice.count ? `: install ${choice.count}, for ${figure(choice.price ?? 0)}` : ""}`,
      result?.x && `In the LP, x = ${figure(result.x[index])}`,
    ];
  }

  private demand(index: number) {
    const { instance, result } = this;
    if (!hasDesign(result)) return [];
    if (result.skipped.includes(index)) {
      return [html`<b>Skipped</b>, for a penalty of ${figure(instance.demands[index].penalty ?? 0)}`];
    }
    const paths = pathsOf(result, index);
    return (paths.length > 0 ? paths : [[]]).flatMap((path, which) => {
      const { hops, delay } = measure(instance, index, path, which > 0);
      const stops = routeNodes(instance, index, path).map((node) => nodeName(instance, node));
      return [
        html`<b>${paths.length > 1 ? `Path ${pathLetter(which)}: ` : ""}${hops}${delay && `, ${delay.toLowerCase()}`}</b>`,
        stops.join(" → ") || "Its two sides share a node.",
      ];
    });
  }

  private form() {
    const { instance, item } = this;
    const { source, target } = instance.demands[item.index] ?? {};
    const side = [source, target].some(Array.isArray) ? "whole" : "";
    const widths = item.kind === "demand" ? [side, side, "third", "third", "third"] : [];
    const boxes = fieldsOf(instance, item, this.edit).map(
      (field, i) => html`<hop-field class=${widths[i] ?? ""} .field=${field}></hop-field>`,
    );
    if (item.kind === "demand") boxes.splice(2, 0, this.picker("source"), this.picker("target"));
    return html`<div class="fields">${boxes}</div>
      ${item.kind === "node" ? nothing : this.planning()} ${item.kind === "edge" ? this.cables(item.index) : nothing}`;
  }

  /** The planning fields, folded away unless the item has a value in one or the network has delays. */
  private planning() {
    const { instance, item } = this;
    const edge = item.kind === "edge";
    const fields = (edge ? edgePlanningFields : demandPlanningFields)(instance, item.index, this.edit);
    const widths = edge ? ["third", "most"] : ["", "", "whole"];
    return html`<details ?open=${fields.some(({ value }) => value !== undefined) || (edge && hasDelays(instance))}>
      <summary>${edge ? "Delay and risks" : "Delay and protection"}</summary>
      <div class="fields">${fields.map((field, i) => html`<hop-field class=${widths[i]} .field=${field}></hop-field>`)}</div>
    </details>`;
  }

  private picker(side: Side) {
    const on = this.tool === side;
    return html`<button class="small" aria-pressed=${on} title="Click nodes on the drawing to add or remove them"
      @click=${() => this.useTool(on ? "select" : side)}>Pick ${side}s</button>`;
  }

  private cables(index: number) {
    const { instance, edit } = this;
    const { cost = 0, length, cables = [] } = instance.edges[index];
    // The first cable takes over the edge's own price, and the last one hands it back.
    const add = () => {
      const last = cables.at(-1) ?? { cost, length };
      const next = cables.length > 0 ? { ...last, cost: 2 * last.cost } : last;
      edit(updateEdge(instance, index, { cost: undefined, length: undefined, cables: [...cables, next] }));
    };
    const drop = (which: number) => {
      const { cost, length, capacity } = cables[which];
      const plain = { cost, length: capacity ? cost / capacity : length, cables: undefined };
      edit(updateEdge(instance, index, cables.length > 1 ? { cables: cables.toSpliced(which, 1) } : plain));
    };
    const box = (field: Field) => html`<hop-field class="grow" .field=${field}></hop-field>`;
    return html`
      ${cables.map(
        (_, which) => html`<div class="cable" role="group" aria-label="Cable ${which + 1}">
          ${cableFields(instance, index, which, edit).map(box)} ${iconButton("close", `Remove cable ${which + 1}`, () => drop(which))}
        </div>`,
      )}
      <button class="small" title="Offer several ways to equip this edge" @click=${add}>${icon("plus")}Add a cable type</button>
    `;
  }
}

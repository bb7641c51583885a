import { html, LitElement } from "lit";
import { property } from "lit/decorators.js";
import type { PaperOptions } from "../api/index.ts";
import { define, emit } from "./base/element.ts";
import { common } from "./base/theme.ts";
import "./field.ts";
import { patch } from "./model/edit.ts";
import { type Field, numberField, type Range } from "./model/fields.ts";
import { defaultSettings } from "./model/settings.ts";

const constants: [Exclude<keyof PaperOptions, "unitDemands">, string, string, Range][] = [
  ["epsilon", "Exclusion ε", "The largest share of the trees that may leave a node out", { min: 0.001, max: 0.333 }],
  ["rounds", "Rounds τ", "How many trees one rounding samples", { min: 1, max: 100_000, whole: true }],
  ["hopBudget", "Hop budget H", "The most hops behind one tree edge", { min: 1, max: 1_000_000, whole: true }],
  ["trees", "Router trees", "How many trees a router mixes", { min: 1, max: 4096, whole: true }],
  ["eta", "Rate η", "The rate of the router's multiplicative weights", { min: 0.001, max: 10 }],
  ["flow", "Flow f", "The flow that a tree must carry to be rounded", { min: 0.001, max: 1 }],
  ["phi", "Success rate φ", "The success rate that τ assumes of one tree", { min: 0.001, max: 1 }],
  ["repeats", "Repeats", "How often each subtree is rounded", { min: 1, max: 1000, whole: true }],
  ["large", "Large x", "The LP value above which an augmentation buys an edge outright", { min: 0.0001, max: 1 }],
  [
    "junctionHops",
    "Junction hops h′",
    "The most hops between a junction and a terminal",
    { min: 1, max: 1_000_000, whole: true },
  ],
];

/** The constants of method `paper`, folded away until wanted. It fires `hop-settings`. */
@define("hop-constants")
export class HopConstants extends LitElement {
  @property({ attribute: false }) settings = defaultSettings;

  static override styles = common;

  override render() {
    const { settings } = this;
    const { paper = {} } = settings;
    const changed = Object.keys(paper).length;
    const set = (changes: PaperOptions) => emit(this, "hop-settings", { ...settings, paper: patch(paper, changes) });
    const amounts: Field = {
      label: "Amounts",
      hint: "Buy-at-bulk serves each class of amounts on its own, or all together as multiples of one unit",
      value: paper.unitDemands ? "units" : "classes",
      choices: { classes: "In classes", units: "In units" },
      commit: (choice) => set({ unitDemands: choice === "units" || undefined }),
    };
    return html`<details>
      <summary>The paper's constants${changed ? ` (${changed} changed)` : ""}</summary>
      <div class="pair">
        ${constants.map(([key, label, hint, range]) => {
          const field = numberField(label, paper[key], (value) => set({ [key]: value }), {
            ...range,
            hint,
            placeholder: "default",
          });
          return html`<hop-field .field=${field}></hop-field>`;
        })}
        <hop-field .field=${amounts}></hop-field>
      </div>
    </details>`;
  }
}

import { html } from "lit";
import { type GenerateOptions, type GeneratorKind, generate } from "../../api/index.ts";
import { define } from "../../components/base/element.ts";
import { emptyInstance } from "../../components/model/instance.ts";
import { Dialog } from "./dialog.ts";

const kinds: Record<GeneratorKind, string> = {
  geometric: "Geometric",
  grid: "Grid",
  ring: "Ring with chords",
  complete: "Complete",
};

/** Option, label, least value, and what leaving it empty means. */
const numbers: [keyof GenerateOptions, string, number, string][] = [
  ["nodes", "Nodes", 2, "to suit"],
  ["edges", "Edges", 1, "to suit"],
  ["demands", "Demands", 1, "to suit"],
  ["hops", "Hop limit", 1, "to suit"],
  ["k", "Connectivity k", 1, "1"],
  ["setSize", "Size of a demand's sets", 1, "1"],
  ["seed", "Seed", 0, "random"],
];

/** Option, label, and the value that ticking it gives. */
const planning: [keyof GenerateOptions, string, unknown][] = [
  ["delays", "Delays, with a limit", true],
  ["built", "Some edges already built", 0.15],
  ["failures", "Nodes may fail", "nodes"],
  ["risks", "Shared ducts", 0.3],
  ["protection", "Disjoint paths", "disjoint"],
];

/** Starts a blank network or a generated one. */
@define("hop-create")
export class HopCreate extends Dialog {
  protected heading = "New network";

  protected body() {
    const blank = () => {
      this.workspace.open(emptyInstance);
      this.close();
    };
    const check = (name: string, label: string) =>
      html`<label class="check"><input type="checkbox" name=${name} />${label}</label>`;
    return html`
      <div class="row"><p class="grow">Draw your own from nothing.</p><button @click=${blank}>Start blank</button></div>
      <hr />
      <form class="stack" @submit=${this.generate}>
        <p>Or generate one. The same choices and seed always give the same network.</p>
        <div class="pair">
          <label><span>Shape</span><select name="kind">
            ${Object.entries(kinds).map(([kind, name]) => html`<option value=${kind}>${name}</option>`)}
          </select></label>
          ${numbers.map(
            ([name, label, min, empty]) =>
              html`<label><span>${label}</span><input type="number" name=${name} min=${min} placeholder=${empty} /></label>`,
          )}
          ${check("rooted", "One source for all demands")} ${check("penalties", "Demands may be skipped")} ${check("bulk", "Buy-at-bulk")}
        </div>
        <details>
          <summary>Delay and protection</summary>
          <div class="pair">${planning.map(([name, label]) => check(name, label))}</div>
        </details>
        <div class="row end"><button class="primary" ?disabled=${this.busy}>Generate</button></div>
      </form>
    `;
  }

  private generate(event: SubmitEvent): void {
    event.preventDefault();
    const form = new FormData(event.target as HTMLFormElement);
    const given = numbers.flatMap(([name]) => (form.get(name) ? [[name, Number(form.get(name))]] : []));
    const options: GenerateOptions = {
      seed: 1 + Math.floor(Math.random() * 999),
      rooted: form.has("rooted"),
      penalties: form.has("penalties") ? 1 : 0,
      objective: form.has("bulk") ? "buy-at-bulk" : "build",
      ...Object.fromEntries(given),
      ...Object.fromEntries(planning.flatMap(([name, , value]) => (form.has(name) ? [[name, value]] : []))),
    };
    this.attempt(async () => {
      const instance = await generate(form.get("kind") as GeneratorKind, options);
      if (!this.isConnected) return;
      this.workspace.open(instance);
      this.close();
    });
  }
}

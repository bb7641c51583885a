import { css, html, nothing } from "lit";
import { property, query, state } from "lit/decorators.js";
import { define } from "../../components/base/element.ts";
import { icon } from "../../components/base/icons.ts";
import { listed } from "../../components/model/words.ts";
import { counts } from "../import/notes.ts";
import { linkRules, optionFields, optionStyles } from "../import/options.ts";
import {
  type Draft,
  type Imported,
  needsReview,
  notesOf,
  pasted,
  type Reading,
  read,
  reread,
  type Source,
  sourcesOf,
} from "../import/reading.ts";
import { type Columns, withChoice } from "../import/roles.ts";
import { sourceList, sourceStyles } from "../import/sources.ts";
import { question, tablePreview, tableStyles } from "../import/tables.ts";
import { Dialog, fileButton } from "./dialog.ts";
import "./saved.ts";

const lists = ["nodes", "edges", "demands"] as const;

/**
 * Opens a saved network, or files or pasted text after showing how their tables are read. Until then the open network
 * is untouched.
 */
@define("hop-open")
export class HopOpen extends Dialog {
  /** What was dropped or pasted on the page, to be read at once. */
  @property({ attribute: false }) source?: File[] | string;
  /** Whether to start from the open network's import, and change that network. */
  @property({ type: Boolean }) again = false;
  /** What has been chosen, and the latest reading, which may lag behind it. */
  @state() private draft?: Draft;
  @state() private reading?: Reading;
  @query("textarea") private text!: HTMLTextAreaElement;
  /** Settles once `reading` has caught up with `draft`. */
  private catchingUp?: Promise<void>;

  static override styles = [
    ...Dialog.styles,
    tableStyles,
    optionStyles,
    sourceStyles,
    css`
      dialog:has(footer) { --width: 980px; margin-top: 16px; }
      .content > :not(footer) * { scroll-margin-bottom: 110px; }
      ul { padding-left: 18px; overflow-wrap: anywhere; }
      footer {
        position: sticky; bottom: 0; margin: 0 -20px -20px; padding: 10px 20px; border-top: 1px solid var(--hop-line);
        background: var(--hop-surface);
      }
      footer .outcome { flex: 1 1 260px; min-width: 0; }
      footer .bad::first-letter { text-transform: uppercase; }
      [aria-busy="true"] .outcome b { font-weight: 400; }
    `,
  ];

  protected get heading(): string {
    return this.reading ? "Check the import" : "Open a network";
  }

  protected override get holdsWork(): boolean {
    return this.reading !== undefined;
  }

  override willUpdate(): void {
    if (!this.hasUpdated && this.again) this.draft = this.reading = this.workspace.sheet.imported;
  }

  override updated(changed: Map<string, unknown>): void {
    const { source, reading } = this;
    // The focus goes to the next step at first, and whenever its control is gone, as a choice is once it is taken.
    if (changed.has("reading") && reading && !(changed.get("reading") && this.shadowRoot?.activeElement)) {
      this.renderRoot.querySelector<HTMLElement>(".question button, footer .primary")?.focus();
    }
    if (!changed.has("source") || source === undefined) return;
    if (typeof source === "string") this.text.value = source;
    queueMicrotask(() => (reading && typeof source !== "string" ? this.add(source) : this.start(source)));
  }

  private start = (given: File[] | string) =>
    this.attempt(async () => {
      const sources = typeof given === "string" ? [pasted(given)] : await sourcesOf(given);
      const reading = await read({ sources, options: {} });
      if (needsReview(reading)) this.draft = this.reading = reading;
      else if (reading.error) throw new Error(reading.error);
      else this.finish(reading);
    });

  private add = (files: File[], nodesOnly = false) =>
    this.attempt(async () => {
      const added = (await sourcesOf(files)).map((source) => ({ ...source, nodesOnly }));
      // A file chosen again has been mended, and there is one file of nodes at most.
      const stays = (old: Source) => !(nodesOnly ? old.nodesOnly : added.some(({ name }) => name === old.name));
      this.setSources([...(this.draft?.sources.filter(stays) ?? []), ...added]);
      await this.catchingUp;
    });

  private setSources = (sources: Source[]) => this.change({}, sources);

  private pasteAnother = async () => {
    const sources = this.draft?.sources ?? [];
    this.setSources([...sources, pasted("", sources)]);
    await this.updateComplete;
    [...this.renderRoot.querySelectorAll("textarea")].at(-1)?.focus();
  };

  private change(changes: Draft["options"], sources = this.draft?.sources ?? []): void {
    this.draft = { sources, options: { ...this.draft?.options, ...changes } };
    this.catchingUp ??= this.catchUp();
  }

  /** Reads one draft at a time, and skips those that were overtaken meanwhile. */
  private async catchUp(): Promise<void> {
    this.busy = true;
    for (let draft = this.draft; draft && draft !== this.reading && this.isConnected; draft = this.draft) {
      const reading = await read(draft, this.reading);
      if (draft === this.draft) this.draft = this.reading = reading;
    }
    this.busy = false;
    this.catchingUp = undefined;
  }

  private confirm = async () => {
    await this.catchingUp;
    if (this.reading) this.finish(this.reading);
  };

  private finish(reading: Reading): void {
    const { workspace } = this;
    if (!reading.parsed || !this.isConnected) return;
    const [{ instance }, before] = [reading.parsed, workspace.sheet.imported];
    if (!this.again || !before) workspace.open(instance, reading as Imported);
    else if (reading !== before) {
      workspace.edit({ instance: reread(workspace.instance, before.parsed.instance, instance) }, reading as Imported);
    }
    this.close();
  }

  protected body() {
    return this.draft && this.reading ? this.review(this.draft, this.reading) : this.firstPage();
  }

  private firstPage() {
    return html`
      <div class="row">
        ${fileButton([icon("open"), "Choose files"], (...files) => this.start(files), { kind: "primary", multiple: true })}
        <p class="muted grow" role="status">${this.busy ? "Reading…" : "or drop them anywhere on the page."}</p>
      </div>
      <p class="muted">
        A list of places, of links or of both: Excel workbooks, CSV, GeoJSON, Hopnet JSON, GraphML, GML, DOT, node-link
        JSON, SNDlib, SteinLib, TSPLIB and more, gzipped or not. Files are read in this tab and sent nowhere.
      </p>
      <hr />
      <hop-saved .workspace=${this.workspace} @opened=${this.close}></hop-saved>
      <label>
        <span>Or paste text, such as cells from a spreadsheet</span>
        <textarea rows="8" spellcheck="false"
          placeholder=${"Town,Latitude,Longitude\nLeeds,53.80,-1.55\nYork,53.96,-1.08\n\nFrom,To,Cost\nLeeds,York,12"}></textarea>
      </label>
      <div class="row end"><button ?disabled=${this.busy} @click=${() => this.start(this.text.value)}>Read the text</button></div>
    `;
  }

  private review({ sources, options }: Draft, reading: Reading) {
    const { tables, choices, parsed } = reading;
    const setColumns = (edit: (columns: Columns) => Columns) => this.change({ columns: edit(options.columns ?? {}) });
    const notes = parsed ? notesOf(parsed) : [];
    return html`
      ${sourceList(sources, { set: this.setSources, add: this.add, paste: this.pasteAnother })}
      ${question(choices, (choice) => setColumns((columns) => withChoice(columns, tables, choice)))}
      ${tables.map((table) => tablePreview(table, tables.length === 1 && table.name === "table" ? sources[0].name : table.name, setColumns))}
      
      ${optionFields(options, reading, (changes) => this.change(changes))}
      ${notes.length > 0 ? html`<ul class="muted" aria-label="Notes">${notes.map((note) => html`<li>${note}</li>`)}</ul>` : nothing}
      <footer class="row end">
        <div class="outcome">${this.outcome(reading)}</div>
        <button @click=${this.close}>Cancel</button>
        <button class="primary" ?disabled=${!parsed && !this.busy} @click=${this.confirm}>${this.again ? "Apply" : "Open the network"}</button>
      </footer>
    `;
  }

  private outcome({ parsed, error, choices }: Reading) {
    if (choices.length > 0) return html`<p class="warn">Choose a reading above.</p>`;
    if (!parsed) return html`<p class="bad" role="alert">${error}</p>`;
    const { instance, imported } = this.workspace.sheet;
    const first = this.again ? imported?.parsed.instance : undefined;
    const next = first ? reread(instance, first, parsed.instance) : parsed.instance;
    const lost = lists.filter((key) => first && instance[key] !== first[key] && instance[key] !== next[key]);
    const { edges, nodes = [] } = next;
    const allBuilt = !parsed.links && edges.length > 0 && edges.every(({ status }) => status === "built");
    const addLinks = html`<button ?hidden=${!nodes.some(({ lat }) => lat !== undefined)}
      @click=${() => this.change({ links: linkRules.nearest })}>Add candidate links</button>`;
    return html`<p role="status"><b>${counts(next)}</b></p>
      ${allBuilt ? html`<p class="warn">Every edge is already built, so the solver has none to choose. ${addLinks}</p>` : nothing}
      ${lost.length > 0 ? html`<p class="warn">A change here replaces your edits to the ${listed(lost)}. Undo brings them back.</p>` : nothing}`;
  }
}

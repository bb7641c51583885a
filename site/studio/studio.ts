import { html, LitElement, nothing } from "lit";
import { state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { downloadInstance } from "../components/base/download.ts";
import { define, type HopEvent } from "../components/base/element.ts";
import { type IconName, icon, iconButton } from "../components/base/icons.ts";
import { common, theme } from "../components/base/theme.ts";
import "../components/compare.ts";
import "../components/design.ts";
import "../components/exercise/exercise.ts";
import "../components/failures.ts";
import "../components/replay/replay.ts";
import { sweepName } from "../components/sweep/sweep.ts";
import "./dialogs/create.ts";
import "./dialogs/demands.ts";
import "./dialogs/export.ts";
import "./dialogs/gallery.ts";
import "./dialogs/help.ts";
import "./dialogs/open.ts";
import "./dialogs/share.ts";
import "./drawer.ts";
import "./import/notes.ts";
import { followLink, listenToPage, type Page } from "./page-events.ts";
import { intro, type SidebarHost, solver } from "./sidebar.ts";
import { layout } from "./styles.ts";
import { type Sheet, Workspace } from "./workspace.ts";

const views = {
  design: "Design",
  exercise: "Try it yourself",
  failures: "Failures",
  sweep: "Hop sweep",
  compare: "Compare",
  replay: "Replay",
};
type View = keyof typeof views;
type DialogName = "examples" | "new" | "open" | "reopen" | "demands" | "share" | "export" | "embed" | "help";

/** The whole page. */
@define("hop-studio")
export class HopStudio extends LitElement implements SidebarHost {
  readonly workspace = new Workspace(this);
  @state() sheetOpen = false;
  @state() private view: View = "design";
  @state() private dialog?: DialogName;
  /** What was dropped or pasted, for the Open dialog to read. */
  @state() private source?: File[] | string;
  @state() private complaint = "";
  @state() private dropping = false;
  @state() private notesHidden = false;
  private shownId?: string;
  private listening?: AbortController;

  static override styles = [theme, common, layout];

  override connectedCallback(): void {
    super.connectedCallback();
    const page: Page = {
      workspace: this.workspace,
      isModal: () => this.dialog !== undefined,
      read: (source) => this.showDialog(this.dialog === "reopen" ? "reopen" : "open", source),
      showDropTarget: (shown) => {
        this.dropping = shown;
      },
      complain: (message) => {
        // Showing another network clears the complaint, so one about that network waits until it is shown.
        this.updateComplete.then(() => {
          this.complaint = message;
        });
      },
    };
    this.listening = new AbortController();
    listenToPage(page, this.listening.signal);
    followLink(page, location.hash).then((followed) => (followed ? undefined : this.workspace.resume()));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.listening?.abort();
  }

  /** The drawing on show. Of the three in a comparison, it is the last, which has the best design. */
  get graph(): Element | undefined {
    return [...(this.renderRoot.querySelector("#view > *")?.shadowRoot?.querySelectorAll("hop-graph") ?? [])].at(-1);
  }

  get showsNotes(): boolean {
    return this.workspace.sheet.imported !== undefined && !this.notesHidden;
  }

  get hidesAnswer(): boolean {
    return this.view === "exercise";
  }

  showNotes(shown: boolean): void {
    this.notesHidden = !shown;
  }

  showView(view: View): void {
    this.view = view;
  }

  toggleSheet(): void {
    this.sheetOpen = !this.sheetOpen;
    // The sheet covers the lower half of the screen, so the drawing moves into the upper.
    if (this.sheetOpen) this.updateComplete.then(() => this.graph?.scrollIntoView());
  }

  private showDialog(name: DialogName | undefined, source?: File[] | string): void {
    this.dialog = name;
    this.source = source;
  }

  override willUpdate(): void {
    const { sheet, preferences } = this.workspace;
    if (this.shownId !== undefined && sheet.id !== this.shownId) {
      this.view = "design";
      this.notesHidden = false;
      this.complaint = "";
    }
    this.shownId = sheet.id;
    document.title = sheet.instance.name ? `${sheet.instance.name} · Hopnet` : "Hopnet";
    document.documentElement.style.colorScheme = preferences.scheme ?? "";
  }

  override render() {
    const { workspace } = this;
    const { instance, sheet, selection, runner } = workspace;
    const askDemands = () => this.showDialog("demands");
    return html`<div
        class="app"
        @hop-edit=${({ detail }: HopEvent<"hop-edit">) => workspace.edit(detail)}
        @hop-select=${({ detail }: HopEvent<"hop-select">) => this.view === "design" && workspace.select(detail)}
        @hop-attempt=${({ detail }: HopEvent<"hop-attempt">) => workspace.pick(detail.edges)}
        @hop-settings=${({ detail }: HopEvent<"hop-settings">) => workspace.configure(detail)}
        @hop-solve=${() => workspace.solve()}
        @hop-stop=${() => runner.stop()}
      >
        ${this.header()} ${this.alerts()}
        <aside class="side">${intro(this)}${solver(this)}</aside>
        <main>
          ${this.tabs()}
          ${
            this.showsNotes
              ? html`<hop-import-notes .sheet=${sheet} @close=${() => this.showNotes(false)} @demands=${askDemands}
                  @reopen=${() => this.showDialog("reopen")}></hop-import-notes>`
              : nothing
          }
          <div id="view" role="tabpanel" aria-label=${this.nameOf(this.view)}>${keyed(sheet.id, this.stage())}</div>
          <hop-drawer ?hidden=${this.view !== "design"} .instance=${instance} .result=${runner.run.result} .selection=${selection}
            @demands=${askDemands}></hop-drawer>
        </main>
      </div>
      ${this.dialog && this.modal(this.dialog)} ${this.dropping ? html`<div class="drop">Drop a network's files to open it</div>` : nothing}`;
  }

  private header() {
    const { workspace } = this;
    const opens = (name: DialogName, picture: IconName, label: string) =>
      html`<button class="quiet" aria-haspopup="dialog" @click=${() => this.showDialog(name)}>${icon(picture)}${label}</button>`;
    const switchScheme = () => {
      const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
      const scheme = (workspace.preferences.scheme ?? system) === "dark" ? "light" : "dark";
      workspace.prefer({ scheme: scheme === system ? undefined : scheme });
    };
    return html`<header class="top">
      <h1>
        <svg viewBox="0 0 32 32" aria-hidden="true">
          <rect width="32" height="32" rx="8" />
          <path d="M7 21q4.5-17 9 0q4.5-17 9 0" stroke-width="2" /><path d="M7 21v0M16 21v0M25 21v0" stroke-width="5.5" />
        </svg>Hopnet
      </h1>
      <div class="group files">${opens("examples", "examples", "Examples")}${opens("new", "plus", "New")}${opens("open", "open", "Open")}</div>
      <div class="group history">
        ${iconButton("undo", "Undo", () => workspace.undo(), !workspace.history.canUndo)}
        ${iconButton("redo", "Redo", () => workspace.redo(), !workspace.history.canRedo)}
        <span class="saved caption" ?hidden=${!workspace.sheet.edited || workspace.unsaved.has(workspace.sheet.id)}>Autosaved in this browser</span>
      </div>
      <div class="group files">${opens("share", "share", "Share")}${opens("export", "download", "Export")}${opens("embed", "embed", "Embed")}</div>
      <div class="group">
        ${SINGLE_FILE ? nothing : html`<a class="button quiet" href="lessons/index.html">${icon("lessons")}Lessons</a>`}
        ${iconButton("theme", "Switch between light and dark", switchScheme)} ${iconButton("help", "Help", () => this.showDialog("help"))}
      </div>
    </header>`;
  }

  private alerts() {
    const { workspace, complaint } = this;
    const alert = (text: string, action: unknown) =>
      html`<div class="alert row" role="alert"><span class="bad row">${icon("warning")}</span><p class="grow">${text}</p>${action}</div>`;
    const dismiss = () => {
      this.complaint = "";
    };
    const rescue = ({ id, instance }: Sheet) => {
      const download = () => {
        downloadInstance(instance);
        workspace.unsaved.delete(id);
        this.requestUpdate();
      };
      const text = `“${instance.name || "Untitled network"}” is not saved: this browser's storage is full or switched off.`;
      return alert(text, html`<button @click=${download}>Download it</button>`);
    };
    return html`<div class="alerts">
      ${complaint && alert(complaint, iconButton("close", "Dismiss", dismiss))} ${[...workspace.unsaved.values()].map(rescue)}
    </div>`;
  }

  private nameOf(view: View): string {
    return view === "sweep" ? sweepName(this.workspace.instance) : views[view];
  }

  private tabs() {
    const names = Object.keys(views) as View[];
    // Arrows move the focus without choosing, because most views start solving when they are shown.
    const onKey = ({ key, target }: KeyboardEvent) => {
      const tabs = [...this.renderRoot.querySelectorAll<HTMLElement>("[role=tab]")];
      const step = { ArrowRight: 1, ArrowLeft: -1 }[key];
      if (step) tabs.at((tabs.indexOf(target as HTMLElement) + step) % tabs.length)?.focus();
    };
    const label = (view: View) =>
      view === "exercise" ? html`Try it <span class="wide">yourself</span>` : this.nameOf(view);
    return html`<div role="tablist" aria-label="Views" @keydown=${onKey}>
      ${names.map(
        (
          view,
        ) => html`<button role="tab" aria-controls="view" aria-selected=${view === this.view} tabindex=${view === this.view ? 0 : -1}
          aria-label=${this.nameOf(view)} @click=${() => this.showView(view)}>${label(view)}</button>`,
      )}
    </div>`;
  }

  private stage() {
    const { instance, selection, runner, preferences, picked } = this.workspace;
    const { settings } = preferences;
    const { result } = runner.run;
    switch (this.view) {
      case "design":
        return html`<hop-design editable .instance=${instance} .result=${result} .settings=${settings} .selection=${selection}></hop-design>`;
      case "exercise":
        return html`<hop-exercise .instance=${instance} .settings=${settings} .picked=${picked}></hop-exercise>`;
      case "failures":
        return html`<hop-failures .instance=${instance} .result=${result}></hop-failures>`;
      case "sweep":
        return html`<hop-sweep editable .instance=${instance} .settings=${settings}></hop-sweep>`;
      case "compare":
        return html`<hop-compare .instance=${instance} .settings=${settings}></hop-compare>`;
      case "replay":
        return html`<hop-replay .instance=${instance} .settings=${settings}></hop-replay>`;
    }
  }

  private modal(name: DialogName) {
    const { workspace } = this;
    const close = () => this.dialog === name && this.showDialog(undefined);
    switch (name) {
      case "examples":
        return html`<hop-gallery .workspace=${workspace} @close=${close}></hop-gallery>`;
      case "new":
        return html`<hop-create .workspace=${workspace} @close=${close}></hop-create>`;
      case "open":
      case "reopen":
        return html`<hop-open .workspace=${workspace} .again=${name === "reopen"} .source=${this.source} @close=${close}></hop-open>`;
      case "demands":
        return html`<hop-make-demands .workspace=${workspace} @close=${close}></hop-make-demands>`;
      case "share":
      case "embed":
        return keyed(
          name,
          html`<hop-share .workspace=${workspace} .embed=${name === "embed"} @close=${close}></hop-share>`,
        );
      case "export":
        return html`<hop-export .workspace=${workspace} .graph=${this.graph} @close=${close}></hop-export>`;
      case "help":
        return html`<hop-help @close=${close}></hop-help>`;
    }
  }
}

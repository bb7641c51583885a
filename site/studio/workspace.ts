import type { ReactiveController, ReactiveControllerHost } from "lit";
import type { Instance } from "../api/index.ts";
import type { Edit } from "../components/base/element.ts";
import { countOf, type Item } from "../components/model/instance.ts";
import type { Settings } from "../components/model/settings.ts";
import { versioned } from "../components/model/version.ts";
import { type Run, RunController } from "../components/run.ts";
import { type Example, examples } from "../examples/index.ts";
import { History } from "./history.ts";
import type { Imported } from "./import/reading.ts";
import { forgetResults, loadResult, saveResult } from "./results.ts";
import {
  Autosaver,
  askToPersist,
  loadPreferences,
  networkToResume,
  newId,
  type Preferences,
  type Saved,
  savePreferences,
} from "./storage.ts";

/** One state of an open network. Opening another is a step like any edit, so it too can be undone. */
export interface Sheet extends Omit<Saved, "savedAt"> {
  imported?: Imported;
}

/** How long after the last change the network is saved, in ms. */
const SAVE_DELAY = 300;
/** How often a solve that goes on saves its best so far, in ms. */
const CHECKPOINT_INTERVAL = 15_000;

/** The studio's state: the open network and its history, the selection, the preferences and the solve. */
export class Workspace implements ReactiveController {
  readonly runner: RunController;
  readonly history: History<Sheet>;
  preferences = loadPreferences();
  selection?: Item;
  /** The edges that the user has picked by hand. */
  picked: readonly number[] = [];
  /** The edited networks that the browser has refused to store, by id. */
  readonly unsaved = new Map<string, Sheet>();
  private readonly autosaver = new Autosaver();
  private saving?: ReturnType<typeof setTimeout>;
  private checkpoint?: ReturnType<typeof setInterval>;
  /** What the run on show answers. */
  private question?: { instance: Instance; settings: Settings };
  /** The run that was saved last, and the id that it went under. */
  private savedRun?: { id: string; run: Run };

  constructor(private readonly host: ReactiveControllerHost) {
    this.runner = new RunController(host);
    host.addController(this);
    forgetResults();
    const latest = networkToResume();
    if (latest) this.autosaver.adopt(latest);
    this.history = new History(latest ?? sheetOf(examples[0].instance, examples[0].id));
  }

  get sheet(): Sheet {
    return this.history.present;
  }

  get instance(): Instance {
    return this.sheet.instance;
  }

  open(instance: Instance, imported?: Imported): void {
    this.change(() => this.history.push({ ...sheetOf(instance), imported }));
  }

  /** An example's text describes what method `auto` finds and the paper's own constants, unless it has settings. */
  openExample({ id, instance, settings }: Example): void {
    this.prefer({ settings: { ...this.preferences.settings, method: "auto", paper: undefined, ...settings } });
    this.change(() => this.history.push(sheetOf(instance, id)));
  }

  openSaved(saved: Saved): void {
    this.save();
    this.autosaver.adopt(saved);
    this.change(() => this.history.push(saved), true);
  }

  edit({ instance, gesture }: Edit, imported = this.sheet.imported): void {
    this.change(() =>
      this.history.push({ ...this.sheet, instance: versioned(instance), imported, edited: true }, gesture),
    );
  }

  undo(): void {
    this.change(() => this.history.undo());
  }

  redo(): void {
    this.change(() => this.history.redo());
  }

  select(item: Item | undefined): void {
    this.selection = item;
    this.host.requestUpdate();
  }

  pick(edges: readonly number[]): void {
    this.picked = edges;
    this.host.requestUpdate();
  }

  prefer(changes: Partial<Preferences>): void {
    this.preferences = { ...this.preferences, ...changes };
    savePreferences(this.preferences);
    this.host.requestUpdate();
  }

  /** A new time limit waits for the next solve; any other setting asks a new question. */
  configure(settings: Settings): void {
    const { method, seed, paper } = this.preferences.settings;
    const same =
      settings.method === method && settings.seed === seed && (method !== "paper" || settings.paper === paper);
    this.prefer({ settings });
    if (same) return;
    // Restoring it would undo this choice.
    this.question = undefined;
    forgetResults(this.autosaver.idOf(this.sheet.id));
    if (this.preferences.autoSolve) this.solve();
  }

  solve(): void {
    this.question = { instance: this.instance, settings: this.preferences.settings };
    this.runner.solve(this.instance, this.preferences.settings);
    clearInterval(this.checkpoint);
    this.checkpoint = setInterval(() => this.saveRun(this.sheet, true), CHECKPOINT_INTERVAL);
  }

  /** Shows the result that was saved with the network, with the method and seed that gave it, or else solves. */
  async resume(): Promise<void> {
    const { instance } = this;
    const id = this.autosaver.idOf(this.sheet.id);
    if (!id) return this.solve();
    const question = { instance, settings: this.preferences.settings };
    this.question = question;
    const stored = loadResult(id, instance).then((saved) => {
      if (saved && this.question === question) {
        question.settings = { ...saved.settings, timeLimit: this.preferences.settings.timeLimit };
        this.prefer({ settings: question.settings });
      }
      return saved?.run;
    });
    if (await this.runner.restore(instance, stored)) this.solve();
  }

  hostUpdated(): void {
    if (this.saving === undefined) this.saveRun(this.sheet);
  }

  /** Saves now whatever is waiting to be saved. */
  save(sheet = this.sheet): void {
    if (this.saving === undefined) return;
    clearTimeout(this.saving);
    this.saving = undefined;
    if (this.autosaver.save(sheet) || !sheet.edited) this.unsaved.delete(sheet.id);
    else this.unsaved.set(sheet.id, sheet);
    this.saveRun(sheet);
    forgetResults();
    this.host.requestUpdate();
  }

  private saveRun(sheet: Sheet, evenIfRunning = false): void {
    const { question, savedRun } = this;
    const { run } = this.runner;
    const id = this.autosaver.idOf(sheet.id);
    if (!id || !question || (run.state === "running" && !evenIfRunning)) return;
    if (savedRun?.id === id && savedRun.run === run) return;
    this.savedRun = { id, run };
    saveResult(id, question.instance, { settings: question.settings, run });
  }

  private change(act: () => void, reopened = false): void {
    const before = this.sheet;
    act();
    const { selection, sheet } = this;
    if (sheet === before) return;
    const another = sheet.id !== before.id;
    if (another) this.save(before);
    // A link in the address bar no longer describes the page, and a reload must not go back to it.
    if (location.hash) window.history.replaceState(null, "", location.pathname + location.search);
    // Once a list shrinks, an index may mean something else.
    const shrunk = selection && countOf(sheet.instance, selection.kind) < countOf(before.instance, selection.kind);
    if (another || shrunk) this.selection = undefined;
    if (another || sheet.instance.edges !== before.instance.edges) this.picked = [];
    if (another || reopened) this.resume();
    else if (!this.runner.keepFor(sheet.instance) && this.preferences.autoSolve) this.solve();
    clearTimeout(this.saving);
    this.saving = setTimeout(() => {
      this.save();
      // Now there is work to lose, and someone at the page to answer.
      if (sheet.edited) askToPersist();
    }, SAVE_DELAY);
    this.host.requestUpdate();
  }
}

function sheetOf(instance: Instance, example?: string): Sheet {
  return { id: newId(), instance: versioned(instance), example, edited: false };
}

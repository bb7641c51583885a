// What the studio takes from the page as a whole: shortcuts, drops, pastes, links and leaving.

import { messageOf } from "../components/base/element.ts";
import { decodeShare } from "../components/share.ts";
import { findExample } from "../examples/index.ts";
import type { Workspace } from "./workspace.ts";

export interface Page {
  workspace: Workspace;
  /** True while a dialog is open. */
  isModal(): boolean;
  read(source: File[] | string): void;
  showDropTarget(shown: boolean): void;
  complain(message: string): void;
}

/** Opens the network in a fragment: a share link's, or `#example=ID`. Returns whether there was one. */
export async function followLink({ workspace, complain }: Page, fragment: string): Promise<boolean> {
  try {
    const [, id] = /^#example=(.*)/.exec(fragment) ?? [];
    if (id !== undefined) {
      const example = findExample(id);
      if (!example) throw new Error(`There is no example called “${id}”. Pick one under Examples.`);
      workspace.openExample(example);
      return true;
    }
    const shared = await decodeShare(fragment);
    if (shared?.settings) workspace.prefer({ settings: shared.settings });
    if (shared) workspace.open(shared.instance);
    if (shared?.note) complain(shared.note);
    return shared !== undefined;
  } catch (error) {
    complain(messageOf(error));
    return false;
  }
}

export function listenToPage(page: Page, signal: AbortSignal): void {
  const { workspace } = page;
  const on = <Name extends keyof WindowEventMap>(name: Name, listener: (event: WindowEventMap[Name]) => void) =>
    window.addEventListener(name, listener, { signal });
  const target = (event: Event) => event.composedPath()[0] as HTMLElement;
  const holdsFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");

  on("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || page.isModal() || target(event).matches("[type=search]")) return;
    const key = event.key.toLowerCase();
    if (key === "z" && !event.shiftKey) workspace.undo();
    else if (key === "z" || key === "y") workspace.redo();
    else if (key === "enter") {
      // Leaving a field commits what was typed in it.
      target(event).blur();
      target(event).focus();
      workspace.solve();
    } else return;
    event.preventDefault();
  });

  on("paste", (event) => {
    const source = event.clipboardData?.getData("text/plain") || [...(event.clipboardData?.files ?? [])];
    if (source.length === 0 || page.isModal() || target(event).matches("input, textarea")) return;
    event.preventDefault();
    const link = typeof source === "string" && /^\s*(?:https?|file):\S*?(#v\d+=\S*)\s*$/.exec(source);
    if (link) followLink(page, link[1]);
    else page.read(source);
  });

  on("dragover", (event) => {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    page.showDropTarget(true);
  });
  on("dragleave", (event) => event.relatedTarget || page.showDropTarget(false));
  on("drop", (event) => {
    page.showDropTarget(false);
    if (!holdsFiles(event)) return;
    event.preventDefault();
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0) page.read(files);
  });

  on("hashchange", () => followLink(page, location.hash));
  // A phone may end a hidden tab with no further event.
  document.addEventListener("visibilitychange", () => workspace.save(), { signal });
  on("beforeunload", (event) => {
    workspace.save();
    if (workspace.unsaved.size > 0) event.preventDefault();
  });
}

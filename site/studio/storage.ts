// Autosave. Each network has a key of its own, so a damaged or oversized one cannot harm the others, and
// the key carries the version of its instance, so no release reads or overwrites one that is too new for it.

import type { Instance } from "../api/index.ts";
import type { Settings } from "../components/model/settings.ts";
import { readInstance, readSettings } from "../components/model/stored.ts";
import { leastVersion } from "../components/model/version.ts";

const NETWORKS = { 1: "hopnet.v1.network.", 2: "hopnet.v2.network." };
const PREFERENCES = "hopnet.v1.preferences";
/** In session storage, which is the tab's own: the id of the network that it shows. */
const OPEN = "hopnet.v1.open";
const ASKED_TO_PERSIST = "hopnet.v1.askedToPersist";
/** How many networks that were opened but never edited are kept, for other tabs to reload. */
const UNEDITED_KEPT = 3;

export interface Saved {
  id: string;
  instance: Instance;
  /** The id of the example that it began as. */
  example?: string;
  /** A network that was never edited can be had again, so only the last few are kept. */
  edited: boolean;
  savedAt: number;
}

export interface Preferences {
  settings: Settings;
  autoSolve: boolean;
  scheme?: "light" | "dark";
}

export function newId(): string {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
}

/** Undefined where the entry is absent or damaged, or the browser forbids storage. */
function read<T>(key: string, check: (value: T) => T): T | undefined {
  try {
    return check(JSON.parse(localStorage.getItem(key) ?? ""));
  } catch {
    return undefined;
  }
}

function readNetwork(key: string): Saved | undefined {
  const [version, prefix] = Object.entries(NETWORKS).find(([, each]) => key.startsWith(each)) ?? [];
  if (!prefix) return undefined;
  return read<Saved>(key, (saved) => ({
    ...saved,
    id: key.slice(prefix.length),
    instance: readInstance(saved.instance, Number(version)),
    savedAt: Number(saved.savedAt) || 0,
  }));
}

/** The network saved under an id, if there is one. */
export function savedNetwork(id: string): Saved | undefined {
  return readNetwork(NETWORKS[1] + id) ?? readNetwork(NETWORKS[2] + id);
}

/** Whether any release has a network under this id. It throws where the browser forbids storage. */
export function isSaved(id: string): boolean {
  return Object.keys(localStorage).some((key) => key.endsWith(`.network.${id}`));
}

/** Every saved network, the latest first. */
export function savedNetworks(): Saved[] {
  try {
    return Object.keys(localStorage)
      .flatMap((key) => readNetwork(key) ?? [])
      .sort((a, b) => b.savedAt - a.savedAt);
  } catch {
    return [];
  }
}

/** What this tab showed before a reload, or else the network saved last. */
export function networkToResume(): Saved | undefined {
  const all = savedNetworks();
  return all.find(({ id }) => id === sessionStorage.getItem(OPEN)) ?? all[0];
}

export function forgetNetwork(id: string): void {
  for (const prefix of Object.values(NETWORKS)) localStorage.removeItem(prefix + id);
}

/** Saves for one tab. Where another tab has changed a network meanwhile, both versions are kept. */
export class Autosaver {
  /** For each network that this tab has read or written: the entry it uses, and that entry's time. */
  private readonly entries = new Map<string, { id: string; savedAt: number }>();

  adopt({ id, savedAt }: Saved): void {
    this.entries.set(id, { id, savedAt });
  }

  /** The id that a network of this tab is saved under, which a conflict or a new version changes. */
  idOf(name: string): string | undefined {
    return this.entries.get(name)?.id;
  }

  /** Returns false where storage is full or forbidden, in which case no edited network has been touched. */
  save({ id: name, instance, example, edited }: Omit<Saved, "savedAt">): boolean {
    const all = savedNetworks();
    const entry = this.entries.get(name);
    const stored = all.find(({ id }) => id === (entry?.id ?? name));
    const same = JSON.stringify(stored?.instance) === JSON.stringify(instance);
    const conflicts = stored && stored.savedAt !== entry?.savedAt && !same;
    const version = leastVersion(instance);
    // A network that changes version takes a new id, since a tab of an older release may yet save under the old one.
    const moves = stored && leastVersion(stored.instance) !== version;
    const id = conflicts || moves ? newId() : (entry?.id ?? name);
    const savedAt = Math.max(Date.now(), (all[0]?.savedAt ?? 0) + 1);
    try {
      for (const other of all.filter(({ edited }) => !edited).slice(UNEDITED_KEPT)) forgetNetwork(other.id);
      localStorage.setItem(NETWORKS[version] + id, JSON.stringify({ instance, example, edited, savedAt }));
      if (moves && !conflicts) forgetNetwork(stored.id);
      this.entries.set(name, { id, savedAt });
      sessionStorage.setItem(OPEN, id);
      return true;
    } catch {
      return false;
    }
  }
}

/** Asks the browser not to clear the storage when it is short of room. Only once, since Firefox asks the user. */
export async function askToPersist(): Promise<void> {
  try {
    if (localStorage.getItem(ASKED_TO_PERSIST)) return;
    localStorage.setItem(ASKED_TO_PERSIST, "true");
    await navigator.storage.persist();
  } catch {
    // A page on plain http cannot ask.
  }
}

export function loadPreferences(): Preferences {
  const { settings, autoSolve, scheme } = read<Partial<Preferences>>(PREFERENCES, (value) => value) ?? {};
  return {
    settings: readSettings(settings),
    autoSolve: autoSolve !== false,
    scheme: scheme === "light" || scheme === "dark" ? scheme : undefined,
  };
}

export function savePreferences(preferences: Preferences): void {
  try {
    localStorage.setItem(PREFERENCES, JSON.stringify(preferences));
  } catch {
    // They are a convenience. A network that cannot be saved is what gets reported.
  }
}

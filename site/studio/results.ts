// The last result of each saved network. They are in IndexedDB, whose room is apart from localStorage's, so that
// no result ever takes the place of a network, in this release or an older one. A result can be had again, so a
// failure here is never reported.

import type { Instance } from "../api/index.ts";
import { problemOf } from "../components/model/instance.ts";
import type { Settings } from "../components/model/settings.ts";
import { isResultFor, readSettings } from "../components/model/stored.ts";
import type { Run } from "../components/run.ts";
import { isSaved, savedNetwork } from "./storage.ts";

const DATABASE = "hopnet.v1.results";
/** Its keys are the ids of saved networks. */
const STORE = "results";
/** How many ms a page waits for the database, which a browser may leave unanswered, before it solves instead. */
const PATIENCE = 5000;

export interface SavedResult {
  settings: Settings;
  run: Run;
}

/** All of an instance that a result depends on. It is stored with the result, and must match to the letter. */
const problemText = (instance: Instance) => JSON.stringify(problemOf(instance));

function answerTo<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** Runs one transaction. They take effect in the order of the calls. */
async function transact<T>(task: (store: IDBObjectStore) => Promise<T>): Promise<T | undefined> {
  let database: IDBDatabase | undefined;
  try {
    const opening = indexedDB.open(DATABASE);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    database = await answerTo(opening);
    return await task(database.transaction(STORE, "readwrite").objectStore(STORE));
  } catch {
    return undefined;
  } finally {
    database?.close();
  }
}

/** Saves a run of `instance` if it has found something, and the network saved under `id` is still that problem. */
export function saveResult(id: string, instance: Instance, { settings, run }: SavedResult): void {
  if (!isResultFor(instance, run.result)) return;
  const [network, problem] = [savedNetwork(id), problemText(instance)];
  if (!network || problemText(network.instance) !== problem) return;
  const { trace, ...result } = run.result;
  const entry = { problem, settings, finished: run.state === "done", result, history: run.history };
  transact((store) => answerTo(store.put(entry, id)));
}

/** The result saved under `id`, if it is for this very problem and safe to draw. It has not been verified. */
export function loadResult(id: string, instance: Instance): Promise<SavedResult | undefined> {
  const loading = transact(async (store): Promise<SavedResult | undefined> => {
    const { problem, settings, finished, result, history } = await answerTo(store.get(id));
    if (problem !== problemText(instance) || !isResultFor(instance, result)) return undefined;
    const samples = (history as Run["history"]).filter(({ seconds, bound }) => Number.isFinite(seconds + bound));
    return {
      settings: readSettings(settings),
      run: { state: finished ? "done" : "stopped", result, history: samples },
    };
  });
  return Promise.race([loading, new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE))]);
}

/** Deletes the result under `id`, and every result whose network is gone. */
export function forgetResults(id?: string): void {
  transact(async (store) => {
    for (const key of await answerTo(store.getAllKeys())) if (key === id || !isSaved(String(key))) store.delete(key);
  });
}

// What every component shares: how it is registered, and how it speaks to its host.

import type { Instance, Report } from "../../api/index.ts";
import type { Item } from "../model/instance.ts";
import type { Settings } from "../model/settings.ts";

/** A changed copy of the instance. Components never alter the instance they are given. */
export interface Edit {
  instance: Instance;
  /** Successive edits with the same key are one gesture, and so one step to undo. */
  gesture?: string;
}

/** The detail of each event. All of them bubble and cross shadow roots. */
export interface Details {
  "hop-edit": Edit;
  "hop-select": Item | undefined;
  "hop-settings": Settings;
  /** The user asked for a solve, by the button or by accepting a fix. */
  "hop-solve": undefined;
  "hop-stop": undefined;
  /** The edges that the reader of an exercise has now picked, and then the judgement of them. */
  "hop-attempt": { edges: number[] };
  "hop-graded": Pick<Report, "valid" | "objective" | "problems"> & { edges: number[]; best: number | null };
}

export type HopEvent<Name extends keyof Details> = CustomEvent<Details[Name]>;

export function emit<Name extends keyof Details>(from: EventTarget, name: Name, detail: Details[Name]): void {
  from.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
}

/** Registers an element once: a course page may well load the script twice, from two addresses. */
export function define(name: string) {
  return (element: CustomElementConstructor): void => {
    if (!customElements.get(name)) customElements.define(name, element);
  };
}

/** The value of the form control that an event came from. */
export function controlValue(event: Event): string {
  return (event.target as HTMLInputElement).value;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

// dist/lessons/lesson.js. It is a classic script in the head, so that the colour scheme is set before the first paint.
//
// A cue is a phrase that drives a figure: <a class="cue" href="#ID" data-hops="3" data-highlight="edge:2">.
// Pressing it sets each data attribute on the <hop-net> with that id, and pressing it again undoes that.

import { loadPreferences } from "../studio/storage.ts";
import { prepareRecipes } from "./recipes.ts";

type Attributes = Record<string, string | null>;

/** The cue that is pressed for each figure, and the attributes that it replaced. */
const pressed = new Map<Element, { cue: HTMLElement; replaced: Attributes }>();
/** Puts back the highlight that a cue under the pointer or in focus has replaced. */
let endPreview: (() => void) | undefined;

function followScheme(): void {
  document.documentElement.style.colorScheme = loadPreferences().scheme ?? "";
}

const cueAt = ({ target }: Event) => (target instanceof Element ? target.closest<HTMLElement>(".cue") : null);
const figureOf = (cue: HTMLElement) => document.getElementById(cue.getAttribute("href")?.slice(1) ?? "");

function settingsOf(cue: HTMLElement): Attributes {
  const settings = [...cue.attributes].filter(({ name }) => name.startsWith("data-"));
  return Object.fromEntries(settings.map(({ name, value }) => [name.slice("data-".length), value]));
}

/** Sets attributes and returns their old values. One that is right already is left alone, which spares a solve. */
function apply(figure: Element, attributes: Attributes): Attributes {
  const old: Attributes = {};
  for (const [name, value] of Object.entries(attributes)) {
    old[name] = figure.getAttribute(name);
    if (value === null) figure.removeAttribute(name);
    // The reader may have left the step that the attribute still names.
    else if (value !== old[name] || name === "step") figure.setAttribute(name, value);
  }
  return old;
}

/** A cue starts from the figure as it was written, so it shows the same whatever was pressed before it. */
function press(cue: HTMLElement): void {
  const figure = figureOf(cue);
  if (!figure) return;
  preview(null);
  const last = pressed.get(figure);
  const settings = last?.cue === cue ? {} : settingsOf(cue);
  const replaced = { ...apply(figure, { ...last?.replaced, ...settings }), ...last?.replaced };
  last?.cue.setAttribute("aria-pressed", "false");
  pressed.delete(figure);
  if (last?.cue !== cue) {
    cue.setAttribute("aria-pressed", "true");
    pressed.set(figure, { cue, replaced });
  }
  figure.scrollIntoView({ block: figure.clientHeight > innerHeight ? "start" : "nearest" });
}

/** Shows a cue's highlight for the moment, if the figure is already in the state that the cue speaks of. */
function preview(cue: HTMLElement | null): void {
  endPreview?.();
  endPreview = undefined;
  const figure = cue && figureOf(cue);
  if (!cue || !figure) return;
  const { highlight, ...state } = { ...pressed.get(figure)?.replaced, ...settingsOf(cue) };
  if (!cue.dataset.highlight || Object.entries(state).some(([name, value]) => figure.getAttribute(name) !== value))
    return;
  const old = apply(figure, { highlight });
  endPreview = () => apply(figure, old);
}

/** Marks the phrases that speak of what the reader has selected in a figure. */
function markMentions({ target, detail }: CustomEvent<{ kind: string; index: number; id?: string } | null>): void {
  const item = detail ? `${detail.kind}:${detail.id ?? detail.index}` : "";
  for (const cue of document.querySelectorAll<HTMLElement>(".cue[data-highlight]")) {
    if (figureOf(cue) === target) cue.classList.toggle("mentions", cue.dataset.highlight?.split(" ").includes(item));
  }
}

followScheme();
addEventListener("storage", followScheme);
addEventListener("pageshow", followScheme);
addEventListener("DOMContentLoaded", prepareRecipes);

addEventListener("click", (event) => {
  const cue = cueAt(event);
  if (!cue) return;
  event.preventDefault();
  press(cue);
});
// A link answers to Enter by itself, and a button must answer to Space too.
addEventListener("keydown", (event) => {
  const cue = cueAt(event);
  if (!cue || event.key !== " ") return;
  event.preventDefault();
  press(cue);
});
addEventListener("pointerover", (event) => preview(event.pointerType === "touch" ? null : cueAt(event)));
addEventListener("focusin", (event) => preview(cueAt(event)));
addEventListener("focusout", () => preview(null));
addEventListener("selection", (event) => markMentions(event as CustomEvent));

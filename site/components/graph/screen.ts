// A slide deck scales its slides with CSS. Events are then in the screen's pixels, and the drawing in its own.

import type { Point } from "./geometry.ts";

/** How many of the screen's pixels one of the element's covers, across and down. */
export function screenScale(element: HTMLElement): Point {
  const box = element.getBoundingClientRect();
  // The offset size is rounded, so within a pixel there is no scaling.
  const ratio = (shown: number, own: number) => (own > 0 && Math.abs(shown - own) >= 1 ? shown / own : 1);
  return { x: ratio(box.width, element.offsetWidth), y: ratio(box.height, element.offsetHeight) };
}

/** Where an event happened, in the element's own pixels. */
export function pointIn(element: HTMLElement, { clientX, clientY }: MouseEvent): Point {
  const { left, top } = element.getBoundingClientRect();
  const scale = screenScale(element);
  return { x: (clientX - left) / scale.x, y: (clientY - top) / scale.y };
}

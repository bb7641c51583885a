// A slide deck acts on any key or swipe that reaches it, and cannot see that a field inside a shadow root has the focus.

const SCROLLING = /^(Arrow.*|Home|End|PageUp|PageDown| )$/;
const PRESSING = /^(Enter| )$/;

/** Whether the browser's own control, where the key was pressed, does something with it. */
function usesKey(origin: Element, { key }: KeyboardEvent): boolean {
  if (origin.matches("button, summary, a, [type=checkbox]")) return PRESSING.test(key);
  if (origin.matches("[type=range]")) return SCROLLING.test(key);
  // A presenter's remote sends Page Up and Page Down, which a field has no use for.
  if (origin.matches("input, textarea")) return !key.startsWith("Page");
  if (origin.matches("select")) return true;
  return SCROLLING.test(key) && origin.scrollHeight > origin.clientHeight && !origin.matches("[role=application]");
}

/** Keeps the keys and drags that the embed uses from going on to its page. All others still do. */
export function isolate(root: ShadowRoot): void {
  const keep = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    uses: (origin: Element, event: HTMLElementEventMap[Name]) => boolean,
  ) =>
    root.addEventListener(
      name,
      (event) => {
        const origin = event.composedPath()[0] as Element;
        if (event.defaultPrevented || uses(origin, event as HTMLElementEventMap[Name])) event.stopPropagation();
      },
      { passive: true },
    );
  keep("keydown", usesKey);
  keep("keypress", usesKey);
  for (const name of ["pointermove", "touchmove"] as const) keep(name, (origin) => origin.matches("[type=range]"));
}

import type { ReactiveController, ReactiveControllerHost } from "lit";

/** Keeps an element's size at hand, so that it can draw in pixels and its text never scales. */
export class SizeController implements ReactiveController {
  width = 0;
  height = 0;
  private readonly observer: ResizeObserver;

  constructor(private readonly host: ReactiveControllerHost & Element) {
    host.addController(this);
    this.observer = new ResizeObserver(([{ contentRect }]) => {
      // A hidden element keeps its last size, and so its last drawing.
      if (contentRect.width === 0 || contentRect.height === 0) return;
      this.width = contentRect.width;
      this.height = contentRect.height;
      host.requestUpdate();
    });
  }

  hostConnected(): void {
    this.observer.observe(this.host);
  }

  hostDisconnected(): void {
    this.observer.disconnect();
  }
}

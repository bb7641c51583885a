// Pan and zoom. A small drawing is redrawn on every frame. A large one is moved as a picture by the
// compositor while the gesture lasts, and redrawn once it ends.

import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";
import { type Camera, type Point, shift } from "./geometry.ts";

/** How long after a gesture a large drawing is redrawn, in ms. */
const REST = 80;

interface Hooks {
  /** Whether this event may start a pan or a zoom. */
  allows(event: Event): boolean;
  /** Whether a redraw would take more than a frame. */
  isLarge(): boolean;
  redraw(): void;
  /** The camera has moved, and the picture with it, without a redraw. */
  moved(): void;
}

export class Viewport {
  /** Where the user has moved to. */
  camera: Camera = { k: 1, x: 0, y: 0 };
  /** What the picture was last drawn for. It lags `camera` only in a gesture on a large drawing. */
  drawn = this.camera;
  /** False until the user moves the view; until then it follows the size of its container. */
  moved = false;
  private readonly behaviour = zoom<HTMLElement, unknown>().touchable(true).clickDistance(5);
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly surface: HTMLElement,
    private readonly picture: HTMLElement,
    private readonly hooks: Hooks,
  ) {
    this.behaviour
      .filter((event) => hooks.allows(event))
      .on("zoom", (event) => this.onZoom(event))
      .on("end", () => this.onEnd());
    select(surface).call(this.behaviour).on("dblclick.zoom", null);
  }

  /** Goes to a camera that shows everything, and bounds the zoom around it. */
  reset({ k, x, y }: Camera): void {
    this.behaviour.scaleExtent([k / 8, k * 500]);
    select(this.surface).call(this.behaviour.transform, zoomIdentity.translate(x, y).scale(k));
    this.moved = false;
  }

  zoomBy(factor: number): void {
    select(this.surface).call(this.behaviour.scaleBy, factor);
    this.moved = true;
  }

  panBy({ x, y }: Point): void {
    select(this.surface).call(this.behaviour.translateBy, x / this.camera.k, y / this.camera.k);
    this.moved = true;
  }

  get lagging(): boolean {
    return this.drawn !== this.camera;
  }

  /** Moves the picture as drawn to where the camera is. Call it after each redraw too. */
  align(): void {
    const { x, y, k } = shift(this.drawn, this.camera);
    this.picture.style.transform = this.lagging ? `translate(${x}px, ${y}px) scale(${k})` : "";
  }

  private onZoom({ transform, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>): void {
    this.camera = transform;
    this.moved ||= Boolean(sourceEvent);
    clearTimeout(this.timer);
    if (sourceEvent && this.hooks.isLarge()) this.slide();
    else this.settle();
  }

  private slide(): void {
    this.align();
    this.hooks.moved();
  }

  /** Never during a drag: on a slow machine each redraw would delay the next move enough to earn another. */
  private onEnd(): void {
    clearTimeout(this.timer);
    if (this.lagging) this.timer = setTimeout(() => this.settle(), REST);
  }

  private settle(): void {
    this.drawn = this.camera;
    this.hooks.redraw();
  }
}

// Pan and zoom. A small drawing is redrawn on every frame. A large one is moved as a picture by the
// compositor while the gesture lasts, and redrawn once it ends.

import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";
import { type Camera, type Point, shift } from "./geometry.ts";
import { screenScale } from "./screen.ts";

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
  /** d3-zoom reads events in the screen's pixels, so its offsets are the camera's times this. */
  private scale: Point = { x: 1, y: 1 };
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly surface: HTMLElement,
    private readonly picture: HTMLElement,
    private readonly hooks: Hooks,
  ) {
    this.behaviour
      .extent(() => [
        [0, 0],
        [surface.clientWidth * this.scale.x, surface.clientHeight * this.scale.y],
      ])
      .filter((event) => {
        const allowed = hooks.allows(event);
        if (allowed) this.followScale();
        return allowed;
      })
      .on("zoom", (event) => this.onZoom(event))
      .on("end", () => this.onEnd());
    select(surface).call(this.behaviour).on("dblclick.zoom", null);
  }

  /** Goes to a camera that shows everything, and bounds the zoom around it. */
  reset(camera: Camera): void {
    this.behaviour.scaleExtent([camera.k / 8, camera.k * 500]);
    this.moveTo(camera);
    this.moved = false;
  }

  private moveTo({ k, x, y }: Camera): void {
    const transform = zoomIdentity.translate(x * this.scale.x, y * this.scale.y).scale(k);
    select(this.surface).call(this.behaviour.transform, transform);
  }

  private followScale(): void {
    const scale = screenScale(this.surface);
    if (scale.x === this.scale.x && scale.y === this.scale.y) return;
    this.scale = scale;
    this.moveTo(this.camera);
  }

  zoomBy(factor: number): void {
    select(this.surface).call(this.behaviour.scaleBy, factor);
    this.moved = true;
  }

  panBy({ x, y }: Point): void {
    const { camera } = this;
    this.moveTo({ k: camera.k, x: camera.x + x, y: camera.y + y });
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
    this.camera = { k: transform.k, x: transform.x / this.scale.x, y: transform.y / this.scale.y };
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

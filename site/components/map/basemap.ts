import { html, nothing, type ReactiveController, type ReactiveControllerHost } from "lit";
import { type Camera, shift, type View } from "../graph/geometry.ts";
import { type Atlas, loadAtlas } from "./atlas.ts";
import { paintOutlines } from "./outlines.ts";
import type { Projection } from "./projection.ts";

/** How far the map is drawn beyond each side, in pixels, for a pan to reveal. */
const MARGIN = 400;
/** How long the view must rest before the map is redrawn, in ms. */
const REST = 150;

/**
 * The coastlines and borders behind a drawing. They are too much to paint on every frame, so the compositor moves
 * them as a picture, which is redrawn when the view rests or has left it.
 */
export class Basemap implements ReactiveController {
  private atlas?: Atlas;
  private askedFor?: Projection;
  private drawn?: { view: View; shapes: unknown };
  private awaited?: Camera;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly host: ReactiveControllerHost) {
    host.addController(this);
  }

  hostDisconnected(): void {
    clearTimeout(this.timer);
    this.awaited = undefined;
  }

  render(view: View) {
    const { projection, camera } = view;
    if (projection && !this.atlas) this.load(projection);
    if (!projection || !this.atlas) return nothing;
    if (!this.drawn || !covers(this.drawn.view, view)) {
      this.drawn = { view, shapes: paintOutlines(this.atlas, projection, camera, view, MARGIN) };
    }
    const lagging = this.drawn.view.camera !== camera;
    if (lagging && camera !== this.awaited) this.redrawAtRest(camera);
    const { x, y, k } = shift(this.drawn.view.camera, camera);
    const transform = lagging ? `transform: translate(${x}px, ${y}px) scale(${k})` : "";
    // As a property, since a strict content policy forbids the attribute.
    return html`<div class="basemap" .style=${transform}><svg>${this.drawn.shapes}</svg></div>`;
  }

  /** After a failure, the next map tries again. */
  private async load(projection: Projection): Promise<void> {
    if (this.askedFor === projection) return;
    this.askedFor = projection;
    this.atlas = await loadAtlas();
    if (this.atlas) this.host.requestUpdate();
  }

  private redrawAtRest(camera: Camera): void {
    this.awaited = camera;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.drawn = undefined;
      this.host.requestUpdate();
    }, REST);
  }
}

/** Whether what was drawn for one view, once moved, fills another. */
function covers(drawn: View, view: View): boolean {
  const { x, y, k } = shift(drawn.camera, view.camera);
  const spans = (offset: number, had: number, needed: number) =>
    offset - MARGIN * k <= 0 && offset + (had + MARGIN) * k >= needed;
  return (
    drawn.projection === view.projection && spans(x, drawn.width, view.width) && spans(y, drawn.height, view.height)
  );
}

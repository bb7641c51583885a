// Coastlines and borders as SVG. They are projected once, and then only cropped and thinned for each view.

import { type GeoPermissibleObjects, type GeoStream, geoClipRectangle, geoStream } from "d3-geo";
import { nothing, svg } from "lit";
import { type Camera, pair } from "../graph/geometry.ts";
import type { Atlas } from "./atlas.ts";
import type { Projection } from "./projection.ts";

/** Points nearer than this many pixels to the last are dropped, and so are islands of twice that size. */
const GRAIN = 1.2;
/** The data is good to a few km, so it fades between these numbers of pixels to a km, before it misleads. */
const FADE = { from: 6, to: 14 };

/** A polygon's rings or a single line, each as x, y, x, y, … with y downwards. */
interface Outline {
  runs: number[][];
  closed: boolean;
  box: [left: number, top: number, right: number, bottom: number];
}

const projected = new WeakMap<Projection, { sea: Outline[]; borders: Outline[] }>();

/** Draws what lies in view, and `margin` pixels around it. */
export function paintOutlines(
  atlas: Atlas,
  projection: Projection,
  camera: Camera,
  { width, height }: { width: number; height: number },
  margin: number,
) {
  const opacity = Math.min(1, (FADE.to - camera.k) / (FADE.to - FADE.from));
  if (opacity <= 0) return nothing;
  const outlines = projected.get(projection) ?? {
    // Under the even-odd rule, the land makes holes in the globe.
    sea: [...project({ type: "Sphere" }, projection), ...project(atlas.land, projection)],
    borders: project(atlas.borders, projection),
  };
  projected.set(projection, outlines);
  const box: Outline["box"] = [-margin, -margin, width + margin, height + margin];
  return svg`<path class="sea" opacity=${opacity} d=${crop(outlines.sea, camera, box)} />
    <path class="border" opacity=${opacity} d=${crop(outlines.borders, camera, box)} />`;
}

function project(object: GeoPermissibleObjects, projection: Projection): Outline[] {
  const outlines: Outline[] = [];
  let current: Outline;
  let run: number[];
  let inPolygon = false;
  const start = () => {
    current = { runs: [], closed: inPolygon, box: [Infinity, Infinity, -Infinity, -Infinity] };
    outlines.push(current);
  };
  const recorder: GeoStream = {
    polygonStart() {
      inPolygon = true;
      start();
    },
    polygonEnd() {
      inPolygon = false;
    },
    lineStart() {
      if (!inPolygon) start();
      run = [];
      current.runs.push(run);
    },
    lineEnd() {},
    point(x, y) {
      const { box } = current;
      run.push(x, y);
      current.box = [Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y)];
    },
  };
  geoStream(object, projection.d3.stream(recorder));
  return outlines;
}

function crop(outlines: Outline[], { k, x: dx, y: dy }: Camera, view: Outline["box"]): string {
  const writer = new PathWriter();
  const clipped = geoClipRectangle(...view)(writer);
  for (const { runs, closed, box } of outlines) {
    const [left, top, right, bottom] = box.map((value, i) => value * k + (i % 2 ? dy : dx));
    if (right < view[0] || bottom < view[1] || left > view[2] || top > view[3]) continue;
    if (closed && right - left + bottom - top < 2 * GRAIN) continue;
    if (closed) clipped.polygonStart();
    for (const run of runs) {
      let [lastX, lastY] = [Infinity, Infinity];
      clipped.lineStart();
      for (let i = 0; i < run.length; i += 2) {
        const x = run[i] * k + dx;
        const y = run[i + 1] * k + dy;
        if (Math.abs(x - lastX) + Math.abs(y - lastY) < GRAIN && i + 2 < run.length) continue;
        clipped.point(x, y);
        lastX = x;
        lastY = y;
      }
      clipped.lineEnd();
    }
    if (closed) clipped.polygonEnd();
  }
  return writer.d;
}

class PathWriter implements GeoStream {
  d = "";
  private ending = "";
  private command = "M";

  polygonStart(): void {
    this.ending = "z";
  }

  polygonEnd(): void {
    this.ending = "";
  }

  lineStart(): void {
    this.command = "M";
  }

  lineEnd(): void {
    if (this.command !== "M") this.d += this.ending;
  }

  point(x: number, y: number): void {
    this.d += this.command + pair({ x, y });
    this.command = "L";
  }
}

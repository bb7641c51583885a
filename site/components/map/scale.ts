// The scale bar, which is true from west to east in the middle of the view.

import { toPlane, type View } from "../graph/geometry.ts";
import { kilometres } from "../model/places.ts";
import { figure } from "../model/words.ts";

/** The longest bar, in pixels. */
const LONGEST = 110;

/** A round distance and its length in pixels, unless there is no map in the middle of the view. */
export function scaleBar({ projection, camera, width, height }: View): { text: string; pixels: number } | undefined {
  const [west, east] = [-0.5, 0.5].map((dx) =>
    projection?.invert(toPlane(camera, { x: width / 2 + dx, y: height / 2 })),
  );
  if (!west || !east) return undefined;
  const kmPerPixel = kilometres(west, east);
  const power = 10 ** Math.floor(Math.log10(kmPerPixel * LONGEST));
  const km = power * ([5, 2].find((digit) => digit * power <= kmPerPixel * LONGEST) ?? 1);
  const length = km < 1 ? `${figure(km * 1000)} m` : `${figure(km)} km`;
  // On a map of the world the scale changes much with latitude.
  const lat = Math.round(west[1]);
  const where = lat === 0 ? "the equator" : `${Math.abs(lat)}° ${lat > 0 ? "N" : "S"}`;
  return { text: projection?.seam === undefined ? length : `${length} at ${where}`, pixels: km / kmPerPixel };
}

// Chooses a map projection from a network's extent. Its plane is in kilometres, with y upwards like a drawing's.

import { type GeoProjection, geoAzimuthalEqualArea, geoNaturalEarth1, geoStereographic } from "d3-geo";
import type { Instance } from "../../api/index.ts";
import { type Point, topology } from "../model/instance.ts";
import { EARTH_RADIUS, extentOf, KM_PER_DEGREE, kilometres, type LonLat, placesOf, wrapped } from "../model/places.ts";

/** Up to this radius in degrees, a conformal map's scale varies by under 1%. */
const REGION = 10;
/** Up to this radius in degrees, an equal-area azimuthal map stretches no shape by more than a quarter. */
const CONTINENT = 50;
/** An azimuthal map shows this many degrees around its centre. */
const HORIZON = 110;
/** Meridians that cross almost no land, along which a map of the world is best cut. */
const [PACIFIC, ATLANTIC] = [-169, -30];
/** A network that leaves this many degrees of longitude empty is put in the middle of the map. */
const WIDE_GAP = 150;
/** How far a projected line may stray from its true course, in km. */
const PRECISION = 2;

export class Projection {
  constructor(
    readonly name: string,
    readonly d3: GeoProjection,
    /** The meridian along which a map of the world is cut open. */
    readonly seam?: number,
  ) {
    d3.scale(EARTH_RADIUS).translate([0, 0]).precision(PRECISION);
  }

  project(place: LonLat): Point {
    const [x, y] = this.d3(place) as [number, number];
    return { x, y: -y };
  }

  /** The place at a point, unless that is off the globe. */
  invert(at: Point): LonLat | undefined {
    const place = this.d3.invert?.([at.x, -at.y]);
    if (!place || !(Math.abs(place[1]) <= 90)) return undefined;
    // Beyond its outline a projection's inverse gives some place all the same.
    const back = this.project(place);
    const [lon, lat] = this.d3.rotate();
    const beyond = this.seam === undefined && kilometres(place, [-lon, -lat]) > HORIZON * KM_PER_DEGREE;
    return Math.hypot(back.x - at.x, back.y - at.y) < PRECISION && !beyond ? place : undefined;
  }

  /** Where the short way from one place to another leaves the map at one side and comes back at the other. */
  cut(from: LonLat, to: LonLat): [Point, Point] | undefined {
    const { seam } = this;
    if (seam === undefined || !crosses(seam, from, to)) return undefined;
    const way = wrapped(to[0] - from[0]);
    const lat = from[1] + (to[1] - from[1]) * Math.abs(wrapped(seam - from[0]) / way);
    const hair = 1e-6 * Math.sign(way);
    return [this.project([seam - hair, lat]), this.project([seam + hair, lat])];
  }
}

let latest: Projection | undefined;

/** The projection that suits an instance, or none if it is not drawn as a map. */
export function projectionFor(instance: Instance): Projection | undefined {
  const places = placesOf(instance);
  if (!places) return undefined;
  const chosen = choose(instance, places);
  // Views of one network then share their coastlines, which are slow to project.
  if (chosen.name !== latest?.name || String(chosen.d3.rotate()) !== String(latest.d3.rotate())) latest = chosen;
  return latest;
}

function choose(instance: Instance, places: LonLat[]): Projection {
  const { centre, radius } = extentOf(places);
  const gap = widestGap(places);
  if (radius > CONTINENT) {
    const seam = seamFor(instance, places, gap);
    return new Projection("Natural Earth", geoNaturalEarth1().rotate([180 - seam, 0]), seam);
  }
  const around = (d3: GeoProjection, [lon, lat]: LonLat) => d3.rotate([-lon, -lat]).clipAngle(HORIZON);
  if (gap.width < 180 && Math.abs(centre[1]) + radius > 90) {
    return new Projection("Polar stereographic", around(geoStereographic(), [0, 90 * Math.sign(centre[1])]));
  }
  return radius > REGION
    ? new Projection("Lambert azimuthal equal-area", around(geoAzimuthalEqualArea(), centre))
    : new Projection("Stereographic", around(geoStereographic(), centre));
}

interface Gap {
  width: number;
  middle: number;
}

/** The widest range of longitudes with no place in it. */
function widestGap(places: LonLat[]): Gap {
  const lons = places.map(([lon]) => wrapped(lon)).sort((a, b) => a - b);
  const widths = lons.map((lon, i) => (lons[i + 1] ?? lons[0] + 360) - lon);
  const widest = widths.reduce((best, width, i) => (width > widths[best] ? i : best), 0);
  return { width: widths[widest], middle: wrapped(lons[widest] + widths[widest] / 2) };
}

/** A meridian that no edge crosses, in an ocean if possible. A network that circles the globe is cut in the Pacific. */
function seamFor(instance: Instance, places: LonLat[], gap: Gap): number {
  const { ends } = topology(instance);
  const candidates = [...(gap.width > WIDE_GAP ? [gap.middle] : []), PACIFIC, ATLANTIC, gap.middle];
  return candidates.find((seam) => !ends.some(([u, v]) => crosses(seam, places[u], places[v]))) ?? PACIFIC;
}

function crosses(seam: number, from: LonLat, to: LonLat): boolean {
  return Math.abs(wrapped(from[0] - seam - 180) - wrapped(to[0] - seam - 180)) > 180;
}

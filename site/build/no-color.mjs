// Stands in for d3-color in every bundle. D3's scales and zoom import it in order to interpolate colours, which no
// page does, and it is 4 kB gzipped.

export function color() {
  throw new Error("d3-color is not bundled: see site/build/no-color.mjs.");
}

export { color as cubehelix, color as hcl, color as hsl, color as lab, color as rgb };

// Exports drawings. Both formats are made from the paths and texts themselves:
// a strict content policy forbids loading an SVG image in order to draw it on a canvas.

const PROPERTIES = [
  "fill",
  "fill-rule",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
  "opacity",
  "font-family",
  "font-size",
  "font-weight",
  "text-anchor",
] as const;

type Style = Record<(typeof PROPERTIES)[number], string>;
type Shape = { style: Style; offset: [x: number, y: number] } & (
  | { d: string }
  | { text: string; x: number; y: number }
);

/** One drawing's shapes, with every style resolved. */
export interface Picture {
  width: number;
  height: number;
  background: string;
  shapes: Shape[];
}

/** Pixels of PNG for each pixel of screen. */
const DENSITY = 2;

/** Groups in the scene may be translated, but not scaled or turned. */
export function pictureOf(scene: SVGSVGElement): Picture {
  const probe = new OffscreenCanvas(1, 1).getContext("2d", {
    willReadFrequently: true,
  }) as OffscreenCanvasRenderingContext2D;
  // Mixed colours compute to a notation that many SVG editors cannot read.
  const plain = (colour: string) => {
    if (!colour.startsWith("color(")) return colour;
    probe.fillStyle = colour;
    probe.fillRect(0, 0, 1, 1);
    return `rgb(${probe.getImageData(0, 0, 1, 1).data.slice(0, 3).join(", ")})`;
  };
  const shapes = [...scene.querySelectorAll<SVGGraphicsElement>("path, text")].map((element): Shape => {
    const computed = getComputedStyle(element);
    const style = Object.fromEntries(PROPERTIES.map((name) => [name, plain(computed.getPropertyValue(name))])) as Style;
    const { e, f } = element.getCTM() as DOMMatrix;
    const offset: Shape["offset"] = [e, f];
    if (element.localName === "path") return { style, offset, d: element.getAttribute("d") ?? "" };
    const [x, y] = ["x", "y"].map((name) => Number(element.getAttribute(name)));
    return { style, offset, text: element.textContent ?? "", x, y };
  });
  const background = plain(getComputedStyle(scene).backgroundColor);
  return { width: scene.clientWidth, height: scene.clientHeight, background, shapes };
}

export function toSVG({ width, height, background, shapes }: Picture, title: string): string {
  const root = document.implementation.createDocument("http://www.w3.org/2000/svg", "svg").documentElement;
  const add = (name: string, attributes: Record<string, string | number>, text = "") => {
    const element = root.ownerDocument.createElementNS(root.namespaceURI, name);
    for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
    // XML has no way to write most control characters.
    element.textContent = text.replace(/\p{Cc}|\p{Cs}|[\ufffe\uffff]/gu, " ");
    root.append(element, "\n");
  };
  for (const [key, value] of Object.entries({ width, height, viewBox: `0 0 ${width} ${height}` })) {
    root.setAttribute(key, String(value));
  }
  add("title", {}, title);
  add("rect", { width, height, fill: background });
  for (const shape of shapes) {
    const moved: Record<string, string> = shape.offset.some(Boolean)
      ? { transform: `translate(${shape.offset.join(" ")})` }
      : {};
    if ("d" in shape) {
      add("path", {
        d: shape.d,
        ...moved,
        ...Object.fromEntries(Object.entries(shape.style).filter(([key]) => !/^(font|text)/.test(key))),
      });
    } else {
      add("text", { x: shape.x, y: shape.y, ...moved, ...shape.style, "paint-order": "stroke" }, shape.text);
    }
  }
  return new XMLSerializer().serializeToString(root);
}

export function toPNG({ width, height, background, shapes }: Picture): Promise<Blob> {
  const canvas = new OffscreenCanvas(width * DENSITY, height * DENSITY);
  const pen = canvas.getContext("2d") as OffscreenCanvasRenderingContext2D;
  pen.scale(DENSITY, DENSITY);
  pen.fillStyle = background;
  pen.fillRect(0, 0, width, height);
  pen.lineJoin = "round";
  for (const shape of shapes) {
    const { style } = shape;
    pen.setTransform(DENSITY, 0, 0, DENSITY, shape.offset[0] * DENSITY, shape.offset[1] * DENSITY);
    pen.lineCap = style["stroke-linecap"] as CanvasLineCap;
    pen.fillStyle = style.fill === "none" ? "transparent" : style.fill;
    pen.strokeStyle = style.stroke === "none" ? "transparent" : style.stroke;
    pen.lineWidth = Number.parseFloat(style["stroke-width"]);
    pen.globalAlpha = Number(style.opacity);
    pen.setLineDash(style["stroke-dasharray"].match(/[\d.]+/g)?.map(Number) ?? []);
    if ("d" in shape) {
      const path = new Path2D(shape.d);
      pen.fill(path, style["fill-rule"] as CanvasFillRule);
      pen.stroke(path);
    } else {
      pen.textAlign = style["text-anchor"].replace("middle", "center") as CanvasTextAlign;
      pen.font = `${style["font-weight"]} ${style["font-size"]} ${style["font-family"]}`;
      pen.strokeText(shape.text, shape.x, shape.y);
      pen.fillText(shape.text, shape.x, shape.y);
    }
  }
  return canvas.convertToBlob({ type: "image/png" });
}

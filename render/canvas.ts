/** What is drawn, as a list of marks in the order of painting, and that list as SVG. */

export interface Size {
  readonly width: number;
  readonly height: number;
}

export type Point = readonly [x: number, y: number];

/** SVG attributes, with colours as #rrggbb. Their values are ours: a user's text only ever reaches a canvas as glyphs. */
export type Paint = Readonly<Record<string, string | number>>;

export interface Rect extends Size {
  readonly kind: "rect";
  readonly x: number;
  readonly y: number;
  readonly paint: Paint;
}

/** A curve has a start, then two control points and an end for each cubic piece. */
export interface Path {
  readonly kind: "polyline" | "polygon" | "curve";
  readonly points: readonly Point[];
  readonly paint: Paint;
}

export interface Glyph {
  /** Fit for an SVG id. */
  readonly id: string;
  readonly advance: number;
  /** SVG path data, with the origin on the baseline. */
  readonly outline: string;
}

export interface Run {
  readonly kind: "run";
  readonly glyphs: readonly Glyph[];
  /** The start of the baseline. */
  readonly origin: Point;
  readonly scale: number;
  readonly colour: string;
}

export type Mark = Rect | Path | Run;

export interface Drawing extends Size {
  readonly marks: readonly Mark[];
}

export const round = (value: number): number => Math.round(value * 100) / 100;

export class Canvas {
  readonly marks: Mark[] = [];

  rect(x: number, y: number, { width, height }: Size, paint: Paint): void {
    this.marks.push({ kind: "rect", x, y, width, height, paint });
  }

  circle([x, y]: Point, radius: number, paint: Paint): void {
    this.rect(x - radius, y - radius, { width: 2 * radius, height: 2 * radius }, { rx: radius, ...paint });
  }

  polyline(points: readonly Point[], paint: Paint): void {
    this.marks.push({ kind: "polyline", points, paint });
  }

  polygon(points: readonly Point[], paint: Paint): void {
    this.marks.push({ kind: "polygon", points, paint });
  }

  curve(points: readonly Point[], paint: Paint): void {
    this.marks.push({ kind: "curve", points, paint });
  }

  run(glyphs: readonly Glyph[], origin: Point, scale: number, colour: string): void {
    this.marks.push({ kind: "run", glyphs, origin, scale, colour });
  }
}

function element(name: string, attributes: Paint, content = ""): string {
  let tag = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    tag += ` ${key}="${typeof value === "number" ? round(value) : value}"`;
  }
  return content ? `${tag}>${content}</${name}>` : `${tag}/>`;
}

function coordinates(points: readonly Point[]): string {
  return points.map(([x, y]) => `${round(x)} ${round(y)}`).join(" ");
}

export function shapeSvg(shape: Rect | Path): string {
  if (shape.kind === "rect") {
    const { x, y, width, height, paint } = shape;
    return element("rect", { x, y, width, height, fill: "none", ...paint });
  }
  const { kind, points, paint } = shape;
  const course =
    kind === "curve" ? `${coordinates(points.slice(0, 1))}C${coordinates(points.slice(1))}` : coordinates(points);
  return element("path", { d: `M${course}${kind === "polygon" ? "Z" : ""}`, fill: "none", ...paint });
}

/** The content of an SVG document. A glyph's outline is written once, however often it is used. */
export function marksSvg(marks: readonly Mark[]): string {
  const outlines = new Map<string, string>();
  const elements = marks.flatMap((mark) => {
    if (mark.kind !== "run") return shapeSvg(mark);
    let left = 0;
    let uses = "";
    for (const { id, outline, advance } of mark.glyphs) {
      if (outline) {
        outlines.set(id, `<path id="${id}" d="${outline}"/>`);
        uses += `<use href="#${id}" x="${Math.round(left)}"/>`;
      }
      left += advance;
    }
    const transform = `translate(${coordinates([mark.origin])})scale(${mark.scale.toFixed(5)})`;
    return uses ? element("g", { transform, fill: mark.colour }, uses) : [];
  });
  return `<defs>${[...outlines.values()].join("")}</defs>${elements.join("\n")}`;
}

import { palettes, type Palette } from '#app/drawing/scene/palette.ts';
import {
  centredText,
  circle,
  element,
  line,
  polygon,
  text,
  type Point,
  type Scene,
  type SceneNode,
} from '#app/drawing/scene/scene.ts';
import type { Theme } from '#app/presentation/palette.ts';

const [WIDTH, HEIGHT] = [520, 210];
const LINE_HEIGHT = 14;

/** The parts that the schematics are made of. Each call adds to the drawing, over what is there. */
export class Sketch {
  private readonly palette: Palette;
  private readonly nodes: SceneNode[] = [];

  constructor(theme: Theme) {
    this.palette = palettes[theme];
  }

  scene(): Scene {
    return { width: WIDTH, height: HEIGHT, background: this.palette.surface, nodes: this.nodes };
  }

  /** An SVG path filled as steel, as air, or as a rubber outline only. */
  shape(d: string, material: 'steel' | 'air' | 'rubber'): void {
    const { steel, outline, accent, ink } = this.palette;
    const style = {
      steel: { fill: steel, stroke: outline },
      air: { fill: accent, 'fill-opacity': 0.18 },
      rubber: { fill: 'none', stroke: ink, 'stroke-width': 2.25, 'stroke-linecap': 'round' },
    }[material];
    this.nodes.push(element('path', { d, 'stroke-linejoin': 'round', ...style }));
  }

  box([x, y]: Point, width: number, height: number, material: 'steel' | 'air' = 'steel'): void {
    this.shape(`M${x} ${y}h${width}v${height}h${-width}z`, material);
  }

  pin(centre: Point, radius: number): void {
    const { steel, outline, surface } = this.palette;
    this.nodes.push(
      circle(centre, radius, steel, { stroke: outline }),
      circle(centre, radius / 2, surface, { stroke: outline }),
    );
  }

  /** A fixed surface, hatched on the side away from the spring. */
  ground(from: number, to: number, y: number, side: 'above' | 'below' = 'below'): void {
    const { outline } = this.palette;
    const depth = side === 'below' ? 6 : -6;
    this.nodes.push(
      line(
        [
          [from, y],
          [to, y],
        ],
        outline,
        { 'stroke-width': 1.5 },
      ),
    );
    for (let x = from + 6; x <= to; x += 8)
      this.nodes.push(
        line(
          [
            [x, y],
            [x - 6, y + depth],
          ],
          outline,
        ),
      );
  }

  /** A rolling sleeve between a top plate and a piston, which stands on `bottom`. */
  airSpring(centre: number, top: number, bottom: number, radius: number): void {
    const [fold, roll] = [top + 0.7 * (bottom - top), 0.16 * radius];
    const [piston, crown] = [radius - 2 * roll, top + 0.55 * (bottom - top)];
    const wall = (sign: number): string =>
      `M${centre + sign * 0.8 * radius} ${top + 5}q${sign * 0.2 * radius} 0 ${sign * 0.2 * radius} ${0.2 * radius}` +
      `V${fold}a${roll} ${roll} 0 0 ${sign > 0 ? 1 : 0} ${-sign * 2 * roll} 0V${crown}`;
    for (const sign of [-1, 1]) this.shape(`${wall(sign)}H${centre}V${top + 5}z`, 'air');
    this.box([centre - piston, crown], 2 * piston, bottom - crown);
    this.shape(wall(-1) + wall(1), 'rubber');
    this.box([centre - 0.85 * radius, top], 1.7 * radius, 5);
  }

  arrow(from: Point, to: Point, colour = this.palette.accent): void {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const [dx, dy] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
    const barb = (side: number): Point => [to[0] - 7 * dx + 3 * side * dy, to[1] - 7 * dy - 3 * side * dx];
    this.nodes.push(line([from, barb(0)], colour, { 'stroke-width': 1.25 }), polygon([to, barb(1), barb(-1)], colour));
  }

  dimension(from: Point, to: Point): void {
    const middle: Point = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    for (const end of [from, to]) this.arrow(middle, end, this.palette.muted);
  }

  /** A name with its values below it. */
  label([x, y]: Point, anchor: 'start' | 'middle' | 'end', name: string, ...values: string[]): void {
    const { muted, ink } = this.palette;
    const placed = { 'text-anchor': anchor };
    this.nodes.push(
      text([x, y], name, muted, placed),
      ...values.map((value, row) =>
        text([x, y + LINE_HEIGHT * (row + 1)], value, ink, { ...placed, 'font-weight': 600 }),
      ),
    );
  }

  /** A label beside the drawing, with a line to the point that it names. */
  callout(target: Point, [x, y]: Point, name: string, ...values: string[]): void {
    const isRight = x > target[0];
    this.nodes.push(line([target, [x + (isRight ? -5 : 5), y - 4]], this.palette.outline, { 'stroke-width': 0.75 }));
    this.nodes.push(circle(target, 1.75, this.palette.outline));
    this.label([x, y], isRight ? 'start' : 'end', name, ...values);
  }

  caption(at: Point, content: string): void {
    this.nodes.push(centredText(at, content, this.palette.ink, { 'font-weight': 600 }));
  }
}

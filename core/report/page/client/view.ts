import type { Vector } from "../planes.ts";

/** Where the eye is, in degrees: turned about the cube's z axis, and tilted above its floor. */
export interface View {
  turn: number;
  tilt: number;
}

const DEGREE = Math.PI / 180;
const ORDINARY: View = { turn: 30, tilt: 20 };

const dot = (u: Vector, v: Vector) => u[0] * v[0] + u[1] * v[1] + u[2] * v[2];

/** A point of the unit cube as seen from afar: right and up from the cube's centre. */
export function projector({ turn, tilt }: View): (x: number, y: number, z: number) => [number, number] {
  const [cos, sin] = [Math.cos(turn * DEGREE), Math.sin(turn * DEGREE)];
  const right: Vector = [-sin, cos, 0];
  const up: Vector = [-cos * Math.sin(tilt * DEGREE), -sin * Math.sin(tilt * DEGREE), Math.cos(tilt * DEGREE)];
  return (x, y, z) => {
    const point: Vector = [x - 0.5, y - 0.5, z - 0.5];
    return [dot(point, right), dot(point, up)];
  };
}

/** A view whose line of sight lies in the planes with this normal, tilted as near the ordinary one as can be. */
export function openingView(normal?: Vector): View {
  if (!normal) return ORDINARY;
  const [a, b, c] = normal;
  const level = Math.hypot(a, b);
  // The line of sight is square to the normal where level · cos(turn − bearing) = −c · tan(tilt).
  const tilt = Math.min(ORDINARY.tilt * DEGREE, Math.atan2(level, Math.abs(c)) / 2);
  const turn = Math.atan2(b, a) + Math.acos((-c * Math.tan(tilt)) / level);
  return { turn: (turn / DEGREE + 360) % 360, tilt: tilt / DEGREE };
}

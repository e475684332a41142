import { isMet, scoreOf } from "../harness.ts";
import type { MeasuredArea } from "./areas.ts";
import { races } from "./rows.ts";

const WIDTH = 800;
const LINE = 26;
const TOP = 62;
/** Where a ratio of 1 is drawn, and how far a factor of ten is from it. */
const PAR = 590;
const DECADE = 180;
const TICKS = [0.01, 0.1, 1, 10];

/** A line for each area and a dot for each race, on a logarithmic axis. */
export function chart(areas: MeasuredArea[]): string {
  const lines = areas.filter(({ isCharted }) => isCharted !== false)
    .map(({ title, rows }) => ({ title, rows: races(rows) }))
    .filter(({ rows }) => rows.length > 0);
  const height = TOP + lines.length * LINE;
  const axis = TICKS.map((tick) =>
    `<path d="M${xOf(tick)} 46V${height}" stroke="${
      tick === 1 ? "#444" : "#ddd"
    }"/><text x="${xOf(tick)}" y="40" text-anchor="middle">${tick}</text>`
  );
  const body = lines.map(({ title, rows }, index) => {
    const y = TOP + index * LINE;
    const dots = (met: boolean, colour: string) =>
      `<path stroke="${colour}" d="${
        rows.filter((row) => isMet(row) === met)
          .map((row) => `M${xOf(scoreOf(row))} ${y}h0`).join("")
      }"/>`;
    return `<text x="8" y="${y + 4}">${title}</text>` +
      `<g stroke-width="9" stroke-linecap="round" opacity="0.7">${
        dots(true, "#cc8a22") + dots(false, "#8c1d18")
      }</g>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="13">
<rect width="${WIDTH}" height="${height}" fill="#fff"/>
<text x="8" y="18">Each dot is a time as a ratio to its peer: left is faster. A dark one misses its target.</text>
${[...axis, ...body].join("\n")}
</svg>
`;
}

function xOf(ratio: number): number {
  return Math.round(
    PAR + DECADE * Math.log10(Math.min(Math.max(ratio, 0.007), 14)),
  );
}

import { isMet, scoreOf } from "../harness.ts";
import type { MeasuredArea } from "./areas.ts";
import type { Row } from "./rows.ts";

const WIDTH = 1000;
const LINE = 17;
const TOP = 52;
/** Where a ratio of 1 is drawn, and how far a factor of ten is from it. */
const PAR = 860;
const DECADE = 110;
const TICKS = [0.01, 0.1, 1, 10];

/** A bar for each time that has a peer and a target, on a logarithmic axis. */
export function chart(areas: MeasuredArea[]): string {
  const lines = areas.filter(({ isCharted }) => isCharted !== false).flatMap(
    ({ title, rows }) => {
      const raced = rows.filter(({ peer, unit, atMost }) =>
        peer && atMost && unit === "ns"
      );
      return raced.length > 0 ? [title, ...raced] : [];
    },
  );
  const height = TOP + lines.length * LINE;
  const axis = TICKS.map((tick) =>
    `<path d="M${xOf(tick)} 40V${height}" stroke="${
      tick === 1 ? "#444" : "#ddd"
    }"/>` +
    `<text x="${xOf(tick)}" y="35" text-anchor="middle">${tick}</text>`
  );
  const body = lines.map((line, index) => {
    const y = TOP + index * LINE;
    return typeof line === "string"
      ? `<text x="8" y="${y + 4}" font-weight="bold">${escape(line)}</text>`
      : bar(line, y);
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="11">
<rect width="${WIDTH}" height="${height}" fill="#fff"/>
<text x="${
    WIDTH - 8
  }" y="16" text-anchor="end">Time as a ratio to the peer: left is faster. A tick is the target, and red misses it.</text>
${[...axis, ...body].join("\n")}
</svg>
`;
}

function bar(row: Row, y: number): string {
  const label = escape(`${row.work} (${row.peer?.name})`.replaceAll("`", ""));
  const colour = isMet(row) ? "#cc8a22" : "#b3261e";
  return `<text x="20" y="${y + 4}">${label}</text>` +
    `<path d="M${PAR} ${y}H${
      xOf(scoreOf(row))
    }" stroke="${colour}" stroke-width="10"/>` +
    `<path d="M${xOf(row.atMost ?? 1)} ${y - 7}v14" stroke="#000"/>`;
}

function xOf(ratio: number): number {
  return Math.round(
    PAR + DECADE * Math.log10(Math.min(Math.max(ratio, 0.005), 18)),
  );
}

function escape(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

import { boundaryFrom } from "./units.ts";

// Node 20 copies the whole input for each segment, so a long text would take
// quadratic time. The segmenter is shown only this much at once.
const WINDOW = 256;

let segmenter: Intl.Segmenter | undefined;

/** The first `limit` graphemes of `text`. */
export function firstGraphemes(text: string, limit: number): string[] {
  const found: string[] = [];
  let start = 0;
  while (start < text.length && found.length < limit) {
    const end = boundaryFrom(text, start + WINDOW);
    const graphemes = segment(text.slice(start, end));
    // The last one may go on beyond the window.
    if (end < text.length) graphemes.pop();
    if (graphemes.length === 0) graphemes.push(longGraphemeAt(text, start));
    for (const grapheme of graphemes) {
      if (found.length < limit) found.push(grapheme);
      start += grapheme.length;
    }
  }
  return found;
}

function segment(text: string): string[] {
  // In ASCII only CR joins what follows, and the segmenter is far slower.
  if (!/[\r\x80-\uffff]/.test(text)) return text.split("");
  const graphemes: string[] = [];
  for (const { segment } of segmentsOf(text)) graphemes.push(segment);
  return graphemes;
}

function longGraphemeAt(text: string, start: number): string {
  for (let size = 2 * WINDOW;; size *= 2) {
    const end = boundaryFrom(text, start + size);
    const [{ segment }] = segmentsOf(text.slice(start, end));
    if (start + segment.length < end) return segment;
  }
}

function segmentsOf(text: string): Intl.Segments {
  return (segmenter ??= new Intl.Segmenter("en")).segment(text);
}

// Follows every way through a graph at once, so that nothing is tried twice
// and no pattern takes exponential time. Each move is remembered, after which
// a character costs one look-up.
import { Fault } from "../host/files/fault.ts";
import {
  END,
  FOLDER_END,
  Graph,
  HIDING_DOT,
  type Node,
  SLASH,
} from "./glob_graph.ts";

/** How much is remembered, in places, before all of it is forgotten. */
const MAX_WEIGHT = 250_000;
/** What a state weighs besides its places. */
const STATE_WEIGHT = 32;
/** How many places may be visited for each pattern, before any name is read. */
const FIRST_STEPS = 500_000;
/** How many more for each character of a name. */
const STEPS_PER_CHARACTER = 200;

/** Just past a node, or in it if it takes any number of symbols. */
interface Place {
  node: Node;
  /** In a `"Not"`, how far what it must not match has come. */
  inner?: State;
}

/** Every place that the symbols so far lead to. */
export interface State {
  readonly id: number;
  readonly places: Place[];
  /** By symbol, counted from the lowest. */
  moves: (State | undefined)[];
  goesOn: boolean | undefined;
}

export class Machine {
  readonly start: State;
  readonly #hidesDots: boolean;
  readonly #states = new Map<string, State>();
  readonly #withMoves = new Set<State>();
  readonly #path: string;
  readonly #patternCount: number;
  #count = 0;
  #weight = 0;
  #characters = 0;
  #steps = 0;

  /** `path` is the folder to blame if the patterns take too many steps. */
  constructor(
    patterns: string[],
    { dot, path }: { dot: boolean; path: string },
  ) {
    this.#hidesDots = !dot;
    this.#path = path;
    this.#patternCount = patterns.length;
    this.start = this.#stateOf([{ node: new Graph(patterns).start }]);
  }

  /** The state after a whole name. */
  read(from: State, name: string): State {
    if (this.#weight > MAX_WEIGHT) this.#forget();
    this.#characters += name.length;
    const isHidden = this.#hidesDots && name[0] === ".";
    let state = isHidden ? this.move(from, HIDING_DOT) : from;
    for (let at = isHidden ? 1 : 0; at < name.length && isAlive(state); at++) {
      // It is within the name.
      const code = name.codePointAt(at)!;
      if (code > 0xffff) at++;
      state = this.move(state, code);
    }
    return state;
  }

  move(state: State, symbol: number): State {
    return state.moves[symbol - FOLDER_END] ??= this.#findMove(state, symbol);
  }

  takes(state: State, symbol: number): boolean {
    return isAlive(this.move(state, symbol));
  }

  /** Whether a name can follow, in a state that is just past a slash. */
  goesOn(state: State): boolean {
    return state.goesOn ??= this.#waiting(state, SLASH).some(({ node }) =>
      !node.takes(FOLDER_END)
    );
  }

  #findMove(state: State, symbol: number): State {
    this.#withMoves.add(state);
    this.#weight++;
    const places = this.#waiting(state, symbol)
      .filter(({ node }) => node.takes(symbol))
      .map(({ node, inner }) =>
        inner ? { node, inner: this.move(inner, symbol) } : { node }
      );
    return this.#stateOf(withoutNeedless(places));
  }

  /** The places that are offered `symbol` next. */
  #waiting({ places }: State, symbol: number): Place[] {
    const waiting: Place[] = [];
    // The loop over this also visits what it adds.
    const ahead = new Set<Node>();
    const visit = (place: Place) => {
      const { node, inner } = place;
      if (node.kind === "Star" || node.kind === "Not") {
        // Not even by matching nothing: `*.a` does not find `.a`.
        if (symbol === HIDING_DOT) return;
        waiting.push(place);
      }
      if (inner && this.takes(inner, END)) return;
      for (const next of node.next) ahead.add(next);
    };
    places.forEach(visit);
    for (const node of ahead) {
      if (node.kind === "One") waiting.push({ node });
      else if (!node.unwanted) visit({ node });
      else visit({ node, inner: this.#stateOf([{ node: node.unwanted }]) });
    }
    this.#spend(places.length + ahead.size);
    return waiting;
  }

  #spend(steps: number): void {
    this.#steps += steps;
    const allowed = FIRST_STEPS + STEPS_PER_CHARACTER * this.#characters;
    if (this.#steps <= allowed * Math.max(this.#patternCount, 1)) return;
    const reason = "the patterns are too intricate: each may take " +
      `${FIRST_STEPS} steps, and ${STEPS_PER_CHARACTER} more for each ` +
      "character of the names";
    throw new Fault("TooLarge", this.#path, reason);
  }

  #stateOf(found: Place[]): State {
    const unique = new Map(found.map((place) => [keyOf(place), place]));
    const key = [...unique.keys()].sort().join();
    let state = this.#states.get(key);
    if (!state) {
      const places = [...unique.values()];
      state = { id: this.#count++, places, moves: [], goesOn: undefined };
      this.#states.set(key, state);
      this.#weight += STATE_WEIGHT + places.length;
    }
    return state;
  }

  // The states that a walk holds stay valid, and find their moves again.
  #forget(): void {
    for (const state of this.#withMoves) state.moves = [];
    this.#withMoves.clear();
    this.#states.clear();
    this.#weight = 0;
  }
}

export function isAlive(state: State): boolean {
  return state.places.length > 0;
}

/** A `"Not"` that can no longer fail makes every other way into it needless. */
function withoutNeedless(places: Place[]): Place[] {
  const isSafe = ({ inner }: Place) => inner !== undefined && !isAlive(inner);
  const safe = new Set(places.filter(isSafe).map(({ node }) => node));
  return places.filter((place) => isSafe(place) || !safe.has(place.node));
}

function keyOf({ node, inner }: Place): string {
  return inner ? `${node.id}:${inner.id}` : `${node.id}`;
}

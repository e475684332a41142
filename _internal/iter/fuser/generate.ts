// Writes the loop that takes the items of a feed through a row of nodes. Its
// text is made of our own fragments (each kind's and puller's `code`) and of
// indices, nothing else: callbacks and numbers are read from the nodes.
//
// A fragment changes `item` and falls through to pass it on. It covers the usual
// case only, and leaves all else to the plain engine. Its words are:
//
//   f, state     the stage's callback and state
//   $name        a field of the state, which may be kept in a variable
//   $isX, $hasX  the same for a boolean
//   #name        the same for a number, which V8 then keeps unboxed
//   ASK x;       sets `answer`; `ASK f(item);` is implied where `ask` is `ofItem`
//   continue;    drops the item
//   LEAVE;       lets the plain engine do this stage, so comes before any change
//   STOP;        ends the input of the stage
//   LAST;        the same once this item has passed; like LEAVE, comes first
//   EACH x;      passes on each item of `x` if it is a short array, or else leaves
//   DONE;        in a puller: there are no more items

import { BRAND } from "../../base/recognise.ts";
import {
  type Engine,
  type Feed,
  type Node,
  UNASKED,
  UNAWAITED,
} from "../node.ts";
import { itemsOf, type Kind, ofItem } from "../plan.ts";
import { END, isEnd, SKIP } from "../protocol.ts";

/** An inner array this long becomes a feed, and may get a loop of its own. */
export const LONG = 256;

/** The greatest index that V8 keeps as a small integer everywhere. */
const PAST_THE_END = 0x3fff_ffff;

/** The text of a loop, and the values that it names. */
export interface Generated {
  text: string;
  uses: Record<string, unknown>;
}

export function generate(run: Engine, feed: Feed, first: Node): Generated {
  const writer = new Writer(run);
  const source = feed.items === undefined ? "feed.puller" : "feed";
  let body = writer.source(source, feed.code);
  let index = 0;
  for (let node: Node | undefined = first; node; node = node.next) {
    body += writer.stage(node.kind, ++index);
  }
  return { text: writer.wrap(body), uses: writer.uses };
}

class Writer {
  readonly uses: Record<string, unknown> = {
    BRAND,
    END,
    isEnd,
    itemsOf,
    SKIP,
    UNASKED,
    UNAWAITED,
  };
  readonly #run: Engine;
  #before = "";
  #closers = "";
  #after = "";
  /** Ends the inner loops that are open so far. */
  #endInner = "";

  constructor(run: Engine) {
    this.#run = run;
  }

  source(source: string, code: string): string {
    this.#before += `const state0 = ${source}, { items } = feed;`;
    const done = "{ run.exhaust(feed); break all; }";
    return `{ ${this.#bind(code.replaceAll("DONE;", done), 0)} }` +
      this.#ifPromise("item", leave("first", "UNAWAITED"));
  }

  stage(kind: Kind, i: number): string {
    const node = `node${i}`;
    this.#before += `
      const ${node} = ${i === 1 ? "first" : `node${i - 1}.next`};
      const f${i} = ${node}.f, state${i} = ${node}.state;`;
    Object.assign(this.uses, kind.uses);
    const implied = kind.ask === ofItem ? "ASK f(item);" : "";
    let answer = "UNASKED";
    const code = this.#bind(implied + (kind.code ?? this.#calls(kind, i)), i)
      .replace(/(ASK|EACH|LAST|LEAVE|STOP)\b([^;]*);/g, (_, word, value) => {
        if (word === "ASK") answer = "answer";
        const leaving = leave(node, answer);
        if (word === "LEAVE") return leaving;
        if (word === "EACH") return this.#each(value, i, leaving);
        if (word === "LAST") return this.#last(node, leaving);
        if (word === "STOP") return `{ item = END; ${leave(node, "END")} }`;
        return `answer = ${value}; ${this.#ifPromise("answer", leaving)}`;
      });
    return `\n{ ${code} }`;
  }

  wrap(body: string): string {
    // Between the items of `for…of` and in its callbacks, anything may happen.
    const [goesOn, out] = this.#run.hasConsumer ? ["", ""] : [
      "&& run.top === feed && feed.items === items",
      "first.fuel = fuel; return item;",
    ];
    return `function fusedLoop(run, feed, first) {
      ${this.#before}
      let fuel = first.fuel | 0, stopped;
      all: while (fuel > 0 ${goesOn}) {
        fuel = fuel - 1 | 0;
        let item, answer;
        ${body} ${out} ${this.#closers}
      }
      first.fuel = fuel;
      if (stopped !== undefined) stopped.stop();
      ${this.#after}
      return SKIP;
    }`;
  }

  /** The fragment of a kind that has none. */
  #calls({ ask, push }: Kind, i: number): string {
    Object.assign(this.uses, { [`ask${i}`]: ask, [`push${i}`]: push });
    const asking = ask === undefined
      ? "answer = item;"
      : ask === ofItem
      ? ""
      : `ASK ask${i}(f, item, state);`;
    return `${asking} item = push${i}(state, item, answer);
      if (typeof item === "symbol") {
        if (item === SKIP) continue;
        if (item === END) STOP;
      }`;
  }

  /** Gives the names in the fragment of stage `i` their meaning. */
  #bind(code: string, i: number): string {
    const seen = new Set<string>();
    return code.replace(/\b(f|state)\b/g, `$1${i}`)
      .replace(/([$#])(\w+)/g, (_, sign, name) => {
        const [field, variable] = [`state${i}.${name}`, `${name}_${i}`];
        // Variables pay only in a loop that is not left for each item.
        if (!this.#run.hasConsumer) return field;
        if (seen.has(name)) return variable;
        seen.add(name);
        this.#before += declaration(sign, name, variable, field);
        const changes = `[$#]${name}( [-+*]?= |[-+]{2})|[-+]{2}[$#]${name}`;
        if (RegExp(changes).test(code)) {
          this.#after += `${field} = ${variable};`;
        }
        return variable;
      });
  }

  #last(node: string, leaving: string): string {
    if (!this.#run.hasConsumer) return leaving;
    return `{ stopped = ${node}; fuel = 0; ${this.#endInner} }`;
  }

  #each(array: string, i: number, leaving: string): string {
    if (!this.#run.hasConsumer) return leaving;
    const [items, index] = [`inner${i}`, `innerIndex${i}`];
    this.#before += `let ${items}, ${index} = 0;`;
    this.#endInner += `${index} = ${PAST_THE_END};`;
    this.#closers = `} ${items} = undefined; } ${this.#closers}`;
    this.#after += `if (${items} !== undefined) {
      run.feedItems(node${i}.next, ${items}, ${index});
    }`;
    // The stages that follow stand inside this loop.
    return `let each = ${array};
      if (!Array.isArray(each) ||
        each[Symbol.iterator] !== Array.prototype.values) each = itemsOf(each);
      if (each === undefined || each.length >= ${LONG}) ${leaving}
      for (${items} = each, ${index} = 0; ${index} < each.length;) { {
        item = each[${index}++];
        ${this.#ifPromise("item", leave(`node${i}.next`, "UNAWAITED"))}`;
  }

  #ifPromise(value: string, then: string): string {
    return this.#run.isAsync
      ? `if (typeof ${value} === "object" && ${value} !== null &&
          typeof ${value}.then === "function") ${then}`
      : "";
  }
}

/** Tells V8 the type of the variable, where the fragment does. */
function declaration(
  sign: string,
  name: string,
  variable: string,
  field: string,
): string {
  if (sign === "#") {
    return `if (typeof ${field} !== "number") return first.loop = undefined, SKIP;
      let ${variable} = +${field};`;
  }
  const isFlag = /^(is|has)[A-Z]/.test(name);
  return `let ${variable} = ${field}${isFlag ? " === true" : ""};`;
}

function leave(node: string, answer: string): string {
  return `{ run.hold(${node}, item, ${answer}); break all; }`;
}

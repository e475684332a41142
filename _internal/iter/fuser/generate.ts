// Writes the loop for a pipeline. The text is made of the fragments below and
// of indices, nothing else: callbacks and numbers are read from the arguments.

import type { Plan, Stage } from "../plan.ts";
import type { Consumer } from "../protocol.ts";

/** Bounds the generated code; earlier stages stay on the plain engine. */
export const MAX_STAGES = 32;

type FusableStage = Stage & {
  op: Exclude<Stage["op"], "chain" | "step" | "expand">;
};

export function isFusable(plan: Plan): plan is FusableStage {
  return plan.upstream !== undefined && plan.op !== "chain" &&
    plan.op !== "step" && plan.op !== "expand";
}

/**
 * The loop for the last stages of `plan`; the rest of it is the loop's source.
 * Stage `i` reads the item `x{i}` and, if it goes on, defines `x{i + 1}`.
 */
export function generate(plan: Plan, consumer: Consumer<unknown>): string {
  const stages = [];
  for (; stages.length < MAX_STAGES && isFusable(plan); plan = plan.upstream) {
    stages.unshift(plan);
  }
  const variables = stages.map(({ f }, i) =>
    (f
      ? `const f${i} = plan.f; let gap${i} = 1;`
      : `let n${i} = +plan.arg, gap${i} = 0;`) + " plan = plan.upstream;"
  );
  const body = stages.reduceRight(
    (rest, stage, i) => stageCode(stage, i, rest),
    consumerCode(consumer, `x${stages.length}`),
  );
  // The plus tells V8 that it may keep the state unboxed.
  const plus = typeof consumer.initial === "number" ? "+" : "";
  return `function fusedLoop(plan, consumer) {
    ${variables.reverse().join("\n")}
    const f = consumer.f;
    let state = ${plus}consumer.initial;
    all: { ${sourceCode(plan, body)} }
    return state;
  }`;
}

function sourceCode({ op }: Plan, body: string): string {
  switch (op) {
    case "array":
      return `const items = plan.arg;
        for (let i = 0; i < items.length; i++) { const x0 = items[i]; ${body} }`;
    case "range":
      return `const { arg } = plan;
        const start = +arg.start, step = +arg.step, length = +arg.length;
        for (let i = 0; i < length; i++) { const x0 = start + i * step; ${body} }`;
    case "indexed":
      return `const { length, at } = plan.arg;
        for (let i = 0; i < length(); i++) { const x0 = at(i); ${body} }`;
    case "iterable":
      return `const iterator = openOnce(plan.arg);
        for (const x0 of { [Symbol.iterator]: () => iterator }) { ${body} }`;
    default:
      return `const run = new Run(plan);` +
        closing("run", `for (let x0; (x0 = run.next()) !== END;) { ${body} }`);
  }
}

function stageCode({ op }: FusableStage, i: number, rest: string): string {
  const [x, y, n, gap] = [`x${i}`, `x${i + 1}`, `n${i}`, `gap${i}`];
  const answer = `f${i}(${x})`;
  const pass = (item: string): string => `{ const ${y} = ${item}; ${rest} }`;
  const ifSome = `const o${i} = ${answer};
    if (isSome(o${i})) ${pass(`o${i}.value`)}`;
  switch (op) {
    case "map":
      return pass(answer);
    case "filter":
      return `if (${answer}) ${pass(x)}`;
    case "exclude":
      return `if (!${answer}) ${pass(x)}`;
    case "filterMap":
      return ifSome;
    case "mapWhile":
      return `${ifSome} else break all;`;
    case "inspect":
      return `${answer}; ${pass(x)}`;
    case "enumerate":
      return pass(`[${n}++, ${x}]`);
    case "take":
      return `${pass(x)} if (--${n} === 0) break all;`;
    case "skip":
      return `if (${n} > 0) ${n}--; else ${pass(x)}`;
    case "takeWhile":
      return `if (${answer}) ${pass(x)} else break all;`;
    case "skipWhile":
      return `if (${gap} === 0 || !${answer}) { ${gap} = 0; ${pass(x)} }`;
    case "stepBy":
      return `if (${gap}-- === 0) { ${gap} = ${n} - 1; ${pass(x)} }`;
    case "flatMap":
      return innerLoop(answer, i, rest);
    case "flatten":
      return innerLoop(x, i, rest);
  }
}

// One loop for both kinds of inner sequence: two would double `rest` each time.
function innerLoop(inner: string, i: number, rest: string): string {
  const [items, run, y] = [`items${i}`, `run${i}`, `x${i + 1}`];
  return `const inner${i} = ${inner}, ${items} = itemsOf(inner${i});
    const ${run} = ${items} === undefined ? new Run(planOf(inner${i})) : undefined;` +
    closing(
      run,
      `for (let j = 0, ${y};;) {
        if (${run} !== undefined) { if ((${y} = ${run}.next()) === END) break; }
        else if (j < ${items}.length) ${y} = ${items}[j++];
        else break;
        ${rest}
      }`,
    );
}

function closing(run: string, loop: string): string {
  return `try { ${loop} }
    catch (error) { closeAfterError(${run}); throw error; }
    finally { ${run}?.close(); }`;
}

function consumerCode({ op }: Consumer<unknown>, x: string): string {
  const stop = `{ state = ${x}; break all; }`;
  // Most numbers lose at once, to a comparison that V8 fits to this one loop.
  const areNumbers = `typeof ${x} === "number" && typeof state === "number"`;
  switch (op) {
    case "fold":
      return `state = f(state, ${x});`;
    case "forEach":
      return `f(${x});`;
    case "collect":
      return `state.push(${x});`;
    case "sum":
      return `state += ${x};`;
    case "count":
      return `state++;`;
    case "min":
      return `if (!(${areNumbers} && ${x} > state) &&
        (state === END || natural(${x}, state) < 0)) state = ${x};`;
    case "max":
      return `if (!(${areNumbers} && ${x} < state) &&
        (state === END || natural(${x}, state) >= 0)) state = ${x};`;
    case "first":
      return stop;
    case "find":
      return `if (f(${x})) ${stop}`;
    case "findNot":
      return `if (!f(${x})) ${stop}`;
    case "custom":
      return `if (state(${x}, f === undefined ? ${x} : f(${x}))) break all;`;
  }
}

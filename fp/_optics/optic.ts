import { checkFunction, mismatch } from "../../_internal/base/check.ts";
import { addHooks } from "../../_internal/base/hooks.ts";
import { brandOf } from "../../_internal/base/recognise.ts";
import { None, type Option, Some } from "../../option.ts";
import { type Change, type Focus, join, type OpticKind } from "./focus.ts";
import { each, filter, index, key, prop, variant } from "./steps.ts";

/** Every kind of optic. The interfaces have the public types and the docs. */
export class AnyOptic {
  readonly kind: OpticKind;
  readonly focus: Focus;

  constructor(focus: Focus) {
    this.kind = focus.kind;
    this.focus = focus;
  }

  get(source: unknown): unknown {
    if (this.kind !== "Lens") throw mismatch("get", "a Lens", this);
    return this.getOption(source).unwrap();
  }
  reverseGet(target: unknown): unknown {
    const { build } = this.focus;
    if (!build) throw mismatch("reverseGet", "a Prism", this);
    return build(target);
  }
  getOption(source: unknown): Option<unknown> {
    let first: Option<unknown> = None;
    this.focus.some(source, (target) => {
      first = Some(target);
      return true;
    });
    return first;
  }
  getAll(source: unknown): unknown[] {
    const targets: unknown[] = [];
    this.focus.some(source, (target) => {
      targets.push(target);
      return false;
    });
    return targets;
  }
  set(source: unknown, value: unknown): unknown {
    return this.focus.modify(source, () => value);
  }
  modify(source: unknown, f: Change): unknown {
    checkFunction(f, "modify targets");
    return this.focus.modify(source, f);
  }

  compose(inner: AnyOptic): AnyOptic {
    if (brandOf(inner) !== "Optic") {
      throw mismatch("compose", "an optic", inner);
    }
    return this.#then(inner.focus);
  }
  prop(name: PropertyKey): AnyOptic {
    return this.#then(prop(name));
  }
  index(position: number): AnyOptic {
    return this.#then(index(position));
  }
  key(name: PropertyKey): AnyOptic {
    return this.#then(key(name));
  }
  each(): AnyOptic {
    return this.#then(each());
  }
  filter(test: (target: unknown) => boolean): AnyOptic {
    return this.#then(filter(test));
  }
  variant(kind: string): AnyOptic {
    return this.#then(variant(kind));
  }

  #then(inner: Focus): AnyOptic {
    return new AnyOptic(join(this.focus, inner));
  }

  toString(): string {
    return `${this.kind}(…)`;
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    brand: "Optic",
    inspect() {
      return this.toString();
    },
  });
}

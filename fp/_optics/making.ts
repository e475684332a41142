import { checkFunction, mismatch } from "../../_internal/base/check.ts";
import { brandOf } from "../../_internal/base/recognise.ts";
import { type Option, Some } from "../../option.ts";
import { identity } from "../functions.ts";
import { type Change, single } from "./focus.ts";
import { AnyOptic } from "./optic.ts";

type Find = (source: unknown) => Option<unknown>;
type Replace = (source: unknown, target: unknown) => unknown;

export function wholeLens(): AnyOptic {
  return lens(identity, (_, target) => target);
}

export function wholePrism(): AnyOptic {
  return prism(Some, identity);
}

export function lens(get: Change, set: Replace): AnyOptic {
  checkFunctions(get, set, "make a Lens");
  return new AnyOptic(single("Lens", (source) => Some(get(source)), set));
}

export function prism(getOption: Find, reverseGet: Change): AnyOptic {
  checkFunctions(getOption, reverseGet, "make a Prism");
  const replace: Replace = (_, target) => reverseGet(target);
  return new AnyOptic(single("Prism", checked(getOption), replace, reverseGet));
}

export function optional(getOption: Find, set: Replace): AnyOptic {
  checkFunctions(getOption, set, "make an Optional");
  return new AnyOptic(single("Optional", checked(getOption), set));
}

export function traversal(
  getAll: (source: unknown) => Iterable<unknown>,
  modify: (source: unknown, change: Change) => unknown,
): AnyOptic {
  checkFunctions(getAll, modify, "make a Traversal");
  return new AnyOptic({
    kind: "Traversal",
    some(source, test) {
      for (const target of getAll(source)) if (test(target)) return true;
      return false;
    },
    modify(source, change) {
      let hasChanged = false;
      const copy = modify(source, (old) => {
        const target = change(old);
        hasChanged ||= !Object.is(target, old);
        return target;
      });
      return hasChanged ? copy : source;
    },
  });
}

function checkFunctions(read: unknown, write: unknown, action: string): void {
  checkFunction(read, action);
  checkFunction(write, action);
}

function checked(find: Find): Find {
  return (source) => {
    const found = find(source);
    if (brandOf(found) === "Option") return found;
    throw mismatch("find the target", "an Option", found);
  };
}

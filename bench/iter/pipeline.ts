// What the files beside this one are made of. Each pipeline is written the
// natural way for Ochre, by hand, and for every peer that has the means.

type Run = () => unknown;

export interface Pipeline {
  name: string;
  ours: Run;
  hand: Run;
  peers: Record<string, Run>;
}

export interface Order {
  id: number;
  customer: string;
  price: number;
  isPaid: boolean;
}

export interface Inputs {
  /** From 0 to 1008, in no order. */
  xs: number[];
  ys: number[];
  words: string[];
  orders: Order[];
}

export function inputs(size: number): Inputs {
  let seed = 1;
  // Without `| 0` V8 stores these as floats, on which `%` hides all other costs.
  const random = (below: number) =>
    (seed = seed * 48_271 % 2_147_483_647) % below | 0;
  const xs = Array.from({ length: size }, () => random(1009));
  const ys = Array.from({ length: size }, () => random(1009));
  const names = Array.from({ length: 1009 }, (_, n) => (n ** 3).toString(36));
  const orders = xs.map((x, id) => ({
    id,
    customer: names[x],
    price: random(1_000_000),
    isPaid: x % 3 > 0,
  }));
  return { xs, ys, words: ys.map((y) => names[y]), orders };
}

export const add = (a: number, b: number): number => a + b;

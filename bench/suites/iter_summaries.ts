import { Iter } from "@ochre/std";
import * as R from "remeda";
import { race } from "../harness.ts";
import { inputs, type Order } from "../iter/pipeline.ts";

for (const size of [200_000, 2_000_000]) {
  const { orders } = inputs(size);
  const items = `${size.toLocaleString("en")} items`;
  // Remeda gives the ten in no order, and breaks ties as it likes.
  const prices = (top: Order[]) => top.map((o) => o.price).sort();

  await race({
    work: `the top ten by a key, ${items}`,
    items: size,
    ours: () =>
      prices(Iter.from(orders).kLargestByKey(10, (o) => o.price).collect()),
    against: [{
      atMost: 1,
      peers: {
        remeda: () =>
          prices(R.takeFirstBy(orders, 10, [(o) => o.price, "desc"])),
      },
    }],
  });

  for (const keys of [1000, size / 4]) {
    const pairs = orders.map(({ price }) => ({ key: price % keys, price }));
    await race({
      work: `\`foldBy\` into ${keys.toLocaleString("en")} keys, ${items}`,
      items: size,
      ours: () =>
        Iter.from(pairs).foldBy(
          (p) => p.key,
          () => 0,
          (sum, p) => sum + p.price,
        ),
      against: [{
        atMost: 1.3,
        peers: {
          "hand-written loop"() {
            const sums = new Map<number, number>();
            for (let i = 0; i < pairs.length; i++) {
              const { key, price } = pairs[i];
              sums.set(key, (sums.get(key) ?? 0) + price);
            }
            return sums;
          },
        },
      }],
      rounds: 5,
    });
  }
}

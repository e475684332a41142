import { Channel, Mutex, TaskGroup, type WaitOptions } from "@ochre/std";
import * as asyncMutex from "async-mutex";
import { strictEqual } from "node:assert";
import pLimit from "p-limit";
import { liveBytes, race, report, wants } from "../harness.ts";

/** All contenders ask at once, and each holds the lock across an `await`. */
async function contend(
  contenders: number,
  exclusively: (section: () => Promise<void>) => Promise<void>,
): Promise<number> {
  let count = 0;
  async function section() {
    const before = count;
    await undefined;
    count = before + 1;
  }
  await Promise.all(
    Array.from({ length: contenders }, () => exclusively(section)),
  );
  return count;
}

function contendForOurs(contenders: number): Promise<number> {
  const mutex = new Mutex();
  return contend(contenders, (section) => mutex.with(section));
}

if (wants("mutex")) {
  const contenders = 20_000;
  await race({
    work: "Mutex, 20,000 contenders",
    items: contenders,
    rounds: 5,
    ours: () => contendForOurs(contenders),
    against: [{
      atMost: 1 / 10,
      peers: {
        "async-mutex": () => {
          const mutex = new asyncMutex.Mutex();
          return contend(contenders, (section) => mutex.runExclusive(section));
        },
      },
    }],
  });
}

if (wants("linear")) {
  const timePerContender = async (contenders: number) => {
    const times = [];
    for (let round = 0; round < 3; round++) {
      const start = performance.now();
      strictEqual(await contendForOurs(contenders), contenders);
      times.push((performance.now() - start) * 1e6 / contenders);
    }
    return times.sort((a, b) => a - b)[1];
  };
  const tenth = await timePerContender(100_000);
  report({
    work: "Mutex, 1,000,000 contenders",
    unit: "ns",
    ours: await timePerContender(1_000_000),
    peer: { name: "itself with 100,000", value: tenth },
    // Linear time gives 1 and quadratic 10; the rest is room for the collector.
    atMost: 2,
  });
}

if (wants("group")) {
  const inputs = Array.from({ length: 50_000 }, (_, index) => index);
  const double = (n: number) => Promise.resolve(n * 2);

  const theirs = () => {
    const limit = pLimit(8);
    return Promise.all(inputs.map((n) => limit(() => double(n))));
  };
  const ours =
    (taskFor: (n: number) => (signal: AbortSignal) => unknown) => async () => {
      const group = new TaskGroup({ limit: 8 });
      for (const n of inputs) group.go(taskFor(n));
      return (await group.wait()).map((result) => result.unwrap());
    };

  await race({
    work: "TaskGroup, 50,000 trivial tasks, limit 8",
    items: inputs.length,
    ours: ours((n) => () => double(n)),
    against: [{ atMost: 1 / 2, peers: { "p-limit": theirs } }],
  });
  await race({
    work: "TaskGroup, the same with a signal for each task",
    items: inputs.length,
    ours: ours((n) => (signal) => double(signal.aborted ? 0 : n)),
    against: [{ peers: { "p-limit, which has no signals": theirs } }],
  });
}

// With a signal, a loop that never really waits lets the event loop turn.
if (wants("pacing")) {
  const items = 200_000;
  const loops = {
    async "Channel `recv`"(options: WaitOptions) {
      const channel = new Channel<number>(1);
      let sum = 0;
      for (let n = 0; n < items; n++) {
        channel.trySend(n).unwrap();
        sum ^= (await channel.recv(options)).unwrap();
      }
      return sum;
    },
    async "Mutex `with`"(options: WaitOptions) {
      const mutex = new Mutex(0);
      for (let n = 0; n < items; n++) {
        await mutex.with((guard) => guard.value++, options);
      }
      return mutex.tryLock().unwrap().value;
    },
  };
  const { signal } = new AbortController();
  for (const [name, loop] of Object.entries(loops)) {
    await race({
      work: `${name} in a loop that never waits, with a signal`,
      items,
      ours: () => loop({ signal }),
      against: [{
        atMost: 1.05,
        peers: { "itself without one": () => loop({ signal: undefined }) },
      }],
    });
  }
}

if (wants("memory")) {
  const group = new TaskGroup({ limit: 8, keepResults: false });
  const bytesAfter = async (tasks: number) => {
    for (let n = 0; n < tasks; n++) {
      await group.ready();
      group.go(() => Promise.resolve(n));
    }
    return liveBytes();
  };
  group.go(() => Promise.resolve());
  const streamed = group.stream().count();
  const before = await bytesAfter(50_000);
  const after = await bytesAfter(500_000);
  strictEqual(await streamed, 550_001);
  report({
    work: "TaskGroup without `keepResults`, growth over 500,000 streamed tasks",
    unit: "KB",
    ours: (after - before) / 1000,
    atMost: 500,
  });
}

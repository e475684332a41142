/**
 * Coordination between async tasks: locks, channels, task groups and workers.
 *
 * ```ts
 * import { Mutex, TaskGroup } from "@ochre/std/sync";
 * import { assertEquals } from "@std/assert";
 *
 * const total = new Mutex(0);
 * const group = new TaskGroup({ limit: 2 });
 * for (const n of [1, 2, 3]) {
 *   group.go(() => total.with((guard) => guard.value += n));
 * }
 * await group.wait();
 * assertEquals(await total.with((guard) => guard.value), 6);
 * ```
 *
 * @module
 */

export type { WaitOptions } from "../_abort.ts";
export { Mutex, type MutexGuard } from "./mutex.ts";
export { OnceCell } from "./once_cell.ts";
export {
  RwLock,
  type RwLockReadGuard,
  type RwLockWriteGuard,
} from "./rw_lock.ts";
export { Semaphore, type SemaphorePermit } from "./semaphore.ts";

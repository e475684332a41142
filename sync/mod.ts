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

export type { WaitOptions } from "../_internal/base/abort.ts";
export { Channel, type Selected } from "./channel.ts";
export { Mutex, type MutexGuard } from "./mutex.ts";
export { OnceCell } from "./once_cell.ts";
export {
  RwLock,
  type RwLockReadGuard,
  type RwLockWriteGuard,
} from "./rw_lock.ts";
export { SafeMap } from "./safe_map.ts";
export { Semaphore, type SemaphorePermit } from "./semaphore.ts";
export {
  TaskGroup,
  type TaskGroupOptions,
  type TaskGroupStats,
} from "./task_group.ts";
export {
  Pool,
  type PoolMapOptions,
  type PoolOptions,
  type PoolProgress,
  type PoolRunOptions,
  type PoolSource,
  type PoolStats,
  type PoolTasks,
  type TaskContext,
} from "./pool.ts";
export {
  type LockSyncOptions,
  SharedMutex,
  type SharedMutexGuard,
  type SharedMutexHandle,
} from "./shared_mutex.ts";
export { serveTasks } from "./worker.ts";

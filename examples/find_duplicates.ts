// Prints the groups of files that have the same content, largest first.
//
//   deno run --allow-read examples/find_duplicates.ts FOLDER...
import process from "node:process";
import {
  AsyncIter,
  Dir,
  File,
  type FsError,
  Hash,
  Hex,
  Iter,
  type Result,
} from "@ochre/std";

/** Reports a failure, so that the search can go on without that item. */
function reported<T>(result: Result<T, FsError>) {
  return result.inspectErr((error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
}

/** Hashes a chunk at a time, so a file of any size takes little memory. */
async function digestOf(file: File) {
  const hash = Hash.create("sha256");
  const read = await file.chunks()
    .tryProcess((chunks) => chunks.forEach((chunk) => hash.update(chunk)));
  return read.map(() => Hex.encode(hash.digest()));
}

const folders = process.argv.slice(2).map((path) => new Dir(path));
if (folders.length === 0) {
  console.error("Usage: find_duplicates.ts FOLDER...");
  process.exit(2);
}

const bySize = Iter.from(folders)
  // By real path, so that folders which overlap give no file twice.
  .flatMap((folder) => reported(folder.realPathSync()))
  .flatMap((folder) => folder.walkSync().flatMap(reported))
  .filter((entry) => entry.kind === "File")
  .uniqueBy((entry) => entry.path)
  .map((entry) => new File(entry.path))
  .flatMap((file) =>
    reported(file.statSync()).map(({ size }) => ({ file, size }))
  )
  .groupBy(({ size }) => size);

// Only files of the same size can be equal, so most are never opened.
const candidates = Iter.from(bySize)
  .filter(([size, files]) => size > 0 && files.length > 1)
  .sortByKey(([size]) => -size);

for (const [size, files] of candidates) {
  const byDigest = await AsyncIter.from(files)
    .mapConcurrent(
      async ({ file }) =>
        (await digestOf(file)).map((digest) => ({ file, digest })),
      { limit: 4 },
    )
    .flatMap(reported)
    .groupBy(({ digest }) => digest);

  for (const group of byDigest.values()) {
    if (group.length === 1) continue;
    console.log(`${group.length} files of ${size} bytes:`);
    for (const { file } of group) console.log(`  ${file.path}`);
  }
}

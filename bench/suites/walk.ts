import process from "node:process";
import { Dir, type DirEntry, type FsError, type Result } from "@ochre/std";
import { fdir } from "fdir";
import { glob, globSync } from "tinyglobby";
import { race, wants } from "../harness.ts";

const on = process.versions.deno === undefined ? ", on Node" : "";

/** 15,000 files in 1,110 folders. */
function plantTree(root: Dir): Dir {
  const tree = root.dir("tree");
  if (tree.existsSync().unwrap()) return tree;
  for (let n = 0; n < 1000; n++) {
    const [a, b, c] = `${n}`.padStart(3, "0");
    const folder = tree.dir(`package${a}/module${b}/part${c}`);
    folder.createAllSync().unwrap();
    for (let index = 0; index < 15; index++) {
      const name = `file${index}.${["ts", "js", "json"][index % 3]}`;
      folder.file(name).createSync().unwrap();
    }
  }
  return tree;
}

const filePaths = (item: Result<DirEntry, FsError>) => {
  const { kind, path } = item.unwrap();
  return kind === "File" ? [path] : [];
};

/** The same for any order of the same paths, less `skip` characters of each. */
const summary = (paths: string[], skip = 0) => [
  paths.length,
  paths.reduce((total, path) => total + path.length - skip, 0),
];

async function walk(root: Dir): Promise<void> {
  const tree = plantTree(root);
  const crawl = () => new fdir().withBasePath().crawl(tree.path);
  await race({
    work: `\`walkSync({ sort: false })\` over 15,000 files${on}`,
    items: 15_000,
    ours: () =>
      summary(tree.walkSync({ sort: false }).flatMap(filePaths).collect()),
    against: [{ peers: { fdir: () => summary(crawl().sync()) }, atMost: 1 }],
  });
  await race({
    work: `\`walk({ sort: false })\` over 15,000 files${on}`,
    items: 15_000,
    ours: () =>
      tree.walk({ sort: false }).flatMap(filePaths).collect().then(summary),
    against: [{
      peers: { fdir: () => crawl().withPromise().then(summary) },
      atMost: 1,
    }],
  });
}

async function globs(root: Dir): Promise<void> {
  const tree = plantTree(root);
  const options = { cwd: tree.path, expandDirectories: false };
  // Its paths are relative, and making them absolute would slow it down.
  const relative = (paths: string[]) => summary(paths, tree.path.length + 1);
  for (const pattern of ["**/*.ts", "*/module{1,2}/**/*.{js,json}"]) {
    const items = globSync(pattern, options).length;
    await race({
      work: `\`globSync("${pattern}")\`${on}`,
      items,
      ours: () => relative(tree.globSync(pattern).flatMap(filePaths).collect()),
      against: [{
        peers: { tinyglobby: () => summary(globSync(pattern, options)) },
        atMost: 1,
      }],
    });
    await race({
      work: `\`glob("${pattern}")\`${on}`,
      items,
      ours: () =>
        tree.glob(pattern).flatMap(filePaths).collect().then(relative),
      against: [{
        peers: { tinyglobby: () => glob(pattern, options).then(summary) },
        atMost: 1,
      }],
    });
  }
}

await using root = await Dir.temp({ prefix: "ochre-bench-" }).unwrap();
if (wants("walk")) await walk(root);
if (wants("glob")) await globs(root);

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

/** 2,000 files in 10 chains of 100 folders, which leave little to read ahead. */
function plantDeepTree(root: Dir): Dir {
  const tree = root.dir("deep");
  for (let chain = 0; chain < 10; chain++) {
    let folder = tree.dir(`chain${chain}`);
    for (let depth = 0; depth < 100; depth++, folder = folder.dir("d")) {
      folder.createAllSync().unwrap();
      folder.file("a.ts").createSync().unwrap();
      folder.file("b.js").createSync().unwrap();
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
  const crawl = ({ path }: Dir) => new fdir().withBasePath().crawl(path);
  await race({
    work: `\`walkSync({ sort: false })\` over 15,000 files${on}`,
    items: 15_000,
    ours: () =>
      summary(tree.walkSync({ sort: false }).flatMap(filePaths).collect()),
    against: [{
      peers: { fdir: () => summary(crawl(tree).sync()) },
      atMost: 1,
    }],
  });
  const trees = [
    { dir: tree, items: 15_000, what: "15,000 files" },
    { dir: plantDeepTree(root), items: 2000, what: "a tree 100 deep" },
  ];
  for (const { dir, items, what } of trees) {
    await race({
      work: `\`walk({ sort: false })\` over ${what}${on}`,
      items,
      ours: () =>
        dir.walk({ sort: false }).flatMap(filePaths).collect().then(summary),
      against: [{
        peers: { fdir: () => crawl(dir).withPromise().then(summary) },
        atMost: 1,
      }],
    });
  }
}

async function globs(root: Dir): Promise<void> {
  const tree = plantTree(root);
  const options = { cwd: tree.path, expandDirectories: false };
  // Its paths are relative, and making them absolute would slow it down.
  const relative = (paths: string[]) => summary(paths, tree.path.length + 1);
  const patterns = [
    "**/*.ts",
    "*/module{1,2}/**/*.{js,json}",
    "package3/*/part7/file1?.ts",
  ];
  for (const pattern of patterns) {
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

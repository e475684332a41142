import { pathToFileURL } from "node:url";
import { pathOf } from "../../scripts/_project.ts";
import { assertRunsOnNode, emptyProject, install } from "./support.ts";

// npm clones, so this tests the last commit and not the working tree.
Deno.test("Installed from a git URL, the package runs on Node", async () => {
  const project = emptyProject();
  await install(project, `git+${pathToFileURL(pathOf(""))}`);
  await assertRunsOnNode(project);
});

// Tools that only some checks need. Each is installed on first use, so that
// neither `npm start` nor an install from git has to download it.
import { execSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathOf } from "./_project.ts";

const TOOLS = {
  attw: { "@arethetypeswrong/cli": "0.18.5" },
  bun: { bun: "1.5.0" },
  node: { node: "26.10.0" },
  publint: { publint: "0.3.25" },
};

/** The path of a tool's command. */
export function tool(command: keyof typeof TOOLS): string {
  const dependencies = TOOLS[command];
  const [version] = Object.values(dependencies);
  const dir = pathOf(`node_modules/.cache/${command}-${version}`);
  const done = join(dir, "installed");
  if (!existsSync(done)) {
    // These two put their binary in place with a script.
    const allowScripts = { bun: true, node: true };
    mkdirSync(dir, { recursive: true });
    writeFileSync(
      join(dir, "package.json"),
      JSON.stringify({ dependencies, allowScripts }),
    );
    execSync("npm install --no-audit --no-fund --loglevel=error", {
      cwd: dir,
      stdio: ["ignore", "ignore", "inherit"],
    });
    writeFileSync(done, "");
  }
  return join(dir, "node_modules/.bin", command);
}

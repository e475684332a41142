// A stand-in for JSR and for npm, on this machine.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { config, pathOf, scratchFolder } from "../../scripts/_project.ts";
import { libraryFiles } from "./support.ts";

const hash = (algorithm, data, encoding) =>
  createHash(algorithm).update(data).digest(encoding);

/**
 * Serves this checkout as `jsr:@ochre/std`, and each of `packages` for npm.
 * With `env`, Deno uses it, and a cache of its own.
 */
export function serveRegistry(packages = []) {
  const routes = new Map();
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    ({ url }) => {
      const body = routes.get(decodeURIComponent(new URL(url).pathname));
      return new Response(body, { status: body ? 200 : 404 });
    },
  );
  const origin = `http://127.0.0.1:${server.addr.port}`;
  const json = (path, value) => routes.set(path, JSON.stringify(value));

  const { name, version, exports } = config;
  const manifest = {};
  for (const path of libraryFiles()) {
    const source = readFileSync(pathOf(path));
    const checksum = `sha256-${hash("sha256", source, "hex")}`;
    manifest[`/${path}`] = { size: source.length, checksum };
    routes.set(`/jsr/${name}/${version}/${path}`, source);
  }
  json(`/jsr/${name}/meta.json`, { versions: { [version]: {} } });
  json(`/jsr/${name}/${version}_meta.json`, { exports, manifest });

  for (const { tarball, ...fields } of packages) {
    const path = `/npm/${fields.name}.tgz`;
    const bytes = readFileSync(tarball);
    const integrity = `sha512-${hash("sha512", bytes, "base64")}`;
    routes.set(path, bytes);
    json(`/npm/${fields.name}`, {
      "name": fields.name,
      "dist-tags": { latest: fields.version },
      "versions": {
        [fields.version]: {
          ...fields,
          dist: { tarball: origin + path, integrity },
        },
      },
    });
  }

  return {
    env: {
      JSR_URL: `${origin}/jsr/`,
      NPM_CONFIG_REGISTRY: `${origin}/npm/`,
      DENO_DIR: scratchFolder(),
    },
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}

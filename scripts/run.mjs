// Runs the root npm scripts with only Node and npm at hand: fetches pnpm, installs and builds when something changed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { root, sourceFiles } from "./workspace.mjs";

const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const env = {
  ...process.env,
  PATH: join(root, "node_modules", ".bin") + delimiter + process.env.PATH,
  TURBO_TELEMETRY_DISABLED: "1",
  TURBO_NO_UPDATE_NOTIFIER: "1",
};
// Standard output belongs to the program being started, so that its results can be piped.
const TO_STDERR = ["ignore", 2, 2];

function pnpm(args, stdio = "inherit") {
  const shell = process.platform === "win32";
  const { status } = spawnSync("npx", ["--yes", packageManager, ...args], { cwd: root, env, stdio, shell });
  if (status !== 0) process.exit(status ?? 1);
}

function turbo(args, stdio) {
  pnpm(["exec", "turbo", "run", ...args], stdio);
}

/** Runs `step` unless it already ran on exactly these files. */
function unlessCurrent(stampName, files, step) {
  const hash = createHash("sha1");
  for (const file of files) hash.update(file).update(readFileSync(join(root, file)));
  const digest = hash.digest("hex");
  const stamp = join(root, "node_modules", `.bp-${stampName}`);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  step();
  writeFileSync(stamp, digest);
}

function install() {
  const flags = ["--frozen-lockfile", "--prod=false", "--config.confirmModulesPurge=false"];
  unlessCurrent("install", ["pnpm-lock.yaml"], () => pnpm(["install", ...flags], TO_STDERR));
}

/** The CLI bundles the libraries from source, so it builds without waiting for their type declarations. */
function buildCli() {
  const build = () => turbo(["build", "--filter=@bp/cli", "--only", "--force", "--output-logs=errors-only"], TO_STDERR);
  if (!existsSync(join(root, "apps/cli/dist/bp.js"))) build();
  unlessCurrent("cli", ["pnpm-lock.yaml", ...sourceFiles("packages"), ...sourceFiles("apps/cli")], build);
}

/** Runs a built program in the folder where the user typed the command. */
function launch(program, args) {
  // Ctrl-C reaches the program too, which answers it; this process only waits.
  process.on("SIGINT", () => {});
  const cwd = process.env.INIT_CWD ?? root;
  process.exitCode = spawnSync(process.execPath, [join(root, program), ...args], { cwd, stdio: "inherit" }).status ?? 1;
}

const EXAMPLE_INTRODUCTION = `Packing examples/replicas.json: the items are replicas of services, and the bins are servers.
Replicas of one service must run on different servers. For more, try: npm start -- --help
`;

const tasks = {
  start(args) {
    buildCli();
    if (args.length === 0) console.error(EXAMPLE_INTRODUCTION);
    launch("apps/cli/dist/bp.js", args.length > 0 ? args : ["pack", join(root, "examples/replicas.json")]);
  },
  prepare: buildCli,
  build: (args) => turbo(["build", ...args]),
  test: (args) => turbo(["test", "--concurrency=2", ...args]),
  typecheck: (args) => turbo(["typecheck", "--concurrency=2", ...args]),
  lint(args) {
    pnpm(["exec", "biome", "check", "--error-on-warnings", ...args]);
    launch("scripts/check-layers.mjs", []);
  },
  demo(args) {
    turbo(["build", "--filter=@bp/demo", "--only", "--force", "--output-logs=errors-only"], TO_STDERR);
    pnpm(["exec", "vite", "preview", "apps/demo", ...args]);
  },
  "check:packages"(args) {
    turbo(["build", "--filter=./packages/*", "--filter=@bp/cli", "--output-logs=errors-only"], TO_STDERR);
    pnpm(["--filter=@bp/checks", "run", "check:packages", ...args]);
  },
  changeset: (args) => pnpm(["exec", "changeset", ...args]),
  "version-packages": () => pnpm(["exec", "node", "scripts/version-packages.mjs"]),
  bench(args) {
    buildCli();
    turbo(["build", "--filter=@bp/bench", "--output-logs=errors-only"], TO_STDERR);
    launch("bench/dist/main.js", args);
  },
};

const [task, ...args] = process.argv.slice(2);
// pnpm runs `prepare` at the end of the very install that this script starts.
const isInsideInstall = task === "prepare" && process.env.npm_config_user_agent?.startsWith("pnpm");
if (!isInsideInstall) {
  install();
  tasks[task](args);
}

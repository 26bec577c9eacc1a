/**
 * `nevermiss cargo`. Cargo runs where the user is, on the user's own files, and only the tools that it starts see other
 * text. Nothing else in nevermiss runs a user's code.
 */
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { GitError } from "../../git/plumbing";
import type { Analysis } from "../../ide/analysis";
import type { Settings } from "../../ide/results";
import { complaintAboutTarget } from "../../project/host";
import type { CargoWorkspace } from "../../project/model";
import { isWithin, resolvePath } from "../../project/paths";
import { needsStandIns } from "../../stable/stand-ins";
import { wordSet } from "../../support/word-set";
import { type Formatter, MESSAGE_FORMATS } from "../formats";
import { EXIT } from "../report";
import { complain } from "../terminal";
import { CargoCommand } from "./cargo-arguments";
import { CargoConfig } from "./cargo-config";
import { runCompiler } from "./compiler";
import { makeCacheFolder, removeEmptyCache, reportingFileErrors } from "./files";
import { LoweredTree } from "./lowered-tree";
import { runPackaging } from "./packaging";
import { analysisAsUser, environmentFor, inheritedPlan, type Plan, usersEnvironment } from "./plan";
import { runProgram } from "./processes";
import { runRustfmt, rustTexts } from "./rustfmt";
import { buildShim, SHIM_FLAG, shimVariables } from "./shim";
import { type Sources, sourcesOf } from "./sources";
import { checkBeforeLowering, lowerSources } from "./workspace";

/** These neither compile nor use the target folder. Nor does `install` of a package that is not the user's. */
const WITHOUT_TARGET = wordSet("config help info init login logout new owner search uninstall version yank");
/** These compile nothing, so the code is not checked for them. */
const WITHOUT_CODE = wordSet(`
  add fetch generate-lockfile locate-project metadata pkgid read-manifest remove report tree update vendor verify-project`);

/** Gives the exit status. */
export function runCargo(args: readonly string[], launcher: string): Promise<number> {
  return reportingFileErrors(() => (args[0] === SHIM_FLAG ? runTool(args.slice(1)) : runCommand(args, launcher)));
}

/** For the shim, which Cargo started in place of a tool. */
function runTool([role, ...command]: readonly string[]): Promise<number> {
  const plan = inheritedPlan();
  if (!plan) return runProgram(command);
  if (role === "rustfmt") return runRustfmt(sourcesOf(analysisAsUser(plan.settings), plan.search), command);
  return runCompiler(plan, role === "rustdoc", command);
}

async function runCommand(args: readonly string[], launcher: string): Promise<number> {
  const env = usersEnvironment();
  const runAsGiven = (): Promise<number> => runProgram(["cargo", ...args], { env });
  const given = new CargoCommand(args);
  const aliases = new CargoConfig(given.flags, env);
  const command = given.expanded((name) => aliases.alias(name));
  const { subcommand, flags } = command;
  const isForeign = subcommand === "install" && !flags.manifestFolder;
  if (!subcommand || command.has("help") || WITHOUT_TARGET.has(subcommand) || isForeign) return runAsGiven();

  const workingFolder = resolvePath(".");
  const target = flags.target && !complaintAboutTarget(flags.target) ? flags.target : undefined;
  const settings: Settings = { edition: 2021, cfg: [], lints: [], ...flags, target, workingFolder };
  const analysis = analysisAsUser(settings);
  const workspace = analysis.cargoWorkspace(flags.manifestFolder ?? workingFolder);
  // Cargo has the better words for a missing manifest.
  if (!workspace) return runAsGiven();
  const config = new CargoConfig(flags, env);
  const run = new WorkspaceRun(command, config, workspace, analysis, settings, launcher);
  if (subcommand === "clean") return run.clean();
  if (subcommand === "fmt") return (await run.format()) ?? runAsGiven();
  return WITHOUT_CODE.has(subcommand) || (subcommand === "package" && command.has("list"))
    ? run.plain()
    : run.lowered();
}

/** A cargo command on the user's workspace. Each way to run it gives the exit status. */
class WorkspaceRun {
  /** Cargo cannot tell a lowered build from a plain one, so each has a folder of its own. */
  private readonly output: string;
  private readonly plan: Plan;

  constructor(
    private readonly command: CargoCommand,
    private readonly config: CargoConfig,
    private readonly workspace: CargoWorkspace,
    private readonly analysis: Analysis,
    settings: Settings,
    private readonly launcher: string,
  ) {
    const { root, targetFolder } = workspace;
    this.output = join(targetFolder, "nevermiss");
    // Several workspaces may share a target folder outside them.
    const hash = isWithin(root, this.output) ? "" : `-${createHash("sha256").update(root).digest("hex").slice(0, 8)}`;
    const search = { root, leftOut: [this.output, targetFolder], patches: config.patchedFolders() };
    this.plan = { search, settings, folder: join(this.output, `.lowered${hash}`) };
  }

  plain(): Promise<number> {
    const { command, env } = this.redirected({});
    return runProgram(["cargo", ...command.args], { env });
  }

  async clean(): Promise<number> {
    const hadOutput = existsSync(this.output);
    const status = await this.plain();
    if (hadOutput) removeEmptyCache(this.workspace.targetFolder);
    return status;
  }

  async lowered(): Promise<number> {
    const { plan, analysis } = this;
    const { subcommand } = this.command;
    const status = await checkBeforeLowering(plan.search.root, plan.settings, this.launcher, this.messageFormat());
    if (status !== EXIT.clean) return status;
    this.makeOutputFolder();
    const sources = sourcesOf(analysis, plan.search);
    if (subcommand === "package" || subcommand === "publish") return this.packaged(sources);
    const kinds = subcommand === "clippy" ? (["build", "lint"] as const) : (["build"] as const);
    if (!kinds.every((kind) => LoweredTree.write(plan, kind, analysis, sources))) return EXIT.errors;
    const shim = await this.shim();
    if (!shim) return EXIT.trouble;
    const { command, env } = this.redirected({
      ...this.shimVariables(sources.roots),
      RUSTC_WRAPPER: shim("rustc"),
      RUSTDOC: shim("rustdoc"),
    });
    // `cargo fix` passes over `RUSTC_WRAPPER`, and Clippy sets the other variable itself. `[env]` reaches the compiler last.
    const variable = "--config=env.RUSTC_WORKSPACE_WRAPPER";
    const fixes = subcommand === "fix" || (subcommand === "clippy" && command.has("fix"));
    const more = fixes ? [`${variable}.value=${JSON.stringify(shim("fix"))}`, `${variable}.force=true`] : [];
    return runProgram(["cargo", ...command.with(...more).args], { env });
  }

  private async packaged(sources: Sources): Promise<number> {
    const { analysis, workspace } = this;
    const lowered = lowerSources(analysis, sources);
    if (!lowered) return EXIT.errors;
    if (lowered.size === 0) return this.plain();
    try {
      return await runPackaging({
        ...this.redirected({}),
        analysis,
        sources,
        lowered,
        packageFolder: workspace.packageFolder,
      });
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      complain(error.message);
      return EXIT.trouble;
    }
  }

  /** Undefined if all the code is plain Rust. */
  async format(): Promise<number | undefined> {
    const sources = sourcesOf(this.analysis, this.plan.search);
    if (![...rustTexts(sources).values()].some(needsStandIns)) return undefined;
    this.makeOutputFolder();
    const shim = await this.shim();
    if (!shim) return EXIT.trouble;
    const env = environmentFor(this.plan, { ...this.shimVariables(sources.roots), RUSTFMT: shim("rustfmt") });
    return runProgram(["cargo", ...this.command.args], { env });
  }

  /** The command and its environment, with all that it builds in our own folder. */
  private redirected(variables: NodeJS.ProcessEnv): { command: CargoCommand; env: NodeJS.ProcessEnv } {
    const configured = this.config.buildFolder();
    const buildFolder = configured && join(configured, "nevermiss");
    let command = this.command.without("target-dir");
    if (buildFolder && command.has("config")) {
      command = command.with(`--config=build.build-dir=${JSON.stringify(buildFolder)}`);
    }
    const folders = { CARGO_TARGET_DIR: this.output, CARGO_BUILD_BUILD_DIR: buildFolder };
    return { command, env: environmentFor(this.plan, { ...variables, ...folders }) };
  }

  private makeOutputFolder(): void {
    for (const folder of [this.workspace.targetFolder, this.output, this.plan.folder]) makeCacheFolder(folder);
  }

  private shim(): ReturnType<typeof buildShim> {
    const { toolchain } = this.command;
    return buildShim(
      this.plan.folder,
      toolchain ? ["rustc", toolchain] : [this.config.program("rustc", "RUSTC") ?? "rustc"],
    );
  }

  private shimVariables(roots: readonly string[]): NodeJS.ProcessEnv {
    const { config, command } = this;
    const workspaceWrapper = config.program("rustc-workspace-wrapper", "RUSTC_WORKSPACE_WRAPPER");
    return shimVariables(this.launcher, roots, {
      rustc: config.program("rustc-wrapper", "RUSTC_WRAPPER"),
      fix: command.subcommand === "clippy" ? "clippy-driver" : workspaceWrapper,
      rustdoc: config.program("rustdoc", "RUSTDOC") ?? "rustdoc",
      rustfmt: usersEnvironment().RUSTFMT || "rustfmt",
    });
  }

  /** Undefined unless the compiler's messages are wanted as JSON. */
  private messageFormat(): Formatter | undefined {
    const names = this.command.valuesOf("message-format").flatMap((list) => list.split(","));
    const formats = Object.entries(MESSAGE_FORMATS).filter(([name]) => name.startsWith("json") && names.includes(name));
    return names.includes("json-render-diagnostics") ? undefined : formats.at(-1)?.[1];
  }
}

/** The few settings of Cargo's that `nevermiss cargo` overrides or has to follow. */
import { readFileSync } from "node:fs";
import { type Config, configValueAt, readConfig } from "../../project/cargo/config";
import { layersOfFiles, layersOfFlags, type TomlReader } from "../../project/cargo/config-layers";
import { cargoHome } from "../../project/cargo/sources";
import { readToml, stringOf, stringsOf } from "../../project/cargo/toml";
import type { CargoFlags } from "../../project/model";
import { resolvePath } from "../../project/paths";
import { attempt } from "../../support/errors";

/** Cargo reports a file that it cannot read, so this reader does not. */
const toml: TomlReader = (path) => attempt(() => readToml(path, { kind: "text", text: readFileSync(path, "utf8") }));

export class CargoConfig {
  private readonly config: Config;

  constructor({ config: flags = [] }: CargoFlags, env: NodeJS.ProcessEnv) {
    const here = resolvePath(".");
    this.config = readConfig([...layersOfFlags(flags, here, toml), ...layersOfFiles(here, cargoHome(env), toml)], env);
  }

  /** The words that a subcommand stands for. */
  alias(name: string): string[] | undefined {
    const value = configValueAt(this.config, "alias", name)?.value;
    return value === undefined ? undefined : (stringOf(value)?.split(/\s+/).filter(Boolean) ?? stringsOf(value));
  }

  /** `build.build-dir`, with any template in it left for Cargo to fill. */
  buildFolder(): string | undefined {
    return this.inBuild("build-dir", undefined, (value) => !value.startsWith("{"));
  }

  /** A key of `[build]` that names a program, by its path or by a name to search for. `variable` outranks the key. */
  program(key: string, variable: string): string | undefined {
    return this.inBuild(key, this.config.env[variable], (value) => /[/\\]/.test(value));
  }

  /** The folders of the packages that `[patch]` names. */
  patchedFolders(): string[] {
    return this.config.patches.flatMap(({ path }) => path ?? []);
  }

  private inBuild(key: string, override: string | undefined, isPath: (value: string) => boolean): string | undefined {
    const found = override === undefined ? configValueAt(this.config, "build", key) : { value: override };
    const value = stringOf(found?.value);
    return value ? (isPath(value) ? resolvePath(found?.folder ?? ".", value) : value) : undefined;
  }
}

/**
 * A view shows the crates of a build as another cargo command would compile them, always for one platform. It settles
 * all, some or none of the build options; the others stay in the conditions of items as formulas. Views share the
 * parsed files, and each resolves names for itself, on demand.
 */
import { isDeepStrictEqual } from "node:util";
import {
  type BuildOption,
  buildOptionNamed,
  debugAssertionsOf,
  formulaOf,
  isDecidedByCargo,
  mayBeSetByScript,
} from "../project/build-options";
import { compilerFor } from "../project/cargo/compiler";
import type { Manifest } from "../project/cargo/manifest";
import { buildScriptOf, crateName } from "../project/cargo/targets";
import type { Workspace } from "../project/cargo/workspace";
import { type CfgOptions, withAliases } from "../project/cfg";
import type { Condition } from "../project/conditions";
import { optionsFor } from "../project/host";
import type { CrateInfo, CrateOrigin, ProjectSettings } from "../project/model";
import { crateOptions, parseCfgSpec } from "../project/options";
import type { Database } from "../query/database";
import { shortcuts } from "../support/shortcuts";

export type Valuation = (option: BuildOption) => boolean | undefined;

/** A crate of a package. */
export type PackageCrate = CrateInfo & { readonly origin: CrateOrigin };

export function isOfPackage(info: CrateInfo): info is PackageCrate {
  return info.origin !== undefined;
}

/** Everything that a crate's `cfg` options in a view are computed from. */
interface Shape {
  readonly triple: string | undefined;
  readonly specs: readonly string[];
  readonly features: ReadonlyMap<string, boolean | undefined>;
  readonly hasBuildScript: boolean;
  readonly test: boolean | undefined;
  readonly debugAssertions: boolean | undefined;
}

export class View {
  private readonly crates: (original: PackageCrate) => CrateInfo;

  constructor(
    db: Database,
    /** Undefined for the host. */
    readonly triple: string | undefined,
    private readonly valueFor: Valuation,
    /** Returns another view's crate if it is identical in this view, so that its names are resolved only once. */
    sharedWithAnother: (original: PackageCrate) => CrateInfo | undefined = () => undefined,
  ) {
    const shapeOf = db.table("shape in a view", (original: PackageCrate) => this.shapeOf(original), {
      equals: isDeepStrictEqual,
    });
    this.crates = db.table(
      "crate in a view",
      (original: PackageCrate) => sharedWithAnother(original) ?? this.create(original, shapeOf(original)),
    );
  }

  /** This view's counterpart of a crate, which may come from any view. */
  crateOf(info: PackageCrate): CrateInfo {
    const original = info.view?.original;
    return this.crates(original && isOfPackage(original) ? original : info);
  }

  /** The standard library has only the options of its platform. */
  optionsOf(info: CrateInfo): CfgOptions {
    if (!isOfPackage(info)) return optionsFor(this.triple);
    const inView = this.crateOf(info);
    return withAliases(inView, inView.cfg);
  }

  private shapeOf({ origin, rootFile, triple }: PackageCrate): Shape {
    const { build, folder, side, target } = origin;
    const { cargo, sources, settings } = build.workspace;
    const manifest = cargo.manifests.packageAt(folder);
    const runsOnHost = side === "host" || target.kind === "build";
    const flags = runsOnHost && this.triple !== undefined ? [] : compilerFor(this.triple, sources.config.get()).cfg;
    const declared = [...(manifest?.features.keys() ?? [])];
    return {
      triple: runsOnHost ? triple : this.triple,
      specs: [...flags, ...customSpecs(settings.get())],
      features: new Map(declared.map((name) => [name, this.valueFor({ kind: "feature", folder, side, name })])),
      hasBuildScript: manifest !== undefined && buildScriptOf(manifest, cargo.files) !== undefined,
      test: manifest !== undefined && build.workspace.isMember(manifest) && this.valueFor({ kind: "test", rootFile }),
      debugAssertions: this.valueFor(debugAssertionsOf(origin)),
    };
  }

  private create(original: PackageCrate, shape: Shape): CrateInfo {
    const { rootFile, origin } = original;
    const { build, folder, side, target, features } = origin;
    const ofPlatform = optionsFor(shape.triple);
    const formulas = new Map<string, Condition>();
    const own: CfgOptions = (name, value) => {
      if (name === "feature" && value !== undefined) {
        // A build script can set a feature that the manifest does not have.
        if (!shape.features.has(value)) return shape.hasBuildScript ? undefined : false;
        if (!shape.features.get(value) && mayBeSetByScript(origin, value)) return undefined;
        const formula =
          shape.features.get(value) ?? formulas.get(value) ?? formulaOf({ kind: "feature", folder, side, name: value });
        formulas.set(value, formula);
        return formula;
      }
      if (name === "test") return shape.test ?? formulaOf({ kind: "test", rootFile });
      if (name === "debug_assertions") return shape.debugAssertions ?? formulaOf(debugAssertionsOf(origin));
      return ofPlatform(name, value);
    };
    return {
      ...original,
      triple: shape.triple,
      cfg: crateOptions(shape.specs, own),
      // A build script's output on the disk belongs to the current configuration, so it is left out.
      origin: { build, folder, side, target, features },
      view: { original, counterpartOf: (other) => (isOfPackage(other) ? this.crateOf(other) : other) },
      dependency: (name) => {
        const found = original.dependency(name);
        if (typeof found !== "object" || !isOfPackage(found)) return found;
        const manifest = build.workspace.cargo.manifests.packageAt(folder);
        const mayBeAnother = shape.triple !== original.triple && manifest && differsByPlatform(manifest, name);
        return mayBeAnother ? "unknown" : this.crateOf(found);
      },
    };
  }
}

/** The user's settings for options that no cargo command decides. They hold in every configuration. */
export function customSpecs({ cfg }: ProjectSettings): string[] {
  return cfg.filter((spec) => !isDecidedByCargo(parseCfgSpec(spec)?.name ?? ""));
}

function differsByPlatform({ dependencies }: Manifest, name: string): boolean {
  const namesakes = dependencies.filter(({ key }) => crateName(key) === name);
  return (
    namesakes.some(({ platform }) => platform !== undefined) &&
    new Set(namesakes.map((each) => [each.package, each.path, each.git].join())).size > 1
  );
}

/** Returns a test for whether the options may change the contents of a package's crates. */
function reachOf(options: readonly BuildOption[], workspace: Workspace): (manifest: Manifest) => boolean {
  const owners = options.flatMap((option): readonly (Manifest | undefined)[] => {
    return option.kind === "test" ? workspace.members.get() : [workspace.cargo.manifests.packageAt(option.folder)];
  });
  if (!owners.every((owner) => owner !== undefined)) return () => true;
  return workspace.dependents.get().mayRestOn(owners.map(({ name }) => name));
}

/** The number of views that are kept. A view that was dropped is created again when it is needed. */
const MAX_KEPT = 256;

/** A cache of the most recently used views. */
export class Views {
  private readonly kept = new Map<string, View>();
  private readonly ids = new WeakMap<CrateInfo, number>();
  private nextId = 0;

  constructor(private readonly db: Database) {}

  /** A view that settles only the options in `settled`, and leaves the rest open. */
  open(triple: string | undefined, settled: ReadonlyMap<string, boolean> = new Map()): View {
    const key = [triple, ...[...settled].map((entry) => entry.join()).sort()].join("\n");
    return this.at(key, () =>
      settled.size > 0 ? this.partlySettled(triple, settled) : new View(this.db, triple, () => undefined),
    );
  }

  /** A view that settles every build option for one crate. `key` distinguishes it from that crate's other views. */
  settled(crate: CrateInfo, key: string, triple: string | undefined, valuation: Valuation): View {
    const id = this.ids.get(crate) ?? this.nextId++;
    this.ids.set(crate, id);
    return this.at(`${id} ${key}`, () => new View(this.db, triple, valuation));
  }

  /**
   * An option affects only its own package and the packages that depend on it. All other crates are shared with the
   * open view, so their names are resolved only once.
   */
  private partlySettled(triple: string | undefined, settled: ReadonlyMap<string, boolean>): View {
    const open = this.open(triple);
    const options = [...settled.keys()].flatMap((name) => buildOptionNamed(name) ?? []);
    const reachIn = this.db.table("reach of options", (workspace: Workspace) => reachOf(options, workspace));
    const isReached = this.db.table("reached by options", ({ origin }: PackageCrate) => {
      const { workspace } = origin.build;
      const manifest = workspace.cargo.manifests.packageAt(origin.folder);
      return !manifest || reachIn(workspace)(manifest);
    });
    return new View(
      this.db,
      triple,
      (option) => settled.get(formulaOf(option).name),
      (original) => (shortcuts.enabled && !isReached(original) ? open.crateOf(original) : undefined),
    );
  }

  private at(key: string, create: () => View): View {
    const view = this.kept.get(key) ?? create();
    this.kept.delete(key);
    this.kept.set(key, view);
    const [oldest] = this.kept.keys();
    if (oldest !== undefined && this.kept.size > MAX_KEPT) this.kept.delete(oldest);
    return view;
  }
}

import type { Manifest } from "../project/cargo/manifest";
import { isNamedBy, takenBy } from "../project/cargo/members";
import type { CargoFlags } from "../project/model";

/** A complaint for each package or feature in an editor's settings that none of the workspace's members has. */
export function unknownNames(settings: CargoFlags, findMembers: () => readonly Manifest[]): string[] {
  const { packages = [], exclude = [], features = [] } = settings;
  const members = packages.length + exclude.length + features.length > 0 ? findMembers() : [];
  if (members.length === 0) return [];
  const unknownPackages = (setting: string, specs: readonly string[]): string[] =>
    specs
      .filter((spec) => !members.some((member) => isNamedBy(spec, member)))
      .map((spec) => `\`${spec}\` in \`nevermiss.${setting}\` names no package of this workspace`);
  const unknownFeatures = features
    .filter((feature) => !members.some((member) => takenBy(member, feature) !== undefined))
    .map((feature) => `\`${feature}\` in \`nevermiss.features\` names no feature of this workspace`);
  return [...unknownPackages("packages", packages), ...unknownPackages("exclude", exclude), ...unknownFeatures];
}

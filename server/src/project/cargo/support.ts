import type { Meta } from "../../syntax";
import { readPredicate } from "../cfg";
import { platformNamed } from "../platforms";
import { stringsOf, type Table, tableAt } from "./toml";

/** What a package says of the configurations that it is meant for. */
export interface Support {
  /** Triples. */
  readonly targets: readonly string[] | undefined;
  /** `cfg` predicates. */
  readonly unsupported: readonly Meta[];
}

/** A package's own list of targets replaces the workspace's; what is unsupported adds up. */
export function readSupport(manifest: Table, workspace: Table, complain: (message: string) => void): Support {
  const metadata = [manifest.package, workspace].map((owner) => tableAt(owner, "metadata", "nevermiss"));
  const listOf = (key: string, value: unknown): string[] => {
    const list = stringsOf([value].flat());
    if (list.length < [value].flat().length) complain(`\`${key}\` must be a list of strings`);
    return list;
  };
  const written = metadata.find((table) => table.targets !== undefined)?.targets;
  const targets = written === undefined ? undefined : listOf("targets", written);
  for (const triple of targets ?? []) if (!platformNamed(triple)) complain(`rustc has no target \`${triple}\``);
  const unsupported = metadata
    .flatMap((table) => listOf("unsupported", table.unsupported ?? []))
    .flatMap((text) => {
      const predicate = readPredicate(text);
      if (!predicate) complain(`\`${text}\` under \`unsupported\` is not a \`cfg\` predicate`);
      return predicate ?? [];
    });
  return { targets: targets?.filter(platformNamed), unsupported };
}

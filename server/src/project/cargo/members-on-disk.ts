/** The members of workspaces, for a caller that has no analysis. */
import { Database } from "../../query/database";
import { diskFileSystem } from "../file-system";
import { Files } from "../files";
import { Manifests } from "./manifest";
import { membersOf } from "./members";
import { cargoHome } from "./sources";

/** Tells whether the package in `folder` is a member of the workspace around `start`. Each workspace is read once. */
export function memberTest(): (folder: string, start: string) => boolean {
  const db = new Database();
  const files = new Files(db, diskFileSystem);
  const manifests = new Manifests(db, files, cargoHome(process.env));
  const foldersIn = db.table("folders of members", (root: string) =>
    membersOf({ files, manifests }, root).map(({ folder }) => folder),
  );
  return (folder, start) => foldersIn(manifests.workspaceAround(start) ?? start).includes(folder);
}

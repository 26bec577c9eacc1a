/** A link holds the crate after its `#`, which a browser does not send to any server. */
import { type Crate, FILE_NAMES } from "../protocol";

const PREFIX = "#code=";

export async function fragmentOf(crate: Crate): Promise<string> {
  const bytes = await through(new CompressionStream("deflate"), JSON.stringify(FILE_NAMES.map((name) => crate[name])));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Undefined if the fragment is not meant to hold one. */
export async function crateIn(fragment: string): Promise<Crate | "damaged" | undefined> {
  if (!fragment.startsWith(PREFIX)) return undefined;
  try {
    const binary = atob(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const packed = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const [source, manifest] = JSON.parse(
      new TextDecoder().decode(await through(new DecompressionStream("deflate"), packed)),
    );
    const isWhole = typeof source === "string" && typeof manifest === "string";
    return isWhole ? { "src/lib.rs": source, "Cargo.toml": manifest } : "damaged";
  } catch {
    return "damaged";
  }
}

async function through(stream: GenericTransformStream, content: BlobPart): Promise<Uint8Array> {
  return new Uint8Array(await new Response(new Blob([content]).stream().pipeThrough(stream)).arrayBuffer());
}

// Each everyday cargo command, with and without `nevermiss`: the same files, output and status.
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run, STABLE, stdoutOf } from "../../scripts/toolchain.mjs";
import { folderWith, LAUNCHER, MANIFEST } from "../support/command";

const manifest = (name: string, rest = "") =>
  `${MANIFEST.replace("sample", name)}description = "d"\nlicense = "MIT"\nrepository = "https://example.invalid"\n${rest}`;

const FILES = {
  // Above the workspace.
  "rust-toolchain.toml": `[toolchain]\npath = "${stdoutOf("rustc", ["--print", "sysroot"]).trim()}"\n`,
  ".cargo/config.toml": `[alias]
generate = "run -q -p app -- write"
elsewhere = ["build", "--target-dir", "other target"]
[build]
rustflags = ["--cfg", "configured", "--check-cfg", "cfg(configured, flagged, wrapped)"]
rustc-wrapper = "./wrapper.sh"
[patch.crates-io]
patched.path = "patched"
`,
  "wrapper.sh": '#!/bin/sh\nexec "$@" --cfg wrapped\n',
  "patched/Cargo.toml": manifest("patched"),
  "patched/src/lib.rs": "pub const HALF: f32 = 0.5;\n",
  "extra/Cargo.toml": manifest("extra"),
  "extra/src/lib.rs": "",

  "ws/.gitignore": "*target\n*.key\n",
  "ws/Cargo.toml": '[workspace]\nmembers = ["app", "mem*"]\nresolver = "2"\n',
  "ws/member/Cargo.toml": manifest("member"),
  "ws/member/deploy.key": "secret",
  "ws/member/.editorconfig": "",
  "ws/member/src/lib.rs": `/// \`\`\`
/// assert_eq!(member::two(), 2.0);
/// \`\`\`
pub fn two() -> f32 {
    2.0
}

#[test]
fn snapshot() {
    std::fs::write(concat!(env!("CARGO_MANIFEST_DIR"), "/new.snap"), file!()).unwrap();
}
`,
  "ws/app/Cargo.toml": manifest("app", '[dependencies]\npatched = "0.1"\n'),
  "ws/app/data.txt": "first",
  "ws/app/build.rs": `fn main() {
    assert!(std::path::Path::new("empty").is_dir());
    std::fs::write("src/generated.rs", "pub const SEVEN: u8 = 7;\\n").unwrap();
    println!("cargo:rerun-if-changed=build.rs");
}
`,
  "ws/app/src/main.rs": `mod generated;
fn main() {
    let args: Vec<String> = std::env::args().skip(1).collect();
    if args == ["write"] { std::fs::write("written.txt", "by an alias").unwrap(); }
    println!("{args:?} {} {} {}", generated::SEVEN, patched::HALF, include_str!("../data.txt"));
    println!("{} {} {} {:?}", cfg!(configured), cfg!(flagged), cfg!(wrapped), option_env!("RUSTUP_TOOLCHAIN"));
    println!("{} {} {}", file!(), env!("CARGO_MANIFEST_DIR"), include_str!("../../.git/HEAD"));
    let mut unchanged = args.len();
    assert!(unchanged != 4);
}
`,
};

const ENV = { ...STABLE, CARGO_TERM_COLOR: "never", CARGO_NET_OFFLINE: "true", RUST_BACKTRACE: "0", TERM: "dumb" };
const DATES = { GIT_AUTHOR_DATE: "2020-01-01T00:00Z", GIT_COMMITTER_DATE: "2020-01-01T00:00Z" };

class Workspace {
  readonly top = folderWith(FILES);
  readonly root = join(this.top, "ws");

  constructor(private readonly command: string[]) {
    chmodSync(join(this.top, "wrapper.sh"), 0o755);
    mkdirSync(join(this.root, "app/empty"));
    this.git("init", "-q", "-b", "main");
  }

  git(...args: string[]) {
    return stdoutOf("git", ["-c", "user.name=A", "-c", "user.email=a@example.invalid", ...args], {
      cwd: this.root,
      env: DATES,
    });
  }

  commit() {
    this.git("add", "-A");
    this.git("commit", "-qm", "All");
  }

  write(path: string, text: string) {
    writeFileSync(join(this.root, path), text);
  }

  /** What differs from run to run, or by design, is taken out of the output. */
  cargo(line: string, env = {}) {
    const [program, ...args] = [...this.command, ...line.split(" ")];
    const { status, stdout, stderr } = run(program, args, {
      cwd: this.root,
      env: { ...ENV, CARGO_BUILD_JOBS: "1", ...env },
    });
    const steady = (text: string) =>
      text
        .replaceAll(this.top, "TOP")
        .replaceAll("target/nevermiss", "target")
        .replace(
          /-[0-9a-f]{16}\b| in [\d.m ]+s| \(\d+\) |Removed .*| *Blocking waiting.*\n|[\d.]+K?i?B compressed/g,
          "",
        );
    // Cargo orders packages by a hash of their paths.
    return { status, stdout: steady(stdout), stderr: steady(stderr).split("\n").sort().join("\n") };
  }

  files() {
    const entries = readdirSync(this.top, { recursive: true, withFileTypes: true })
      .map((entry) => ({ entry, path: join(entry.parentPath, entry.name) }))
      .filter(({ path }) => !/target\/|\.git\//.test(path.slice(this.top.length)));
    return Object.fromEntries(
      entries.map(({ entry, path }) => [
        path.slice(this.top.length),
        entry.isFile() ? readFileSync(path, "utf8") : null,
      ]),
    );
  }
}

const NEVERMISS = [process.execPath, LAUNCHER, "cargo"];

test("on a plain workspace, each command does what it does without nevermiss", () => {
  const [plain, ours] = [new Workspace(["cargo"]), new Workspace(NEVERMISS)];
  const both = (action: (workspace: Workspace) => void) => [plain, ours].forEach(action);
  const same = (line: string, status = 0, env = {}) => {
    const expected = plain.cargo(line, env);
    expect(expected.status, `${line}: ${expected.stderr}`).toBe(status);
    expect(ours.cargo(line, env), line).toEqual(expected);
    expect(ours.files(), line).toEqual(plain.files());
    return expected;
  };

  expect(same("run -p app").stdout).toContain("[] 7 0.5 first\ntrue false true");
  expect(Object.keys(ours.files())).toContain("/ws/Cargo.lock");
  expect(readdirSync(join(ours.root, "target")).sort()).toEqual(["CACHEDIR.TAG", "nevermiss"]);
  // Cargo builds once more, since the build script wrote a source file.
  same("run -q -p app");
  expect(same("run -p app").stderr).not.toContain("Compiling");
  both((each) => each.write("app/data.txt", "second"));
  expect(same("run -q -p app one --target-dir two").stdout).toContain('["one", "--target-dir", "two"] 7 0.5 second');
  same("r -q -p app -- a b c d", 101);
  same("generate");
  same("test -p member");
  same("doc -p member");
  same("clippy -p app -- -D warnings", 101);
  same("fix -p app --allow-dirty");
  same("fmt --check", 1);
  same("fmt");
  for (const line of ["add -p app --path ../extra", "tree", "update", "remove -p app extra", "pkgid -p app"])
    same(line);
  same("metadata --format-version 1 --no-deps");
  same("locate-project --manifest-path app/Cargo.toml");
  same("build --no-such-flag", 1);

  same("package -p member", 101);
  both((each) => each.commit());
  expect(same("package -p member --list").stdout).not.toContain("deploy.key");
  same("package -p member");

  const flagged = { RUSTFLAGS: "--cfg flagged -Aunexpected_cfgs", RUSTC_WRAPPER: "" };
  expect(same("run -q -p app", 0, flagged).stdout).toContain("false true false");
  same("elsewhere -p member");
  expect(existsSync(join(ours.root, "other target/nevermiss/debug/libmember.rlib"))).toBe(true);
  both(({ root }) => renameSync(join(root, "member"), join(root, "member2")));
  same("check -p member");
  same("clean");
});

/** The same workspace in the dialect. */
function inDialect() {
  const workspace = new Workspace(NEVERMISS);
  workspace.write("member/src/lib.rs", FILES["ws/member/src/lib.rs"].replaceAll("2.0", "0x1p1"));
  workspace.write("../patched/src/lib.rs", "pub const HALF: f32 = 0x1p-1;\n");
  return workspace;
}

test("a package holds lowered text, and the files that Cargo lists in the user's workspace", () => {
  const workspace = inDialect();
  expect(workspace.cargo("package -p member")).toMatchObject({
    status: 101,
    stderr: expect.stringContaining("not yet committed"),
  });
  workspace.commit();
  expect(workspace.cargo("package -p member")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("Verifying"),
  });
  const tar = (...args: string[]) =>
    stdoutOf("tar", ["-f", join(workspace.root, "target/nevermiss/package/member-0.1.0.crate"), ...args]);
  expect(tar("-t").replaceAll("member-0.1.0/", "")).toBe(workspace.cargo("package -p member --list").stdout);
  expect(tar("-t")).toContain(".editorconfig");
  expect(tar("-xO", "member-0.1.0/src/lib.rs")).toBe(FILES["ws/member/src/lib.rs"]);
  expect(tar("-xO", "member-0.1.0/.cargo_vcs_info.json")).toContain(workspace.git("rev-parse", "HEAD").trim());
  expect(workspace.git("status", "--porcelain")).toBe("");
});

test("a file that is saved during a build is in the next one, if not in that", () => {
  const workspace = inDialect();
  const saves = 'std::fs::write("data.txt", "saved").unwrap(); std::fs::copy("next", "src/generated.rs").unwrap();';
  workspace.write("app/build.rs", `fn main() { ${saves} println!("cargo:rerun-if-changed=build.rs"); }`);
  workspace.write("app/src/generated.rs", "pub const SEVEN: f32 = 0x1p0;\n");
  workspace.write("app/next", "pub const SEVEN: f32 = 0x7p0;\n");
  expect(workspace.cargo("run -q -p app").stdout).toContain("[] 7 0.5 saved");
  workspace.write("app/src/generated.rs", "pub const SEVEN: f32 = 0x8p0;\n");
  expect(workspace.cargo("run -q -p app").stdout).toContain("[] 8 0.5 saved");
});

test("a command that a program of the workspace starts, through nevermiss or not, sees lowered text", () => {
  const workspace = inDialect();
  const nested = (words: string[]) =>
    `assert!(std::process::Command::new(${JSON.stringify(words[0])}).args(${JSON.stringify([...words.slice(1), "check", "-p", "member"])}).status().unwrap().success());`;
  workspace.write("app/src/main.rs", `fn main() { ${nested(["cargo"])} ${nested(NEVERMISS)} }`);
  const { status, stderr } = workspace.cargo("run -p app");
  expect([status, stderr.match(/Checking member/g)], stderr).toEqual([0, ["Checking member"]]);
  expect(existsSync(join(workspace.root, "target/nevermiss/nevermiss"))).toBe(false);
});

test("a file in the dialect may be included from `CARGO_MANIFEST_DIR`, and is not built twice for that", () => {
  const workspace = inDialect();
  workspace.write("member/src/table.rs", "pub const EIGHT: f32 = 0x1p3;\n");
  workspace.write("member/src/lib.rs", 'include!(concat!(env!("CARGO_MANIFEST_DIR"), "/src/table.rs"));\n');
  expect(workspace.cargo("check -p member")).toMatchObject({ status: 0, stderr: expect.stringContaining("Checking") });
  expect(workspace.cargo("check -p member").stderr).not.toContain("Checking");
});

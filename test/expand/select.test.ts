import { test } from "vitest";
import { checkDiagnostics } from "../support/analysis";

test("the handlers of `select!` are code, and its patterns take what the futures yield", () => {
  checkDiagnostics(`
enum Cmd { Start, Stop }
async fn next() -> Option<Cmd> { None }
async fn run(cmd: u8, on: bool) {
    let chosen = tokio::select! {
        biased;
        Some(cmd) = next(), if match on { true => true } => { //~ E0004 \`false\`
            match cmd {} //~ E0004 \`Cmd::Start\` \`Cmd::Stop\`
        }
        (_, n) = async { (1, 2u8) } => match n { 0..=254 => on }, //~ E0004 \`u8::MAX\`
        _ = async { loop {} } => false,
        else => match cmd { 1..=255 => true } //~ E0004 \`0_u8\`
    };
    futures::select! {
        cmd = next() => match cmd { Some(_) => {} }, //~ E0004 \`None\`
        complete => match chosen {}, //~ E0004 \`true\` \`false\`
    }
}`);
});

//! Reads Cargo's messages from stdin, as the tools built on `cargo_metadata` do, and prints a line for each. Then it
//! applies their suggestions with `rustfix`: the sure ones, or with `--all` every one. Run it at the workspace's root.
use cargo_metadata::Message;
use rustfix::{Filter, Suggestion};
use std::collections::{BTreeMap, HashSet};
use std::{env, fs, io};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let filter = if env::args().any(|arg| arg == "--all") { Filter::Everything } else { Filter::MachineApplicableOnly };
    let mut by_file: BTreeMap<String, Vec<Suggestion>> = BTreeMap::new();
    for message in Message::parse_stream(io::stdin().lock()) {
        match message? {
            Message::CompilerMessage(found) => {
                let code = found.message.code.as_ref().ok_or("a message has no code")?;
                println!("{} {} {:?} {}", found.package_id, found.target.name, found.message.level, code.code);
                let json = serde_json::to_string(&found.message)?;
                for suggestion in rustfix::get_suggestions_from_json(&json, &HashSet::new(), filter)? {
                    let file = suggestion.solutions[0].replacements[0].snippet.file_name.clone();
                    by_file.entry(file).or_default().push(suggestion);
                }
            }
            Message::BuildFinished(finished) => println!("success: {}", finished.success),
            // What does not parse comes as a line of text.
            other => return Err(format!("not understood: {other:?}").into()),
        }
    }
    for (file, suggestions) in by_file {
        fs::write(&file, rustfix::apply_suggestions(&fs::read_to_string(&file)?, &suggestions)?)?;
    }
    Ok(())
}

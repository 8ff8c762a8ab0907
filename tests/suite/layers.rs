//! Imports point one way between the layers that docs/design.md describes.

use std::fs;
use std::path::Path;

/// Each folder of `src`, and the modules that its code may name beside its own.
const LAYERS: [(&str, &[&str]); 14] = [
    ("engine/semiring", &[]),
    ("engine/graph", &["engine::semiring"]),
    ("engine/expression", &["engine::graph", "engine::semiring"]),
    ("engine/chain", &["engine::expression", "engine::graph"]),
    (
        "engine/propagation",
        &["engine::chain", "engine::expression", "engine::graph", "engine::semiring"],
    ),
    ("engine/automaton", &["engine"]),
    ("io", &["engine::automaton", "engine::semiring", "machine"]),
    ("rewriting", &[]),
    ("proof", &["rewriting"]),
    ("methods/bounds", &["engine::monotone", "engine::semiring", "methods", "proof", "rewriting"]),
    (
        "methods/interpretations",
        &["engine::chain", "engine::graph", "methods", "proof", "rewriting"],
    ),
    ("methods/nontermination", &["methods", "proof", "rewriting"]),
    ("methods/transformations", &["engine::graph", "methods", "proof", "rewriting"]),
    ("prover", &["machine", "methods", "proof", "rewriting"]),
];

/// The paths after `crate::` in the code below a folder, with their files. Comments do not count.
fn paths_in(place: &Path) -> Vec<(String, String)> {
    if let Ok(folder) = fs::read_dir(place) {
        return folder.flat_map(|entry| paths_in(&entry.unwrap().path())).collect();
    }
    let text = fs::read_to_string(place).unwrap();
    let code = text.lines().flat_map(|line| line.split("//").next());
    let paths = code.flat_map(|line| line.split("crate::").skip(1));
    paths.map(|path| (place.display().to_string(), at_home(path))).collect()
}

/// Where a path leads that goes through a re-export of `lib.rs`.
fn at_home(path: &str) -> String {
    let names = path.trim_start_matches('{');
    match names.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap() {
        "semiring" | "Semiring" => "engine::semiring".into(),
        name if name.starts_with(char::is_uppercase) => "engine::automaton".into(),
        _ => names.into(),
    }
}

#[test]
fn each_layer_uses_only_those_below_it() {
    for (folder, allowed) in LAYERS {
        let paths = paths_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(folder));
        let own = folder.replace('/', "::");
        for (file, path) in paths {
            let is_allowed = allowed.iter().chain([&&*own]).any(|module| path.starts_with(module));
            assert!(is_allowed, "{file} uses {path}");
        }
    }
}

//! The commands in the manual print what it says. A line `...` there stands for any further lines.

use std::path::Path;

use super::{Folder, Ran};

#[test]
fn each_console_block_prints_what_it_shows() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let programs = Path::new(env!("CARGO_BIN_EXE_matchbound")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    for page in ["README.md", "docs/tutorial-prover.md", "docs/tutorial-engine.md"] {
        let (text, folder) = (std::fs::read_to_string(root.join(page)).unwrap(), Folder::with(&[]));
        std::os::unix::fs::symlink(root.join("examples"), folder.path("examples")).unwrap();
        let blocks = text.split("```console\n").skip(1).flat_map(|rest| rest.split("```").next());
        let runs: Vec<&str> = blocks.flat_map(|block| block.split("$ ").skip(1)).collect();
        assert!(!runs.is_empty(), "{page}");
        for (line, shown) in runs.iter().map(|run| run.split_once('\n').unwrap()) {
            let ran =
                Ran::of(folder.piped("sh").args(["-c", line]).env("PATH", &path).spawn().unwrap());
            assert_eq!(ran.err, "", "{line}");
            match shown.strip_suffix("...\n") {
                Some(start) => assert!(ran.out.starts_with(start), "{line}:\n{}", ran.out),
                None => assert_eq!(ran.ok(), shown, "{line}"),
            }
        }
    }
}

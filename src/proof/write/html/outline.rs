//! The proof's tree as nested lists of links. A chain of steps is one list, and only a split nests.

use std::collections::HashMap;
use std::io::{self, Write};

use super::escape::Escaped;
use crate::proof::Proof;
use crate::proof::write::{Visit, report};

/// Deeper branches are not indented further. A page has no room, and browsers limit nesting.
const DEEPEST: usize = 8;

pub(super) struct Outline {
    /// The entry of each step.
    entries: Vec<Entry>,
    /// By the number of a problem, the index of the step that meets it.
    steps: HashMap<usize, usize>,
}

struct Entry {
    title: &'static str,
    effect: String,
    /// The number of the problem that the step meets.
    meets: usize,
    position: Position,
}

/// Where a problem stands in the tree.
#[derive(Clone, Copy, Default)]
struct Position {
    /// The number of splits above it.
    depth: usize,
    /// Whether a split has left it.
    starts_branch: bool,
}

impl Outline {
    pub fn new(proof: &Proof) -> io::Result<Self> {
        let mut outline = Outline { entries: Vec::new(), steps: HashMap::new() };
        let mut open: HashMap<usize, Position> = HashMap::new();
        for visit in proof.visits() {
            let Visit { index, step, scene } = visit?;
            let meets = scene.before.number;
            let position = open.remove(&meets).unwrap_or_default();
            let splits = report::unsettled(&scene).count() > 1;
            let depth = DEEPEST.min(position.depth + usize::from(splits));
            for stage in &scene.after {
                open.insert(stage.number, Position { depth, starts_branch: splits });
            }
            let (title, effect) = (step.technique().title, report::effect(&scene));
            outline.entries.push(Entry { title, effect, meets, position });
            outline.steps.insert(meets, index);
        }
        Ok(outline)
    }

    /// The index of the step that meets a problem.
    pub fn step_on(&self, problem: usize) -> Option<usize> {
        self.steps.get(&problem).copied()
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        const END_OF_BRANCH: &str = "</ol></li>";
        if self.entries.is_empty() {
            return Ok(());
        }
        writeln!(out, "<nav><h2>Outline</h2><ol>")?;
        let mut branches = 0;
        for (index, Entry { title, effect, meets, position }) in self.entries.iter().enumerate() {
            while branches + usize::from(position.starts_branch) > position.depth {
                writeln!(out, "{END_OF_BRANCH}")?;
                branches -= 1;
            }
            if position.starts_branch {
                let problem = format!("<a href=\"#problem-{meets}\">Problem {meets}</a>");
                writeln!(out, "<li class=\"branch\">{problem}<ol>")?;
                branches += 1;
            }
            writeln!(
                out,
                "<li><a href=\"#step-{index}\"><b>{index}</b> {}</a> <small>{}</small></li>",
                Escaped(title),
                Escaped(effect),
            )?;
        }
        writeln!(out, "{}</ol></nav>", END_OF_BRANCH.repeat(branches))
    }
}

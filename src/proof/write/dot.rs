//! The match-bound automaton for Graphviz, drawn like the figure in Waldmann's paper.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::Visit;
use crate::proof::steps::match_bounds::{Certificate, Edge, Start, edge_label};
use crate::proof::write::explanation::count;
use crate::proof::write::stage::Stage;
use crate::proof::{Proof, Step};

pub(super) fn write(proof: &Proof, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "digraph proof {{\n  rankdir=LR;")?;
    let mut visits = proof.visits();
    loop {
        match visits.next().transpose()? {
            Some(Visit { step: Step::MatchBounds(certificate), scene, .. }) => {
                break automaton(out, &scene.before, certificate)?;
            }
            Some(_) => {}
            None => break steps(proof, out)?,
        }
    }
    writeln!(out, "}}")
}

/// Circles for states, one arrow for all letters between two of them, and dashes for ε.
fn automaton(out: &mut dyn Write, stage: &Stage, certificate: &Certificate) -> io::Result<()> {
    writeln!(out, "  node [shape=circle, penwidth=1.5];\n  edge [arrowhead=vee];")?;
    let special = if certificate.start == Start::Rfc { "0, 1" } else { "0" };
    writeln!(out, "  {special} [style=filled, fillcolor=lightgrey];")?;
    let mut arrows: BTreeMap<(u32, u32), Vec<String>> = BTreeMap::new();
    for &Edge(from, letter, height, to) in &certificate.edges {
        arrows
            .entry((from, to))
            .or_default()
            .push(format!("{}:{height}", edge_label(stage, letter)));
    }
    for ((from, to), labels) in arrows {
        writeln!(out, "  {from} -> {to} [label=\"{}\", weight=4];", escape(&labels.join(", ")))?;
    }
    certificate
        .epsilon
        .iter()
        .try_for_each(|(from, to)| writeln!(out, "  {from} -> {to} [label=\"ε\", style=dashed];"))
}

/// A box for each problem, and arrows for each step.
fn steps(proof: &Proof, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "  node [shape=box];\n  0 [label=\"{}\"];", proof.verdict)?;
    for visit in proof.visits() {
        let Visit { index, step, scene } = visit?;
        let from = scene.before.number;
        let rules = count(scene.before.system.rules.len(), "rule");
        writeln!(out, "  {from} [label=\"{rules}\"];")?;
        let mut targets: Vec<String> =
            scene.after.iter().map(|stage| stage.number.to_string()).collect();
        if targets.is_empty() {
            targets.push(format!("end{index}"));
        }
        // A later step on a target replaces this label.
        for to in targets {
            writeln!(out, "  {from} -> {to} [label=\"{}\"];", step.kind())?;
            writeln!(out, "  {to} [label=\"{}\"];", proof.verdict)?;
        }
    }
    Ok(())
}

/// A text for a quoted label, in which Graphviz would read backslashes and HTML entities.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

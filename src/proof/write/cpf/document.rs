//! A whole CPF document: the problem, and the XML of each step in the gap that the one before left.

use std::io::{self, ErrorKind, Write};
use std::rc::Rc;

use super::{Context, Piece, Place, Symbols, Version, Xml, symbol};
use crate::proof::write::Visit;
use crate::proof::write::stage::Stage;
use crate::proof::write::walk::first_stage;
use crate::proof::{Proof, Verdict};
use crate::rewriting::Letter;

/// What is yet to be written.
enum Pending {
    Text(String),
    /// The proof of a problem that has a strict rule.
    Proof(Symbols),
}

pub(in crate::proof::write) fn write(
    proof: &Proof,
    version: Version,
    out: &mut dyn Write,
) -> io::Result<()> {
    let relative = proof.problem.system.has_weak_rule();
    let context = Context { version, verdict: proof.verdict, problem: &proof.problem, relative };
    refuse_what_cpf_lacks(proof, context)?;
    let first = first_stage(proof);
    let mut pending = Vec::new();
    postpone(&mut pending, frame(context, &first), std::slice::from_ref(&first));
    let mut visits = proof.visits();
    while let Some(next) = pending.pop() {
        let symbols = match next {
            Pending::Text(text) => {
                out.write_all(text.as_bytes())?;
                continue;
            }
            Pending::Proof(symbols) => symbols,
        };
        let unfinished = || io::Error::new(ErrorKind::InvalidData, "the proof is unfinished");
        let Visit { index, step, scene } = visits.next().ok_or_else(unfinished)??;
        let mut xml = Xml::new(context, symbols);
        step.write_cpf(&scene, &mut xml).map_err(|fault| proof.wrong_step(index, fault))?;
        postpone(&mut pending, xml, &scene.after);
    }
    Ok(())
}

/// Puts the XML of a step on top of the stack. Its gaps are for the problems `remaining`.
fn postpone(pending: &mut Vec<Pending>, xml: Xml, remaining: &[Stage]) {
    let context = xml.context;
    let mut remaining = remaining.iter();
    let mut pieces = Vec::new();
    for piece in xml.into_pieces() {
        match piece {
            Piece::Text(text) => pieces.push(Pending::Text(text)),
            Piece::Subproof(symbols) => match remaining.next() {
                Some(stage) if !stage.system.has_strict_rule() => {
                    let mut settled = Xml::new(context, symbols);
                    settled.no_strict_rule(stage);
                    postpone(&mut pieces, settled, &[]);
                }
                _ => pieces.push(Pending::Proof(symbols)),
            },
        }
    }
    pending.extend(pieces.into_iter().rev());
}

fn refuse_what_cpf_lacks(proof: &Proof, context: Context) -> io::Result<()> {
    let refusal = |what: &str| {
        Err(io::Error::new(ErrorKind::Unsupported, format!("CPF cannot state {what}")))
    };
    if proof.problem.is_on_cycles() {
        return refusal("rewriting on cycles");
    }
    for visit in proof.visits() {
        let Visit { index, step, scene } = visit?;
        let technique = step.technique();
        let place = Place {
            system: &scene.before.system,
            verdict: context.verdict,
            relative: context.relative,
        };
        if !(technique.in_cpf)(&place) {
            return refusal(&format!("step {index} ({})", technique.title));
        }
    }
    Ok(())
}

/// The document, with a gap for the proof.
fn frame<'a>(context: Context<'a>, first: &Stage) -> Xml<'a> {
    let names = context.problem.names.iter().map(|name| symbol(name));
    let mut xml = Xml::new(context, Rc::new((0..).map(Letter).zip(names).collect()));
    let release = env!("CARGO_PKG_VERSION");
    xml.raw("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml.element("certificationProblem", |xml| match context.version {
        Version::Two => {
            input(xml, first);
            xml.leaf("cpfVersion", "2.1");
            xml.element("proof", Xml::subproof);
            let tool = format!("<tool><name>matchbound</name><version>{release}</version></tool>");
            xml.element("origin", |xml| xml.leaf("proofOrigin", tool));
        }
        Version::Three => {
            xml.leaf("cpfVersion", "3.0");
            xml.raw("<lookupTables/>");
            input(xml, first);
            xml.leaf("property", "<termination/>");
            xml.leaf("answer", if context.verdict == Verdict::Yes { "<yes/>" } else { "<no/>" });
            xml.element("proof", Xml::subproof);
            let tool = format!("<toolInfo>matchbound {release}</toolInfo>");
            xml.element("metaInformation", |xml| xml.leaf("toolInfos", tool));
        }
    });
    xml.raw('\n');
    xml
}

/// The problem under full rewriting, whose termination implies that under any strategy.
fn input(xml: &mut Xml, first: &Stage) {
    xml.element("input", |xml| {
        xml.element("trsInput", |xml| match xml.context.relative {
            true => xml.rules_apart(["trs", "relativeRules"], first, &first.indices()),
            false => xml.rules("trs", first, first.indices()),
        });
    });
}

//! The XML of one step, with gaps for the proofs of the problems that it leaves.

use std::collections::HashMap;
use std::fmt::{Display, Write};
use std::rc::Rc;

use super::Version;
use crate::proof::Verdict;
use crate::proof::write::stage::Stage;
use crate::rewriting::{Letter, Problem, Rule};

/// The element that names each letter.
pub(crate) type Symbols = Rc<HashMap<Letter, String>>;

/// What is the same throughout a document.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub version: Version,
    pub verdict: Verdict,
    pub problem: &'a Problem,
    /// Whether the problem has weak rules.
    pub relative: bool,
}

pub(crate) enum Piece {
    Text(String),
    /// The proof of the next problem that remains, whose letters have these symbols.
    Subproof(Symbols),
}

/// A part of a document, in memory.
pub(crate) struct Xml<'a> {
    pub context: Context<'a>,
    /// The element for each letter. A step that makes new letters replaces these, before it writes
    /// them.
    pub symbols: Symbols,
    pieces: Vec<Piece>,
    text: String,
}

/// The element for a name from the user's file.
///
/// CeTA 3 decodes no entities, and compares names with the problem file's. So only what XML cannot
/// do without is escaped: a prime stays a prime.
pub(crate) fn symbol(name: &str) -> String {
    format!("<name>{}</name>", escaped(name))
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace("]]>", "]]&gt;")
}

impl<'a> Xml<'a> {
    pub fn new(context: Context<'a>, symbols: Symbols) -> Self {
        Xml { context, symbols, pieces: Vec::new(), text: String::new() }
    }

    pub fn into_pieces(mut self) -> Vec<Piece> {
        self.pieces.push(Piece::Text(self.text));
        self.pieces
    }

    pub fn is_version_2(&self) -> bool {
        self.context.version == Version::Two
    }

    /// Adds markup as it is.
    pub fn raw(&mut self, markup: impl Display) {
        // Writing to a string cannot fail.
        let _ = write!(self.text, "{markup}");
    }

    pub fn element<T>(&mut self, tag: &str, content: impl FnOnce(&mut Self) -> T) -> T {
        self.raw(format_args!("<{tag}>"));
        let result = content(self);
        self.raw(format_args!("</{tag}>"));
        result
    }

    /// An element whose content is markup.
    pub fn leaf(&mut self, tag: &str, markup: impl Display) {
        self.element(tag, |xml| xml.raw(markup));
    }

    /// An element that version 3 does without. Its content is in both versions.
    pub fn wrapper<T>(&mut self, tag: &str, content: impl FnOnce(&mut Self) -> T) -> T {
        if self.is_version_2() { self.element(tag, content) } else { content(self) }
    }

    /// The element `tag` of a step, inside the one for the kind of proof that `stage` needs.
    pub fn step<T>(&mut self, stage: &Stage, tag: &str, content: impl FnOnce(&mut Self) -> T) -> T {
        let Context { verdict, relative, .. } = self.context;
        let proof = match verdict {
            Verdict::Yes if stage.system.is_pairs() => "dpProof",
            Verdict::Yes if relative && self.is_version_2() => "relativeTerminationProof",
            Verdict::Yes => "trsTerminationProof",
            Verdict::No if relative => "relativeNonterminationProof",
            Verdict::No => "trsNonterminationProof",
        };
        self.raw('\n');
        self.element(proof, |xml| xml.element(tag, content))
    }

    /// The proof of a problem that has no strict rule.
    pub fn no_strict_rule(&mut self, stage: &Stage) {
        let tag = if stage.system.is_pairs() { "pIsEmpty" } else { "rIsEmpty" };
        self.step(stage, tag, |_| ());
    }

    /// The step from `before` to `closed`, in which some rules have each letter in front.
    pub fn context_closure<T>(
        &mut self,
        before: &Stage,
        closed: &Stage,
        proof: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.step(before, "flatContextClosure", |xml| {
            xml.element("flatContexts", |xml| {
                for letter in before.system.used_letters() {
                    xml.hole_after(&[letter]);
                }
            });
            xml.system(closed);
            proof(xml)
        })
    }

    /// Leaves a gap for the proof of the next problem that remains.
    pub fn subproof(&mut self) {
        self.pieces.push(Piece::Text(std::mem::take(&mut self.text)));
        self.pieces.push(Piece::Subproof(self.symbols.clone()));
    }

    pub fn letter(&mut self, letter: Letter) {
        self.text.push_str(&self.symbols[&letter]);
    }

    /// The variable of the rule at an index of a stage. CeTA 3 tells rules apart by it.
    pub fn variable(&self, stage: &Stage, index: usize) -> String {
        let name = self.context.problem.variable(stage.labels[index].ancestor);
        format!("<var>{}</var>", escaped(name))
    }

    /// The term of a word, with the element `variable` at its end.
    pub fn term(&mut self, word: &[Letter], variable: &str) {
        let (open, close) =
            if self.is_version_2() { ("<arg>", "</arg></funapp>") } else { ("", "</funapp>") };
        for &letter in word {
            self.text.push_str("<funapp>");
            self.letter(letter);
            self.text.push_str(open);
        }
        self.text.push_str(variable);
        self.text.push_str(&close.repeat(word.len()));
    }

    /// The context of a word: its term, with a hole at its end.
    pub fn hole_after(&mut self, word: &[Letter]) {
        for &letter in word {
            self.raw("<funContext>");
            self.letter(letter);
            self.raw("<before/>");
        }
        self.raw("<box/>");
        self.raw("<after/></funContext>".repeat(word.len()));
    }

    pub fn rule(&mut self, rule: &Rule, variable: &str) {
        self.element("rule", |xml| {
            xml.wrapper("lhs", |xml| xml.term(&rule.lhs, variable));
            xml.wrapper("rhs", |xml| xml.term(&rule.rhs, variable));
        });
        self.raw('\n');
    }

    /// The rules at some indices of a stage, inside the element `tag`.
    pub fn rules(&mut self, tag: &str, stage: &Stage, indices: impl IntoIterator<Item = usize>) {
        self.element(tag, |xml| {
            xml.element("rules", |xml| {
                for index in indices {
                    xml.rule(&stage.system.rules[index], &xml.variable(stage, index));
                }
            });
        });
    }

    /// Those of the rules at `indices` that are strict, and then those that are weak, inside the
    /// two elements `tags`.
    pub fn rules_apart(&mut self, tags: [&str; 2], stage: &Stage, indices: &[usize]) {
        let (weak, strict): (Vec<usize>, Vec<usize>) =
            indices.iter().partition(|&&index| stage.system.rules[index].weak);
        self.rules(tags[0], stage, strict);
        self.rules(tags[1], stage, weak);
    }

    /// Rules of a problem about strings. The weak ones of a relative problem stand apart, except in
    /// a YES of version 3.
    pub fn trs(&mut self, stage: &Stage, indices: &[usize]) {
        let Context { relative, verdict, .. } = self.context;
        if relative && (self.is_version_2() || verdict == Verdict::No) {
            self.rules_apart(["trs", "trs"], stage, indices);
        } else {
            self.rules("trs", stage, indices.iter().copied());
        }
    }

    /// All rules of a problem about strings.
    pub fn system(&mut self, stage: &Stage) {
        self.trs(stage, &stage.indices());
    }
}

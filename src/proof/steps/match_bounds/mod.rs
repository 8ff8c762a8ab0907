//! Match-bounds: an automaton shows that no letter is rewritten more than a bounded number of
//! generations deep.
//!
//! Give each letter a *height*, 0 at first. A rewrite gives the letters of its right side one more
//! than the lowest height in its left side. Under `aa -> aba`, heights never pass 2.
//!
//! **Why it is sound.** Each string of a derivation has a path in the automaton: the first one by
//! the start automaton, and each next one by replacing the path of a left side by that of the right
//! side, which is higher than its lowest edge. So the multiset of the path's distances to the bound
//! falls with each rewrite, which cannot go on forever. The flower has all strings. Right sides of
//! forward closures are enough on strings, by a theorem of Dershowitz.

mod check;
mod exact;

use super::prelude::*;
use crate::proof::write::explanation::{Arrow, Node, Picture};
pub(super) use check::Demands;
pub(crate) use exact::{EdgesBySource, with_exact_heights};

pub(crate) static FLOWER_BOUNDS: Technique = Technique {
    title: "match-bounds",
    source: "Geser, Hofbauer and Waldmann, Match-Bounded String Rewriting Systems, AAECC 2004",
    version: Version::One,
    keeps: Keeps::Yes,
    needs: &[conditions::no_weak_rule, conditions::no_empty_lhs],
    in_cpf: cpf::on_strings,
};

pub(crate) static RFC_BOUNDS: Technique = Technique {
    title: "RFC match-bounds",
    needs: &[conditions::not_on_cycles, conditions::no_weak_rule, conditions::no_empty_lhs],
    in_cpf: cpf::never,
    ..FLOWER_BOUNDS
};

/// The language that a certificate starts from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Start {
    /// All strings: state 0 has a loop at height 0 for each letter that occurs in a rule.
    Flower,
    /// Right-hand sides of forward closures: each right-hand side has a path from state 0 to
    /// state 1, which has a loop at height 0 for the end marker. The marker is the letter after
    /// the last one of the alphabet.
    Rfc,
}

/// An edge: its source, letter, height and target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Edge(pub u32, pub Letter, pub u32, pub u32);

/// An automaton in which each path of a left side has a higher path of the right side beside it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Certificate {
    pub start: Start,
    /// The height of the highest edge.
    pub bound: u32,
    /// The states are the numbers below this one.
    pub states: u32,
    pub edges: Vec<Edge>,
    /// The ε-edges. They need not be transitively closed.
    pub epsilon: Vec<(u32, u32)>,
}

impl Check for Certificate {
    fn technique(&self) -> &'static Technique {
        match self.start {
            Start::Flower => &FLOWER_BOUNDS,
            Start::Rfc => &RFC_BOUNDS,
        }
    }

    fn check(&self, system: &System, meter: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        let remaining = self.remaining(system, meter)?;
        self.check_paths(system, Demands { cap: u32::MAX, overhang_height: 1 }, meter)?;
        Ok(remaining)
    }

    fn remaining(&self, system: &System, _: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        self.check_form(system)?;
        Ok(vec![Remainder::in_place(system.rewritten(Vec::new()))])
    }
}

fn greatest_height(edges: &[Edge]) -> u32 {
    edges.iter().map(|&Edge(_, _, height, _)| height).max().unwrap_or(0)
}

/// The name of a letter of a certificate, which may be the end marker.
pub(crate) fn edge_label(stage: &Stage, letter: Letter) -> String {
    if letter.0 == stage.system.letters { "⊣".into() } else { stage.letter(letter) }
}

impl Explain for Certificate {
    fn explain(&self, Scene { before, .. }: &Scene, page: &mut Explanation) {
        let Certificate { start, bound, .. } = self;
        page.say(match start {
            Start::Flower => format!(
                "The rules have match-bound {bound}, on all strings (the flower at state 0)."
            ),
            Start::Rfc => format!(
                "The rules have RFC match-bound {bound}, on right sides of forward closures (from \
                 state 0 to state 1, with the end marker ⊣)."
            ),
        });
        page.say(format!(
            "The automaton has {}. Beside each path of a left side it has a higher path of the \
             right side.",
            self.size()
        ));
        self.draw(before, page);
    }
}

impl Certificate {
    pub fn new(start: Start, states: u32, edges: Vec<Edge>, epsilon: Vec<(u32, u32)>) -> Self {
        Certificate { start, bound: greatest_height(&edges), states, edges, epsilon }
    }

    /// The automaton's size in words, such as `7 states, 8 edges and 1 ε-edge`.
    pub(super) fn size(&self) -> String {
        format!(
            "{}, {} and {}",
            count(self.states as usize, "state"),
            count(self.edges.len(), "edge"),
            count(self.epsilon.len(), "ε-edge"),
        )
    }

    /// Adds a picture, if the automaton is small.
    pub(super) fn draw(&self, before: &Stage, page: &mut Explanation) {
        let Certificate { start, states, edges, epsilon, .. } = self;
        if !Picture::fits(*states as usize, edges.len() + epsilon.len()) {
            return;
        }
        let starts = if *start == Start::Rfc { 2 } else { 1 };
        let node = |state: u32| Node { label: state.to_string(), highlighted: state < starts };
        let mut arrows = Vec::new();
        for &Edge(from, letter, height, to) in edges {
            let label = format!("{}:{height}", edge_label(before, letter));
            arrows.push(Arrow { from: from as usize, to: to as usize, label, dashed: false });
        }
        for &(from, to) in epsilon {
            let label = "ε".into();
            arrows.push(Arrow { from: from as usize, to: to as usize, label, dashed: true });
        }
        page.picture(Picture { nodes: (0..*states).map(node).collect(), arrows });
    }
}

impl Cpf for Certificate {
    fn write_cpf(&self, Scene { before, .. }: &Scene, xml: &mut Xml) -> Result<(), Fault> {
        const FINAL: &str = "<finalStates><state>0</state></finalStates>";
        let exact = exact::with_exact_heights(&before.system, self, &mut Meter::endless())?;
        xml.step(before, "bounds", |xml| {
            xml.leaf("type", "<match/>");
            xml.leaf("bound", exact.bound);
            xml.raw(FINAL);
            xml.element("treeAutomaton", |xml| {
                xml.raw(FINAL);
                xml.element("transitions", |xml| write_transitions(xml, &exact));
            });
        });
        Ok(())
    }
}

/// Writes the edges. A tree automaton reads a string from its end, so each edge is turned round.
fn write_transitions(xml: &mut Xml, certificate: &Certificate) {
    let transition = |symbol: &str, from: u32, to: u32| {
        format!(
            "<transition><lhs>{symbol}<state>{to}</state></lhs><rhs><state>{from}</state></rhs>\
             </transition>\n"
        )
    };
    for &Edge(from, letter, height, to) in &certificate.edges {
        // An edge for a letter that occurs in no rule is of no use to CeTA.
        if let Some(symbol) = xml.symbols.get(&letter) {
            xml.raw(transition(&format!("{symbol}<height>{height}</height>"), from, to));
        }
    }
    for &(from, to) in &certificate.epsilon {
        xml.raw(transition("", from, to));
    }
}

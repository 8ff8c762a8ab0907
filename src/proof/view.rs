//! A proof's steps as data, for programs that show or analyse them.

use std::collections::BTreeMap;

use super::steps::match_bounds::{Certificate, Edge, Start};
use super::write::stage::{Scene, Stage};
use super::{Proof, Rejection, Step};
use crate::rewriting::{Letter, NamedRule};

/// One step of a [`Proof`]: a technique, applied to one problem.
///
/// Letters are named as in the written proof. So a letter that an earlier step made has a name
/// such as `a♯` or `[a b]`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProofStep {
    /// The kind of step, as the JSON format names it, such as `match-bounds`.
    pub kind: &'static str,
    /// The technique's name for people, such as `RFC match-bounds`.
    pub title: &'static str,
    /// Where the technique was published.
    pub source: &'static str,
    /// The index of the earlier step that left this step's problem. The first step has none.
    pub parent: Option<usize>,
    /// The rules of the problem that the step is applied to.
    pub rules: Vec<NamedRule<String>>,
    /// Whether the strict ones among `rules` are dependency pairs.
    pub on_pairs: bool,
    /// Those of `rules` that are in none of the problems that the step leaves, in any form. It is
    /// empty if the step leaves no problem, as a loop does.
    pub removed: Vec<NamedRule<String>>,
    /// The automaton of a step of the kind `match-bounds` or `capped-match-bounds`.
    pub automaton: Option<MatchAutomaton>,
}

/// An automaton whose edges have heights, and that is closed under rewriting: beside each path of a
/// left side it has a higher path of the right side, or one at the cap.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MatchAutomaton {
    /// The greatest height of an edge. Without a cap, this is the match-bound.
    pub bound: u32,
    /// The height at which right sides stop rising, in a step of the kind `capped-match-bounds`.
    pub cap: Option<u32>,
    /// If true, the paths from state 0 to state 1 cover the right sides of forward closures (RFC).
    /// If false, the paths from state 0 to itself cover all strings.
    pub forward_closures: bool,
    /// The number of states, which are numbered from 0.
    pub states: u32,
    /// The edges that have a letter. RFC's end marker, a loop at state 1, is left out.
    pub edges: Vec<MatchEdge>,
    /// The source and the target of each ε-edge.
    pub epsilon_edges: Vec<(u32, u32)>,
}

/// An edge of a [`MatchAutomaton`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MatchEdge {
    /// The state that the edge leaves.
    pub from: u32,
    /// The name of the edge's letter.
    pub letter: String,
    /// The edge's height: about how many generations of rewrites have made its letter.
    pub height: u32,
    /// The state that the edge enters.
    pub to: u32,
}

impl Proof {
    /// The tree of steps in preorder: each step comes before the steps for the problems that it
    /// leaves. Each takes about as long as writing it does.
    ///
    /// This does not check the proof. But if a step of an unchecked proof does not fit its problem,
    /// it gives an error, which is the last item.
    ///
    /// ```
    /// use matchbound::prover::{Method, Prover};
    /// use matchbound::rewriting::Problem;
    ///
    /// let problem = Problem::read_with_warnings(b"aa -> aba", |warning| eprintln!("{warning}"))?;
    /// let outcome = Prover::new().method(Method::Bounds).threads(1).prove(&problem);
    /// let proof = outcome.proof().expect("the rule is match-bounded");
    /// assert_eq!(proof.match_bound(), Some(2));
    ///
    /// let step = proof.steps().last().unwrap()?;
    /// assert_eq!(step.kind, "match-bounds");
    /// assert_eq!(step.removed[0].rhs, ["a", "b", "a"]);
    /// assert!(step.automaton.unwrap().edges.iter().any(|edge| edge.height == 2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn steps(&self) -> impl Iterator<Item = Result<ProofStep, Rejection>> {
        // For the number of each open problem, the index of the step that left it.
        let mut parents = BTreeMap::new();
        self.scenes().enumerate().map(move |(index, scene)| {
            let scene = scene?;
            parents.extend(scene.after.iter().map(|stage| (stage.number, index)));
            Ok(view(&self.steps[index], &scene, parents.remove(&scene.before.number)))
        })
    }

    /// The match-bound of the proof's step of the kind `match-bounds`, or the greatest if it has
    /// several. The bound is for the rules that earlier steps have left. Linear time in the steps.
    pub fn match_bound(&self) -> Option<u32> {
        let bound = |step: &Step| match step {
            Step::MatchBounds(certificate) => Some(certificate.bound),
            _ => None,
        };
        self.steps.iter().filter_map(bound).max()
    }
}

fn view(step: &Step, scene: &Scene, parent: Option<usize>) -> ProofStep {
    let stage = &scene.before;
    let names = |word: &[Letter]| word.iter().map(|&letter| stage.letter(letter)).collect();
    let named = |index: usize| {
        let rule = &stage.system.rules[index];
        NamedRule { lhs: names(&rule.lhs), rhs: names(&rule.rhs), weak: rule.weak }
    };
    ProofStep {
        kind: step.kind(),
        title: step.technique().title,
        source: step.technique().source,
        parent,
        rules: stage.indices().into_iter().map(named).collect(),
        on_pairs: stage.system.is_pairs(),
        removed: scene.removed().into_iter().map(named).collect(),
        automaton: match step {
            Step::MatchBounds(certificate) => Some(automaton(certificate, None, stage)),
            Step::CappedBounds(step) => Some(automaton(&step.automaton, Some(step.cap), stage)),
            _ => None,
        },
    }
}

fn automaton(certificate: &Certificate, cap: Option<u32>, stage: &Stage) -> MatchAutomaton {
    let edge = |&Edge(from, letter, height, to): &Edge| {
        let is_marker = letter.0 == stage.system.letters;
        (!is_marker).then(|| MatchEdge { from, letter: stage.letter(letter), height, to })
    };
    MatchAutomaton {
        bound: certificate.bound,
        cap,
        forward_closures: certificate.start == Start::Rfc,
        states: certificate.states,
        edges: certificate.edges.iter().filter_map(edge).collect(),
        epsilon_edges: certificate.epsilon.clone(),
    }
}

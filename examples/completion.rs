//! Algorithm 2 of Waldmann's paper, as it is stated there, on the public API alone.
//!
//! ```sh
//! cargo run --example completion -- 'aabb->bbbaaa'
//! ```
//!
//! The prover's own completion stores far less, and never scans. This one is for reading.

use matchbound::semiring::{Cancelling, Located};
use matchbound::{Automaton, Directions, NodeId, Semiring, StaleHandle, ViewId};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Label {
    /// The paper's λ, with a loop on each state.
    Epsilon,
    Letter(char),
    /// `←c`, which cancels a `c` before it.
    After(char),
    /// `→c`, which cancels a `c` after it.
    Before(char),
}

type Weight = Located<Cancelling, (NodeId, NodeId)>;

struct Completion {
    graph: Automaton<Label, Weight>,
    bound: u32,
}

impl Completion {
    fn add_state(&mut self) -> Result<NodeId, StaleHandle> {
        let state = self.graph.add_node();
        self.graph.add_edge(state, Label::Epsilon, state, Weight::one()).map(|_| state)
    }

    /// A path over fresh states, or an ε-edge if it is empty.
    fn add_path(
        &mut self,
        mut from: NodeId,
        path: &[(Label, u32)],
        end: NodeId,
    ) -> Result<(), StaleHandle> {
        let path = if path.is_empty() { &[(Label::Epsilon, 0)] } else { path };
        for (index, &(label, height)) in path.iter().enumerate() {
            let to = if index + 1 == path.len() { end } else { self.add_state()? };
            let weight = match label {
                Label::Epsilon => Weight::one(),
                Label::Letter(_) => Weight::letter(Cancelling::Height(height), (from, to)),
                Label::After(_) => Weight::silent(Cancelling::After(height)),
                Label::Before(_) => Weight::silent(Cancelling::Before(height)),
            };
            self.graph.add_edge(from, label, to, weight)?;
            (from, self.bound) = (to, self.bound.max(height));
        }
        Ok(())
    }

    /// TRANSITIVE and INVERSE: each entry of these words gets an ε-edge. Tells whether one was new.
    fn add_epsilons(&mut self, words: &[ViewId]) -> Result<bool, StaleHandle> {
        let edges = self.graph.edge_count();
        for &word in words {
            let entries: Vec<_> = self.graph.entries(word)?.collect();
            self.graph.batch(|batch| {
                entries.into_iter().try_for_each(|(p, q, _)| {
                    batch.add_edge(p, Label::Epsilon, q, Weight::one()).map(drop)
                })
            })?;
        }
        Ok(self.graph.edge_count() > edges)
    }

    /// REWRITE, for one path of the left side that has no higher path of the right side.
    fn rewrite(&mut self, (lhs, rhs): (&str, &str), words: &[ViewId]) -> Result<bool, StaleHandle> {
        let is_violated = |(p, q, left): &(NodeId, NodeId, Weight)| {
            let right = self.graph.weight(words[1], *p, *q).unwrap_or(Weight::zero());
            left.weight().plus(right.weight()) == *left.weight()
        };
        let Some((_, _, left)) = self.graph.entries(words[0])?.find(is_violated) else {
            return Ok(false);
        };
        let (Some((&(from, to), offset)), &Cancelling::Height(height)) =
            (left.lowest(), left.weight())
        else {
            unreachable!("a left side has a letter, and so a lowest edge");
        };
        let lhs: Vec<char> = lhs.chars().collect();
        let (s, t) = (&lhs[..offset as usize], &lhs[offset as usize + 1..]);
        let path: Vec<_> = (s.iter().rev().map(|&c| (Label::After(c), height)))
            .chain(rhs.chars().map(|c| (Label::Letter(c), height + 1)))
            .chain(t.iter().rev().map(|&c| (Label::Before(c), height)))
            .collect();
        self.add_path(from, &path, to).map(|()| true)
    }
}

/// The match-bound and the number of states, unless one passes `limit`. No left side is empty.
fn complete(rules: &[(&str, &str)], limit: usize) -> Result<Option<(u32, usize)>, StaleHandle> {
    use Label::{After, Before, Epsilon, Letter};
    let mut completion = Completion { graph: Automaton::new(), bound: 0 };
    let (flower, mut silent) = (completion.add_state()?, vec![vec![Epsilon, Epsilon]]);
    for c in rules.iter().flat_map(|(lhs, rhs)| lhs.chars().chain(rhs.chars())) {
        completion.add_path(flower, &[(Letter(c), 0)], flower)?;
        silent.extend([vec![Before(c), Epsilon, Letter(c)], vec![Letter(c), Epsilon, After(c)]]);
    }
    let padded = |side: &str| {
        side.chars().flat_map(|c| [Epsilon, Letter(c)]).chain([Epsilon]).collect::<Vec<_>>()
    };
    let silent = completion.graph.add_words(silent, Directions::Forward);
    let sides = rules.iter().flat_map(|(lhs, rhs)| [padded(lhs), padded(rhs)]);
    let sides = completion.graph.add_words(sides, Directions::Forward);
    // Under `a -> a` the heights rise without any new state.
    'search: while completion.graph.node_count().max(completion.bound as usize) <= limit {
        while completion.add_epsilons(&silent)? {}
        for (&rule, words) in rules.iter().zip(sides.chunks(2)) {
            if completion.rewrite(rule, words)? {
                continue 'search;
            }
        }
        return Ok(Some((completion.bound, completion.graph.node_count())));
    }
    Ok(None)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::env::args().nth(1).unwrap_or("aa->aba".into()).replace(' ', "");
    let rules =
        text.split(',').map(|rule| rule.split_once("->").filter(|(lhs, _)| !lhs.is_empty()));
    let rules: Vec<_> =
        rules.collect::<Option<_>>().ok_or("expected rules such as 'aa->aba,b->'")?;
    match complete(&rules, 1000)? {
        Some((bound, states)) => println!("YES\nmatch-bound {bound}, with {states} states"),
        None => println!("MAYBE\nthe automaton has passed 1000 states or the height 1000"),
    }
    Ok(())
}

#[cfg(all(test, feature = "prover"))]
mod tests {
    use matchbound::proof::Proof;
    use matchbound::prover::{Method, Prover};
    use matchbound::rewriting::Problem;

    use super::complete;

    #[test]
    fn it_gives_the_figure_of_the_paper() {
        assert_eq!(complete(&[("aa", "aba")], 100), Ok(Some((2, 7))));
    }

    #[test]
    fn it_gives_up_where_only_the_heights_grow() {
        assert_eq!(complete(&[("a", "a")], 100), Ok(None));
    }

    /// The two need different numbers of states, so where one ends early the other gets more room.
    #[test]
    fn its_verdicts_and_bounds_are_the_provers() {
        let (mut random, mut bounds) = (fastrand::Rng::with_seed(2), Vec::new());
        for _ in 0..100 {
            let mut word = |least| {
                (0..random.usize(least..4)).map(|_| random.char('a'..='c')).collect::<String>()
            };
            let [l, r, s, t] = [word(1), word(0), word(2), word(0)];
            let rules = format!("{l} -> {r}, {s} -> {t}");
            let problem =
                Problem::read_with_warnings(rules.as_bytes(), |it| panic!("{it}")).unwrap();
            let prover = Prover::new().method(Method::Bounds).threads(1);
            let provers = |limit| {
                prover
                    .clone()
                    .max_states(limit)
                    .prove(&problem)
                    .proof()
                    .and_then(Proof::match_bound)
            };
            let ours = |limit| Some(complete(&[(&l, &r), (&s, &t)], limit).unwrap()?.0);
            if let Some(bound) = ours(15) {
                assert_eq!(provers(400), Some(bound), "{problem}");
                bounds.push(bound);
            } else if let Some(bound) = provers(15) {
                assert_eq!(ours(400), Some(bound), "{problem}");
                bounds.push(bound);
            }
        }
        assert!((20..90).contains(&bounds.len()), "both verdicts occur, but YES has {bounds:?}");
        assert!((1..=3).all(|bound| bounds.contains(&bound)), "the bounds vary: {bounds:?}");
    }
}

//! Expressions in, slots out, in an order that keeps the slots small.
//!
//! Each slot is computed as soon as it is chosen, so later choices know its size. A sequence starts
//! at its part with the fewest entries, and grows outwards: by products over the parts without a
//! star, and by closures over those with one. A view with anchors starts at those, and is one closure.
//!
//! An intersection or a difference is a slot of its own, which the path around it takes like a label.
//! Anchors restrict its operands if it stands at their end of the path. Anywhere else, it is computed
//! between all pairs of nodes.

use alloc::collections::BTreeSet;
use alloc::{vec, vec::Vec};

use super::Automaton;
use super::compact::Repetition;
use super::registry::Anchors;
use crate::Semiring;
use crate::engine::chain::{Chain, Closure, Products, Source, Step, plan_words};
use crate::engine::expression::{Combination, Tree};
use crate::engine::graph::{Arena, Direction, Slot};
use crate::engine::propagation::{Engine, Halt};

pub(super) struct Planner<'a, W> {
    engine: &'a mut Engine<W>,
    arena: &'a Arena,
    identity: &'a mut Option<Slot>,
    /// The slots that it has made or read, whose directions may be too few or too many.
    touched: BTreeSet<Slot>,
}

/// A part of a sequence.
enum Part {
    /// A part that neither repeats nor skips, and so is worth storing between all nodes.
    Stored(Slot),
    /// A part that is followed only from where its neighbours lead.
    Walked(Tree<Slot>),
}

impl<'a, W: Semiring> Planner<'a, W> {
    pub fn new<L>(graph: &'a mut Automaton<L, W>) -> Self {
        let Automaton { engine, arena, identity, .. } = graph;
        Planner { engine, arena, identity, touched: BTreeSet::new() }
    }

    /// The slots that have to be [stored or freed](Engine::store_or_free).
    pub fn finish(self) -> BTreeSet<Slot> {
        self.engine.chain.seal();
        self.touched
    }

    pub fn view(&mut self, tree: Tree<Slot>, anchors: Anchors) -> Result<Slot, Halt> {
        match (anchors.sources, anchors.targets) {
            (None, None) => match Repetition::of::<W>(&tree) {
                Some(parts) if W::IS_BOOLEAN && self.engine.is_dense(&tree, &mut 0) => {
                    self.reachability(parts)
                }
                _ => self.slot(tree),
            },
            (Some(sources), None) => self.anchored(sources, tree, Direction::Forward),
            (None, Some(targets)) => self.anchored(targets, tree, Direction::Backward),
            (Some(sources), Some(targets)) => {
                let has_fewer_targets = self.engine.len_of(targets) < self.engine.len_of(sources);
                let direction =
                    if has_fewer_targets { Direction::Backward } else { Direction::Forward };
                let (near, far) = direction.order(sources, targets);
                let (left, right) = direction.order(self.anchored(near, tree, direction)?, far);
                self.multiply(left, right)
            }
        }
    }

    /// The slot of a tree from `anchors` in this direction.
    fn anchored(
        &mut self,
        anchors: Slot,
        tree: Tree<Slot>,
        direction: Direction,
    ) -> Result<Slot, Halt> {
        let nearest = |parts: &[Tree<Slot>]| direction.order(0, parts.len().saturating_sub(1)).0;
        match tree {
            Tree::Combine(combination, operands) => {
                let [left, right] = *operands;
                let left = self.anchored(anchors, left, direction)?;
                let right = self.anchored(anchors, right, direction)?;
                self.combine(combination, left, right)
            }
            Tree::Choice(terms) if terms.iter().any(Tree::combines) => {
                let term = |tree| {
                    Ok(Tree::Label(self.anchored(anchors, tree, direction)?, Direction::Forward))
                };
                let terms = terms.into_iter().map(term).collect::<Result<_, _>>()?;
                self.sum(terms)
            }
            Tree::Sequence(mut parts) if parts.get(nearest(&parts)).is_some_and(Tree::combines) => {
                let seed = self.anchored(anchors, parts.remove(nearest(&parts)), direction)?;
                self.follow(seed, Tree::Sequence(parts), direction)
            }
            _ => self.follow(anchors, tree, direction),
        }
    }

    /// The slot of a tree between all pairs of nodes.
    fn slot(&mut self, tree: Tree<Slot>) -> Result<Slot, Halt> {
        match tree {
            Tree::Label(label, Direction::Forward) => Ok(label),
            Tree::Label(..) | Tree::AnyExcept(..) => self.sum(vec![tree]),
            Tree::Choice(terms) => self.sum(terms),
            Tree::Combine(combination, operands) => {
                let [left, right] = *operands;
                let (left, right) = (self.slot(left)?, self.slot(right)?);
                self.combine(combination, left, right)
            }
            Tree::Sequence(_) | Tree::Star(_) | Tree::Plus(_) | Tree::UpTo(..) => {
                self.sequence(tree)
            }
        }
    }

    fn combine(&mut self, combination: Combination, left: Slot, right: Slot) -> Result<Slot, Halt> {
        let slot = self.engine.combination(combination, left, right)?;
        self.touched.extend([left, right, slot]);
        Ok(slot)
    }

    /// Computes each intersection and difference in a tree, and puts its slot in its place.
    fn store_combinations(&mut self, tree: &mut Tree<Slot>) -> Result<(), Halt> {
        if let Tree::Combine(..) = tree {
            *tree = Tree::Label(self.slot(tree.clone())?, Direction::Forward);
        }
        tree.parts_mut().iter_mut().try_for_each(|part| self.store_combinations(part))
    }

    fn reachability(&mut self, repetition: Repetition) -> Result<Slot, Halt> {
        let mut steps = self.steps(repetition.terms)?;
        if repetition.has_empty_path {
            steps.push(Step {
                source: Source::Slot(self.identity()?),
                direction: Direction::Forward,
            });
        }
        self.engine.reachability(steps)
    }

    /// One step for each of these trees: by its label, or else by its slot.
    fn steps(&mut self, trees: Vec<Tree<Slot>>) -> Result<Vec<Step>, Halt> {
        let step = |tree| match Step::of(&tree) {
            Some(step) => Ok(step),
            None => {
                Ok(Step { source: Source::Slot(self.slot(tree)?), direction: Direction::Forward })
            }
        };
        trees.into_iter().map(step).collect()
    }

    fn sum(&mut self, terms: Vec<Tree<Slot>>) -> Result<Slot, Halt> {
        let steps = self.steps(terms)?;
        let sum = self.engine.sum(steps)?;
        self.touched.insert(sum);
        Ok(sum)
    }

    fn sequence(&mut self, mut tree: Tree<Slot>) -> Result<Slot, Halt> {
        self.store_combinations(&mut tree)?;
        let mut parts = Vec::new();
        self.split(tree, &mut parts)?;
        let size = |(index, part): (usize, &Part)| match part {
            Part::Stored(slot) => Some((self.engine.len_of(*slot), index)),
            Part::Walked(_) => None,
        };
        let Some((_, rarest)) = parts.iter().enumerate().filter_map(size).min() else {
            let identity = self.identity()?;
            return self.grow(vec![identity], parts, Direction::Forward);
        };
        // The stored parts around the rarest are one word, whose order is for `plan_words` to choose.
        let is_walked = |part: &Part| matches!(part, Part::Walked(_));
        let start = parts[..rarest].iter().rposition(is_walked).map_or(0, |walked| walked + 1);
        let onward = parts.split_off(start);
        let middle = self.grow(Vec::new(), onward, Direction::Forward)?;
        parts.reverse();
        self.grow(vec![middle], parts, Direction::Backward)
    }

    /// Appends the parts of a sequence. `e+` is `e/e*`.
    fn split(&mut self, tree: Tree<Slot>, parts: &mut Vec<Part>) -> Result<(), Halt> {
        match tree {
            Tree::Sequence(trees) => {
                trees.into_iter().try_for_each(|tree| self.split(tree, parts))?
            }
            Tree::Plus(body) => {
                self.split((*body).clone(), parts)?;
                parts.push(Part::Walked(Tree::Star(body)));
            }
            _ if tree.repeats_or_skips() => parts.push(Part::Walked(tree)),
            _ => parts.push(Part::Stored(self.slot(tree)?)),
        }
        Ok(())
    }

    /// Extends a word by parts, which come in the order in which `direction` meets them.
    fn grow(
        &mut self,
        mut word: Vec<Slot>,
        parts: Vec<Part>,
        direction: Direction,
    ) -> Result<Slot, Halt> {
        for part in parts {
            match part {
                Part::Stored(slot) => word.push(slot),
                Part::Walked(tree) => {
                    let seed = self.word(word, direction)?;
                    word = vec![self.follow(seed, tree, direction)?];
                }
            }
        }
        self.word(word, direction)
    }

    fn word(&mut self, mut factors: Vec<Slot>, direction: Direction) -> Result<Slot, Halt> {
        if direction == Direction::Backward {
            factors.reverse();
        }
        Ok(plan_words(self, &[&factors])?[0])
    }

    fn follow(
        &mut self,
        seed: Slot,
        mut path: Tree<Slot>,
        direction: Direction,
    ) -> Result<Slot, Halt> {
        self.store_combinations(&mut path)?;
        self.touched.insert(seed);
        self.engine.closure(Closure::new(seed, path, direction))
    }

    fn identity(&mut self) -> Result<Slot, Halt> {
        let nodes = self.arena.nodes().map(|(_, node)| node);
        let identity = self.identity.map_or_else(|| self.engine.add_loops(nodes), Ok)?;
        Ok(*self.identity.insert(identity))
    }
}

impl<W: Semiring> Products for Planner<'_, W> {
    type Error = Halt;

    fn chain(&mut self) -> &mut Chain {
        &mut self.engine.chain
    }

    fn size(&mut self, left: Slot, right: Slot) -> Result<Option<u64>, Halt> {
        self.touched.extend([left, right]);
        self.engine.count_terms(left, right).map(Some)
    }

    fn multiply(&mut self, left: Slot, right: Slot) -> Result<Slot, Halt> {
        let product = self.engine.add_product(left, right)?;
        self.touched.extend([left, right, product]);
        Ok(product)
    }
}

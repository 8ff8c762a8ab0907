//! The two ways to close a slot: a [`Closure`], and a slot that [feeds itself](Chain::connect), as
//! completion's do.

use std::time::Instant;

use super::*;
use crate::engine::chain::Closure;
use crate::engine::expression::Tree;
use crate::engine::graph::Direction;
use crate::semiring::Fuzzy;

/// An engine that keeps `letter/silent*`.
struct Closed {
    engine: Engine<Fuzzy>,
    letter: Slot,
    silent: Slot,
    result: Slot,
}

impl Closed {
    fn by_closure() -> Self {
        let mut engine = Engine::new(Slack::Loose);
        let [letter, silent] = [(); 2].map(|()| engine.add_label());
        let star = Tree::Star(Box::new(Tree::Label(silent, Direction::Forward)));
        let result = engine.closure(Closure::new(letter, star, Direction::Forward)).unwrap();
        Closed { engine, letter, silent, result }
    }

    fn by_feeding() -> Self {
        let mut engine = Engine::new(Slack::Loose);
        let [silent, result] = [Sides::FORWARD, Sides::BACKWARD].map(|sides| {
            engine.chain.add_input();
            engine.push_slot(Role { sides, reported: false })
        });
        engine.chain.connect(result, silent, result);
        engine.store.track(result);
        Closed { engine, letter: result, silent, result }
    }

    /// Grows a graph as completion does, with a few edges at a time among its newest nodes.
    fn grow(mut self, nodes: u32) -> Vec<(Node, Node, Fuzzy)> {
        let mut random = fastrand::Rng::with_seed(1);
        for newest in 0..nodes {
            self.engine.grow(newest as usize + 1);
            for slot in [self.letter, self.letter, self.silent] {
                let [from, to] = [(); 2].map(|()| Node(newest.saturating_sub(random.u32(..12))));
                self.engine.add(slot, from, to, Fuzzy::new(random.i64(..).rem_euclid(8)));
            }
            self.engine.propagate(Slot(u32::MAX), u64::MAX).unwrap();
        }
        let entries = self.engine.entries(self.result);
        let mut entries: Vec<_> = entries.map(|(from, to, weight)| (from, to, *weight)).collect();
        entries.sort_unstable();
        entries
    }
}

#[test]
fn a_slot_that_feeds_itself_equals_a_closure_while_weights_rise() {
    let [fed, closed] = [Closed::by_feeding(), Closed::by_closure()].map(|way| way.grow(1000));
    assert!(fed == closed && fed.len() > 4000);
}

#[test]
#[ignore = "a benchmark: run it with --release and --nocapture"]
fn what_feeding_saves() {
    let [fed, closed] = [Closed::by_feeding(), Closed::by_closure()].map(|way| {
        let started = Instant::now();
        (way.grow(200_000), started.elapsed())
    });
    assert!(fed.0 == closed.0);
    println!("a closure takes {:.1} times as long", closed.1.div_duration_f64(fed.1));
}

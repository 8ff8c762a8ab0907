//! The searches for infinite derivations.

use super::{Entry, Method, Share, boxed};
use crate::methods;
use crate::methods::nontermination::transport::Form;
use crate::proof::steps;
use crate::prover::strategy::places::*;

pub(super) static ENTRIES: &[Entry] = &[
    Entry {
        name: "loops",
        technique: &steps::loops::LOOP,
        methods: &[Method::Loops],
        applies_to: on_own_rules,
        share: Share::written(1),
        build: |c| boxed(methods::nontermination::loops::ShortLoops::new(c.system)),
    },
    Entry {
        name: "leftmost runs",
        technique: &steps::loops::LOOP,
        methods: &[Method::Loops],
        applies_to: on_own_rules,
        share: Share::both(1),
        build: |c| boxed(methods::nontermination::loops::Runs::new(c.system)?),
    },
    Entry {
        name: "loops in windows",
        technique: &steps::loops::LOOP,
        methods: &[Method::Loops],
        applies_to: on_own_rules,
        share: Share::both(3).in_cpf(4),
        build: |c| boxed(methods::nontermination::loops::Windows::new(c.system)?),
    },
    Entry {
        name: "transport systems",
        technique: &steps::transport::TRANSPORT,
        methods: &[Method::Loops],
        applies_to: on_own_rules,
        share: Share::both(2),
        build: |c| {
            boxed(methods::nontermination::transport::Transports::new(c.system, Form::Compressed)?)
        },
    },
    Entry {
        name: "unrolled transport systems",
        technique: &steps::loops::LOOP,
        methods: &[Method::Loops],
        applies_to: on_own_rules,
        share: Share::both(0).in_cpf(1),
        build: |c| {
            boxed(methods::nontermination::transport::Transports::new(c.system, Form::Unrolled)?)
        },
    },
    Entry {
        name: "growing patterns",
        technique: &steps::patterns::PATTERNS,
        methods: &[Method::Loops],
        applies_to: on_own_rules,
        share: Share::written(5).in_cpf(2),
        build: |c| boxed(methods::nontermination::patterns::GrowingPatterns::new(c.system)?),
    },
    Entry {
        name: "loops on cycles",
        technique: &steps::loops::CYCLE_LOOP,
        methods: &[Method::Loops],
        applies_to: on_own_rules,
        share: Share::written(4),
        build: |c| boxed(methods::nontermination::loops::Cycles::new(c.system)?),
    },
    Entry {
        name: "transport round a cycle",
        technique: &steps::round_trip::ROUND_TRIP,
        methods: &[Method::Loops],
        applies_to: on_own_rules,
        share: Share::both(6),
        build: |c| boxed(methods::nontermination::transport::RoundTrips::new(c.system)),
    },
    Entry {
        name: "changing pivots round a cycle",
        technique: &steps::round_trip::ROUND_TRIP,
        methods: &[Method::Loops],
        applies_to: on_own_rules,
        share: Share::both(3),
        build: |c| boxed(methods::nontermination::transport::ChangingPivots::new(c.system)?),
    },
];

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
        share: Share::written(1), // 1.9%; loses 0 of 5; 1.1×; the only search on very long rules
        build: |c| boxed(methods::nontermination::loops::ShortLoops::new(c.system)),
    },
    Entry {
        name: "leftmost runs",
        technique: &steps::loops::LOOP,
        methods: &[Method::Loops],
        applies_to: on_own_rules,
        share: Share::both(1), // 1.4%; loses 1 of 24; 5.7×
        build: |c| boxed(methods::nontermination::loops::Runs::new(c.system)?),
    },
    Entry {
        name: "loops in windows",
        technique: &steps::loops::LOOP,
        methods: &[Method::Loops],
        applies_to: on_own_rules,
        share: Share::both(3).in_cpf(4), // 12.0%; loses 5 of 24; 7.5×
        build: |c| boxed(methods::nontermination::loops::Windows::new(c.system)?),
    },
    Entry {
        name: "transport systems",
        technique: &steps::transport::TRANSPORT,
        methods: &[Method::Loops],
        applies_to: on_own_rules,
        share: Share::both(2), // 4.5%; loses 4 of 22; 4.3×
        build: |c| {
            boxed(methods::nontermination::transport::Transports::new(c.system, Form::Compressed)?)
        },
    },
    Entry {
        name: "unrolled transport systems",
        technique: &steps::loops::LOOP,
        methods: &[Method::Loops],
        applies_to: on_own_rules,
        share: Share::both(0).in_cpf(1), // 1.6%; loses 4 of 6; 17×
        build: |c| {
            boxed(methods::nontermination::transport::Transports::new(c.system, Form::Unrolled)?)
        },
    },
    Entry {
        name: "growing patterns",
        technique: &steps::patterns::PATTERNS,
        methods: &[Method::Loops],
        applies_to: on_own_rules,
        share: Share::written(5).in_cpf(2), // 8.5%; loses 8 of 8
        build: |c| boxed(methods::nontermination::patterns::GrowingPatterns::new(c.system)?),
    },
    Entry {
        name: "loops on cycles",
        technique: &steps::loops::CYCLE_LOOP,
        methods: &[Method::Loops],
        applies_to: on_own_rules,
        share: Share::written(4), // 0.2%; loses 0 of 1; 2.0×
        build: |c| boxed(methods::nontermination::loops::Cycles::new(c.system)?),
    },
    Entry {
        name: "transport round a cycle",
        technique: &steps::round_trip::ROUND_TRIP,
        methods: &[Method::Loops],
        applies_to: on_own_rules,
        share: Share::both(6), // 3.5%; loses 1 of 24; 382×
        build: |c| boxed(methods::nontermination::transport::RoundTrips::new(c.system)),
    },
    Entry {
        name: "changing pivots round a cycle",
        technique: &steps::round_trip::ROUND_TRIP,
        methods: &[Method::Loops],
        applies_to: on_own_rules,
        share: Share::both(3), // 1.8%; loses 4 of 4
        build: |c| boxed(methods::nontermination::transport::ChangingPivots::new(c.system)?),
    },
];

//! Matrices and quasi-periodic functions.

use super::{Entry, Method, Share, boxed};
use crate::methods;
use crate::proof::steps;
use crate::prover::strategy::places::*;

pub(super) static ENTRIES: &[Entry] = &[
    Entry {
        name: "sparse natural matrices",
        technique: &steps::matrices::NATURAL,
        methods: &[Method::Matrices],
        applies_to: anywhere,
        share: Share::written(4).in_cpf(16), // 6.8%; loses 3 of 24; 2.4×
        build: |c| boxed(methods::interpretations::sparse::SparseMatrices::new(c.system)?),
    },
    Entry {
        name: "natural matrices",
        technique: &steps::matrices::NATURAL,
        methods: &[Method::Matrices],
        applies_to: on_rules,
        share: Share::written(1), // 1.0%; loses 3 of 3
        build: |c| boxed(methods::interpretations::matrices::natural(c.system)?),
    },
    Entry {
        name: "traces of natural matrices",
        technique: &steps::matrices::TRACES,
        methods: &[Method::Matrices],
        applies_to: |problem| problem.system.is_on_cycles(),
        share: Share::written(2), // 2.1%; in no proof, but no other natural matrices suit cycles
        build: |c| boxed(methods::interpretations::matrices::natural(c.system)?),
    },
    Entry {
        name: "arctic matrices",
        technique: &steps::matrices::ARCTIC,
        methods: &[Method::Matrices],
        applies_to: on_relative_rules_or_cycles,
        share: Share::written(3), // 4.4%; loses 0 of 3; 1.4×
        build: |c| boxed(methods::interpretations::matrices::arctic(c.system)?),
    },
    Entry {
        name: "arctic matrices below zero",
        technique: &steps::matrices::BELOW_ZERO,
        methods: &[Method::Matrices],
        applies_to: on_relative_rules_or_cycles,
        share: Share::written(4), // 6.0%; loses 21 of 24; 2.8×
        build: |c| boxed(methods::interpretations::matrices::below_zero(c.system)?),
    },
    Entry {
        name: "natural matrices on pairs",
        technique: &steps::matrices::NATURAL_ON_PAIRS,
        methods: &[Method::Matrices],
        applies_to: on_pairs,
        share: Share::written(0),
        build: |c| boxed(methods::interpretations::matrices::natural(c.system)?),
    },
    Entry {
        name: "arctic matrices on pairs",
        technique: &steps::matrices::ARCTIC_ON_PAIRS,
        methods: &[Method::Matrices],
        applies_to: on_pairs,
        share: Share::written(7).in_cpf(5), // 3.4%; loses 1 of 24; 1.7×
        build: |c| boxed(methods::interpretations::matrices::arctic(c.system)?),
    },
    Entry {
        name: "arctic matrices below zero on pairs",
        technique: &steps::matrices::BELOW_ZERO_ON_PAIRS,
        methods: &[Method::Matrices],
        applies_to: on_pairs,
        share: Share::written(9).in_cpf(6), // 4.3%; loses 0 of 24; 1.9×
        build: |c| boxed(methods::interpretations::matrices::below_zero(c.system)?),
    },
    Entry {
        name: "quasi-periodic interpretations on pairs",
        technique: &steps::quasi_periodic::QUASI_PERIODIC_ON_PAIRS,
        methods: &[Method::Matrices],
        applies_to: on_pairs,
        share: Share::written(6), // 3.2%; loses 0 of 24; 2.1×
        build: |c| boxed(methods::interpretations::matrices::periodic(c.system)?),
    },
];

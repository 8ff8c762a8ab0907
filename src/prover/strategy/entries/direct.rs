//! Steps that need no search, and weights.

use super::{Entry, Method, Share, boxed};
use crate::methods;
use crate::methods::transformations::direct::{self, Direct, Strippings};
use crate::proof::steps;
use crate::prover::strategy::places::*;

/// The share of a step that is cheap and always helps, so that it comes before any search.
const FIRST: Share = Share::written(256);

pub(super) static ENTRIES: &[Entry] = &[
    // Simplifications.
    Entry {
        name: "trivial weak rules",
        technique: &steps::drop_trivial::DROP_TRIVIAL,
        methods: &[],
        applies_to: on_relative_rules,
        share: FIRST, // 0.0%; loses 0 of 24; 73×
        build: |c| boxed(Direct::find(c.system, direct::drop_trivial)),
    },
    Entry {
        name: "dependency graph",
        technique: &steps::dependency_graph::DEPENDENCY_GRAPH,
        methods: &[Method::Matrices],
        applies_to: on_pairs,
        share: FIRST, // 0.2%; loses 1 of 24; 1.1×
        build: |c| boxed(Direct::find(c.system, direct::components)),
    },
    Entry {
        name: "usable rules",
        technique: &steps::usable_rules::USABLE_RULES,
        methods: &[Method::Matrices],
        applies_to: on_pairs,
        share: FIRST, // 0.1%; loses 0 of 24; 1.2×
        build: |c| boxed(Direct::find(c.system, direct::usable_rules)),
    },
    Entry {
        name: "weights",
        technique: &steps::weights::WEIGHTS,
        methods: &[Method::Weights, Method::Tiling, Method::Matrices, Method::Labelling],
        applies_to: anywhere,
        share: Share::written(64), // 0.4%; loses 0 of 24; 2.5×
        build: |c| boxed(methods::interpretations::weights::Program::new(c.system)),
    },
    Entry {
        name: "dictionary order",
        technique: &steps::matrices::NATURAL,
        methods: &[Method::Matrices],
        applies_to: anywhere,
        share: Share::both(8), // 0.1%; loses 1 of 24; 2.6×
        build: |c| boxed(Direct::find(c.system, direct::dictionary_order)),
    },
    // Branches that need no search.
    Entry {
        name: "weak rules made strict",
        technique: &steps::make_strict::MAKE_STRICT,
        methods: &[
            Method::Bounds,
            Method::Rfc,
            Method::Reuse,
            Method::RfcReuse,
            Method::RfcEngine,
            Method::Tiling,
        ],
        applies_to: on_relative_rules,
        share: Share::written(24).in_cpf(16), // 0.0%; loses 6 of 24; 6.0×
        build: |c| boxed(Direct::offer(c.system, direct::make_strict)),
    },
    Entry {
        name: "dependency pairs",
        technique: &steps::dependency_pairs::DEPENDENCY_PAIRS,
        methods: &[Method::Matrices],
        applies_to: on_rules,
        share: Share::both(12), // 0.0%; loses 14 of 24; 17×
        build: |c| boxed(Direct::offer(c.system, direct::dependency_pairs)),
    },
    Entry {
        name: "dependency pairs of a relative problem",
        technique: &steps::relative_pairs::RELATIVE_PAIRS,
        methods: &[Method::Matrices],
        applies_to: on_relative_rules,
        share: Share::both(4), // 0.0%; loses 11 of 13; 1.2×
        build: |c| boxed(Direct::offer(c.system, direct::relative_pairs)),
    },
    Entry {
        name: "common ends stripped",
        technique: &steps::strip::STRIP,
        methods: &[],
        applies_to: on_unchanged_rules,
        share: Share::written(6), // 0.3%; loses 4 of 24; 24×
        build: |c| boxed(Strippings::new(c.system)?),
    },
    Entry {
        name: "context closure",
        technique: &steps::context_closure::CONTEXT_CLOSURE,
        methods: &[],
        applies_to: on_unchanged_rules,
        share: Share::both(0).in_cpf(3), // 0.1%; loses 1 of 3; 1.2×
        build: |c| boxed(Direct::offer(c.system, direct::close_empty_sides)),
    },
    Entry {
        name: "context closure behind",
        technique: &steps::context_closure::CONTEXT_CLOSURE,
        methods: &[],
        applies_to: on_unchanged_rules,
        share: Share::both(2).in_cpf(4), // 0.0%; loses 0 of 24; 5.6×
        build: |c| boxed(Direct::offer(c.system, direct::close_empty_sides_behind)),
    },
    Entry {
        name: "sides swapped",
        technique: &steps::swap_sides::SWAP_SIDES,
        methods: &[],
        applies_to: on_unchanged_rules,
        share: Share::written(8), // 0.0%; loses 1 of 5; 3.6×
        build: |c| boxed(Direct::offer(c.system, direct::swap_sides)),
    },
];

//! Match-bounds.

use super::{Context, Entry, Method, Share, boxed};
use crate::methods::Attempt;
use crate::methods::bounds::capped::{Below, Capped, TiledCapped};
use crate::methods::bounds::completion::{Ceiling, Completion, LocalCompletion, Plan, Repair};
use crate::methods::tuning;
use crate::proof::steps;
use crate::proof::steps::match_bounds::Start;
use crate::prover::strategy::bonuses::FAVOURITE;
use crate::prover::strategy::places::*;

pub(super) static ENTRIES: &[Entry] = &[
    Entry {
        name: FAVOURITE,
        technique: &steps::match_bounds::RFC_BOUNDS,
        methods: &[Method::Rfc],
        applies_to: on_rules,
        share: Share::both(10), // 5.6%; loses 0 of 24; 2.3×
        build: |c| boxed(LocalCompletion::new(c.system, limit(c), c.prover.max_states)),
    },
    Entry {
        name: "RFC match-bounds on the engine",
        technique: &steps::match_bounds::RFC_BOUNDS,
        methods: &[Method::RfcEngine],
        applies_to: on_rules,
        share: Share::written(0),
        build: |c| complete(c, Start::Rfc, Repair::Decompose),
    },
    Entry {
        name: "capped RFC match-bounds",
        technique: &steps::capped_bounds::CAPPED_RFC_BOUNDS,
        methods: &[Method::Capped],
        applies_to: anywhere,
        share: Share::both(3), // 1.0%; loses 1 of 24; 3.1×
        build: |c| boxed(Capped::new(c.system, Below::Shared(Start::Rfc), c.prover.max_states)),
    },
    Entry {
        name: "capped exact RFC match-bounds",
        technique: &steps::capped_bounds::CAPPED_RFC_BOUNDS,
        methods: &[Method::Capped],
        applies_to: on_rules,
        share: Share::both(8), // 10.4%; loses 1 of 24; 1.0×
        build: |c| boxed(Capped::new(c.system, Below::Exact, c.prover.max_states)),
    },
    Entry {
        name: "capped RFC match-bounds after tiling",
        technique: &steps::tiling::RFC_TILING,
        methods: &[Method::Capped],
        applies_to: on_rules_to_tile,
        share: Share::both(12), // 7.7%; loses 6 of 24; 6.2×
        build: |c| boxed(TiledCapped::new(c.system, c.prover.max_states)),
    },
    Entry {
        name: "capped match-bounds",
        technique: &steps::capped_bounds::CAPPED_FLOWER_BOUNDS,
        methods: &[Method::Capped],
        applies_to: on_relative_rules_or_cycles,
        share: Share::written(10), // 0.9%; loses 0 of 24; 3.1×
        build: |c| boxed(Capped::new(c.system, Below::Shared(Start::Flower), c.prover.max_states)),
    },
    Entry {
        name: "match-bounds with node reuse",
        technique: &steps::match_bounds::FLOWER_BOUNDS,
        methods: &[Method::Reuse],
        applies_to: on_rules,
        share: Share::written(0),
        build: |c| complete(c, Start::Flower, Repair::Reuse),
    },
    Entry {
        name: "match-bounds",
        technique: &steps::match_bounds::FLOWER_BOUNDS,
        methods: &[Method::Bounds],
        applies_to: on_rules,
        share: Share::written(0).in_cpf(1), // 0.8%; loses 0 of 2; 5.7×
        build: |c| complete(c, Start::Flower, Repair::Decompose),
    },
    Entry {
        name: "RFC match-bounds with node reuse",
        technique: &steps::match_bounds::RFC_BOUNDS,
        methods: &[Method::RfcReuse],
        applies_to: on_rules,
        share: Share::written(0),
        build: |c| complete(c, Start::Rfc, Repair::Reuse),
    },
];

fn complete(context: &Context, start: Start, repair: Repair) -> Option<Box<dyn Attempt>> {
    let plan = Plan { start, ceiling: limit(context), max_states: context.prover.max_states };
    boxed(Completion::new(context.system, plan, repair))
}

/// The height at which a completion gives up.
fn limit(context: &Context) -> Ceiling {
    Ceiling::Limit(match context.prover.method {
        Method::Auto => tuning::completion::MAX_HEIGHT_AMONG_OTHERS,
        _ => tuning::completion::GREATEST_HEIGHT,
    })
}

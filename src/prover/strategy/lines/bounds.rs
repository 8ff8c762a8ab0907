//! Match-bounds.

use super::{Context, Line, Method, Share, boxed};
use crate::methods::Attempt;
use crate::methods::bounds::capped::{Below, Capped, TiledCapped};
use crate::methods::bounds::completion::{Ceiling, Completion, LocalCompletion, Plan, Repair};
use crate::proof::steps;
use crate::proof::steps::match_bounds::Start;
use crate::prover::strategy::emphasis::FAVOURITE;
use crate::prover::strategy::places::*;
use crate::tuning;

pub(super) static LINES: &[Line] = &[
    Line {
        name: FAVOURITE,
        technique: &steps::match_bounds::RFC_BOUNDS,
        methods: &[Method::Rfc],
        pays: on_rules,
        share: Share::both(10),
        cpf_share: Share::NONE,
        build: |c| boxed(LocalCompletion::new(c.system, limit(c), c.prover.max_states)),
    },
    Line {
        name: "RFC match-bounds on the engine",
        technique: &steps::match_bounds::RFC_BOUNDS,
        methods: &[Method::RfcEngine],
        pays: on_rules,
        share: Share::written(1),
        cpf_share: Share::NONE,
        build: |c| complete(c, Start::Rfc, Repair::Decompose),
    },
    Line {
        name: "capped RFC match-bounds",
        technique: &steps::capped_bounds::CAPPED_RFC_BOUNDS,
        methods: &[Method::Capped],
        pays: anywhere,
        share: Share::both(3),
        cpf_share: Share::NONE,
        build: |c| boxed(Capped::new(c.system, Below::Shared(Start::Rfc), c.prover.max_states)),
    },
    Line {
        name: "capped exact RFC match-bounds",
        technique: &steps::capped_bounds::CAPPED_RFC_BOUNDS,
        methods: &[Method::Capped],
        pays: on_rules,
        share: Share::both(8),
        cpf_share: Share::NONE,
        build: |c| boxed(Capped::new(c.system, Below::Exact, c.prover.max_states)),
    },
    Line {
        name: "capped RFC match-bounds after tiling",
        technique: &steps::tiling::RFC_TILING,
        methods: &[Method::Capped],
        pays: on_rules_to_tile,
        share: Share::both(12),
        cpf_share: Share::NONE,
        build: |c| boxed(TiledCapped::new(c.system, c.prover.max_states)),
    },
    Line {
        name: "capped match-bounds",
        technique: &steps::capped_bounds::CAPPED_FLOWER_BOUNDS,
        methods: &[Method::Capped],
        pays: on_relative_rules_or_cycles,
        share: Share::written(10),
        cpf_share: Share::NONE,
        build: |c| boxed(Capped::new(c.system, Below::Shared(Start::Flower), c.prover.max_states)),
    },
    Line {
        name: "match-bounds with node reuse",
        technique: &steps::match_bounds::FLOWER_BOUNDS,
        methods: &[Method::Reuse],
        pays: on_rules,
        share: Share::written(1),
        cpf_share: Share::both(1),
        build: |c| complete(c, Start::Flower, Repair::Reuse),
    },
    Line {
        name: "match-bounds",
        technique: &steps::match_bounds::FLOWER_BOUNDS,
        methods: &[Method::Bounds],
        pays: on_rules,
        share: Share::written(1),
        cpf_share: Share::written(1),
        build: |c| complete(c, Start::Flower, Repair::Decompose),
    },
    Line {
        name: "RFC match-bounds with node reuse",
        technique: &steps::match_bounds::RFC_BOUNDS,
        methods: &[Method::RfcReuse],
        pays: on_rules,
        share: Share::both(1),
        cpf_share: Share::NONE,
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

//! Tiling and labelling.

use super::{Entry, Method, Share, boxed};
use crate::methods::transformations::direct::{self, Direct};
use crate::methods::transformations::labelling::{Enumeration, Fit, Labeller, Lookahead};
use crate::methods::transformations::tiling::Tiler;
use crate::proof::steps;
use crate::proof::steps::tiling::Cover;
use crate::prover::strategy::places::*;

pub(super) static ENTRIES: &[Entry] = &[
    // Tiling.
    Entry {
        name: "sparse tiling",
        technique: &steps::tiling::RFC_TILING,
        methods: &[Method::Tiling],
        applies_to: on_rules_to_tile,
        share: Share::both(0),
        build: |c| boxed(Tiler::new(c.system, Cover::Rfc)),
    },
    Entry {
        name: "sparse tiling through overlap closures",
        technique: &steps::tiling::OVERLAP_TILING,
        methods: &[Method::Tiling],
        applies_to: on_weak_rules_to_tile,
        share: Share::written(4), // 3.3%; loses 0 of 24; 1.3×
        build: |c| boxed(Tiler::new(c.system, Cover::Overlap)),
    },
    Entry {
        name: "full tiling",
        technique: &steps::tiling::FULL_TILING,
        methods: &[Method::Tiling],
        applies_to: on_rules_to_tile,
        share: Share::written(0),
        build: |c| boxed(Tiler::new(c.system, Cover::Full)),
    },
    Entry {
        name: "root labelling alone",
        technique: &steps::tiling::ROOT_LABELLING,
        methods: &[],
        applies_to: on_rules_to_label,
        share: Share::both(5).in_cpf(6), // 0.0%; loses 1 of 24; 3.8×
        build: |c| boxed(Direct::offer(c.system, direct::root_labelling)),
    },
    // Labelling. The first entry stands in for full tiling, which CPF has at width 2 only.
    Entry {
        name: "full tiling by labels",
        technique: &steps::labelling::LABEL_WEIGHTS,
        methods: &[Method::Labelling, Method::Tiling],
        applies_to: on_few_labels,
        share: Share::written(0).in_cpf(32), // 43%; loses 5 of 24; 3.7×
        build: |c| boxed(Labeller::new(c.system, Lookahead::new(c.system))),
    },
    Entry {
        name: "labelling by the next letters",
        technique: &steps::labelling::LABEL_WEIGHTS,
        methods: &[Method::Labelling],
        applies_to: on_few_labels,
        share: Share::written(0),
        build: |c| boxed(Labeller::new(c.system, Lookahead::new(c.system))),
    },
    Entry {
        name: "labelling by small models",
        technique: &steps::labelling::LABEL_WEIGHTS,
        methods: &[Method::Labelling],
        applies_to: on_few_labels,
        share: Share::both(1), // 2.4%; loses 2 of 24; 1.4×
        build: |c| boxed(Labeller::new(c.system, Enumeration::new(c.system, Fit::Exact)?)),
    },
    Entry {
        name: "labelling by small models in contexts",
        technique: &steps::labelling::LABEL_WEIGHTS,
        methods: &[Method::Labelling],
        applies_to: on_few_labels,
        share: Share::both(1), // 2.5%; loses 1 of 19; 1.5×
        build: |c| boxed(Labeller::new(c.system, Enumeration::new(c.system, Fit::AfterOneLetter)?)),
    },
];

//! Rule removal by weights on tiles: a rule goes from the system itself if all its copies do.
//!
//! **Why it is sound.** Within the cover, the removed rules are used finitely often, since their
//! copies are. So an infinite derivation there goes on without them, and is one of the other rules.
//! If those terminate on all strings, then all rules terminate on the cover, which is enough.

use super::super::prelude::*;
use super::super::weights::{change, expect_one_for_each_letter};
use super::{Cover, FULL_TILING, OVERLAP_TILING, RFC_TILING, Tiling, tile};
use crate::rewriting::{Chains, Kind};

static FULL_WEIGHTS: Technique =
    Technique { title: "weights on a full tiling", keeps: Keeps::Both, ..FULL_TILING };

static RFC_WEIGHTS: Technique = Technique {
    title: "weights on a sparse tiling through forward closures",
    keeps: Keeps::Both,
    ..RFC_TILING
};

static OVERLAP_WEIGHTS: Technique = Technique {
    title: "weights on a sparse tiling through overlap closures",
    keeps: Keeps::Both,
    ..OVERLAP_TILING
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct TileWeights {
    pub tiling: Tiling,
    /// Rounds of weights, one for each tile. Each round removes the copies that lose weight.
    pub weights: Vec<Vec<u64>>,
    /// The indices of the rules that the step removes, in ascending order.
    pub removed: Vec<u32>,
}

impl Check for TileWeights {
    fn technique(&self) -> &'static Technique {
        match self.tiling.cover {
            Cover::Full => &FULL_WEIGHTS,
            Cover::Rfc => &RFC_WEIGHTS,
            Cover::Overlap => &OVERLAP_WEIGHTS,
        }
    }

    fn check(&self, system: &System, meter: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        let tiled = tile(system, &self.tiling, meter)?;
        let mut copies: Vec<usize> = (0..tiled.origins.len()).collect();
        for (round, weights) in self.weights.iter().enumerate() {
            expect_one_for_each_letter(weights, &tiled.system)?;
            meter.spend(tiled.system.size())?;
            let change = |copy: usize| change(&tiled.system.rules[copy], weights);
            if let Some(&copy) = copies.iter().find(|&&copy| change(copy).is_gt()) {
                let reason = format!("a tiled copy gains weight in round {round}");
                return Err(Fault::at_rule(tiled.origins[copy], reason));
            }
            copies.retain(|&copy| change(copy).is_eq());
        }
        let mut remaining = Remainder::after_removal(system, &self.removed, |rule| {
            let has_copy = copies.binary_search_by_key(&rule, |&copy| tiled.origins[copy]).is_ok();
            has_copy.then_some("it is removed, but a tiled copy loses no weight")
        })?;
        // The argument above moves to another derivation, which need not be minimal.
        if system.is_pairs() {
            remaining[0].system.kind = Kind::Pairs(Chains::Any);
        }
        Ok(remaining)
    }
}

impl Explain for TileWeights {
    fn explain(&self, scene: &Scene, page: &mut Explanation) {
        self.tiling.explain(scene, page);
        for weights in &self.weights {
            page.say(
                "Under the next weights no remaining copy gains weight, and the copies that lose \
                 weight are removed. Tiles weigh 0, except for:",
            );
            let mut heavy: Vec<Letter> = (0..weights.len() as u32).map(Letter).collect();
            heavy.retain(|tile| weights[tile.index()] > 0);
            page.table(heavy.into_iter().map(|tile| {
                let name = self.tiling.tile_name(&scene.before, tile);
                vec![name.into(), format!("= {}", weights[tile.index()]).into()]
            }));
        }
        page.say("A rule that has no copy, or none left, is used finitely often.");
    }
}

impl Cpf for TileWeights {}

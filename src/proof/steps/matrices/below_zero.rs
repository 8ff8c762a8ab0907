//! Arctic matrices whose entries may be negative.
//!
//! For `ac -> c` and `ab ->= ε`, the letter `a` can add 1 to a component that `b` takes off again.
//!
//! **Why it is sound.** The order in [`arctic`] asks only the first component to be a natural
//! number, and each letter keeps it so.

use super::arctic::{self, Arctic};
use super::maps::Maps;
use super::{
    ARCTIC, ARCTIC_INTEGERS, ARCTIC_ON_PAIRS, Algebra, CpfMatrices, Interpretation, Matrix,
    Orientation, Reach, convert,
};
use crate::proof::Step;
use crate::proof::steps::prelude::*;

pub(crate) static BELOW_ZERO: Technique =
    Technique { title: "arctic (max, +) matrices below zero", version: Version::Two, ..ARCTIC };

pub(crate) static BELOW_ZERO_ON_PAIRS: Technique = Technique {
    title: "arctic (max, +) matrices below zero on pairs",
    version: Version::Two,
    ..ARCTIC_ON_PAIRS
};

/// The fields are those of an [`Interpretation`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct BelowZero {
    pub top: bool,
    pub matrices: Vec<Matrix<Option<i32>>>,
    pub removed: Vec<u32>,
}

impl BelowZero {
    /// The step of format version 1 if no entry is negative, and else this one.
    pub fn into_oldest_step(self) -> Step {
        if self.matrices.iter().flatten().flatten().flatten().any(|&entry| entry < 0) {
            return self.into();
        }
        let matrices = convert(&self.matrices, |entry| entry.map(i32::unsigned_abs));
        Interpretation { algebra: Algebra::Arctic, top: self.top, matrices, removed: self.removed }
            .into()
    }

    fn maps(&self, system: &System) -> Result<Maps<Arctic>, Fault> {
        Maps::new(system, &self.matrices, |entry| Arctic(entry.map(i64::from)))
    }
}

impl Check for BelowZero {
    fn technique(&self) -> &'static Technique {
        if self.top { &BELOW_ZERO_ON_PAIRS } else { &BELOW_ZERO }
    }

    fn check(&self, system: &System, meter: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        Reach::of(self.top).remove(system, &self.removed, &self.decreases(system, meter)?)
    }
}

impl Orientation for BelowZero {
    fn decreases(&self, system: &System, meter: &mut Meter) -> Result<Vec<bool>, Fault> {
        arctic::check(&self.maps(system)?, system, Reach::of(self.top), meter)
    }
}

impl Explain for BelowZero {
    fn explain(&self, Scene { before, .. }: &Scene, page: &mut Explanation) {
        let Ok(maps) = self.maps(&before.system) else { return };
        arctic::explain(&maps, before, &self.removed, page);
        page.say(
            "The first component stays a natural number, since each letter has a top left entry or \
             a first constant of at least 0.",
        );
    }
}

impl Cpf for BelowZero {
    fn write_cpf(&self, scene: &Scene, xml: &mut Xml) -> Result<(), Fault> {
        let matrices = convert(&self.matrices, |entry| entry.map(i64::from));
        let (reach, removed) = (Reach::of(self.top), &self.removed);
        CpfMatrices { domain: ARCTIC_INTEGERS, reach, matrices, removed }.write(scene, xml);
        Ok(())
    }
}

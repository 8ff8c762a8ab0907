//! Rule removal by natural and by arctic matrices: each letter is an affine map on vectors.
//!
//! **Why it is sound.** The vectors have a well-founded order. No rule raises the value of a word,
//! a removed rule lowers it, and each letter's map keeps both. Pairs apply at the front only, so
//! for removing them the maps need not keep a decrease. [`natural`] and [`arctic`] give the orders.
//!
//! [`Interpretation`] is the step of format version 1. [`BelowZero`] allows negative arctic entries,
//! and [`Traces`] are natural matrices for cycles.

mod arctic;
mod below_zero;
mod maps;
mod natural;
mod traces;

pub(crate) use below_zero::{BELOW_ZERO, BELOW_ZERO_ON_PAIRS, BelowZero};
pub(crate) use traces::{TRACES, Traces};

use super::prelude::*;
use arctic::Arctic;
use maps::Maps;
use natural::Natural;

pub(crate) static NATURAL: Technique = Technique {
    title: "natural matrices",
    source: "Hofbauer and Waldmann, Termination of String Rewriting with Matrix Interpretations, \
             RTA 2006",
    version: Version::One,
    keeps: Keeps::Both,
    needs: &[conditions::not_on_cycles],
    in_cpf: cpf::on_strings_or_pairs,
};

pub(crate) static ARCTIC: Technique = Technique {
    title: "arctic (max, +) matrices",
    source: "Koprowski and Waldmann, Arctic Termination ... Below Zero, RTA 2008",
    version: Version::One,
    keeps: Keeps::Both,
    needs: &[],
    in_cpf: cpf::on_strings,
};

pub(crate) static NATURAL_ON_PAIRS: Technique = Technique {
    title: "natural matrices on pairs",
    source: "Endrullis, Waldmann and Zantema, Matrix Interpretations for Proving Termination of \
             Term Rewriting, JAR 2008",
    needs: &[conditions::shape_of_pairs],
    in_cpf: cpf::on_pairs,
    ..NATURAL
};

pub(crate) static ARCTIC_ON_PAIRS: Technique = Technique {
    title: "arctic (max, +) matrices on pairs",
    needs: &[conditions::shape_of_pairs],
    in_cpf: cpf::on_pairs,
    ..ARCTIC
};

/// The semiring of the entries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Algebra {
    /// + and ×.
    Natural,
    /// max and +, with minus infinity as `None`.
    Arctic,
}

/// `d` rows of `d + 1` entries. The last column is the constant.
pub(crate) type Matrix<Entry> = Vec<Vec<Entry>>;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Interpretation {
    pub algebra: Algebra,
    /// Whether the strict rules are dependency pairs, which only apply at the front. The maps then
    /// need not keep a decrease, and only strict rules are removed.
    pub top: bool,
    /// The map of each letter that occurs in a rule, in ascending order of the letters.
    pub matrices: Vec<Matrix<Option<u32>>>,
    /// The indices of the rules that the step removes, in ascending order.
    pub removed: Vec<u32>,
}

/// A step that gives each letter a map, and removes rules that decrease.
pub(crate) trait Orientation {
    /// Verifies that the maps are admissible and that no rule increases. Returns for each rule
    /// whether it decreases.
    fn decreases(&self, system: &System, meter: &mut Meter) -> Result<Vec<bool>, Fault>;
}

/// Where the rules that an interpretation removes can apply.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// The rules apply behind any letters, so the letters' maps must keep a decrease.
    Anywhere,
    /// The rules are dependency pairs, and apply at the front only.
    Front,
}

impl Reach {
    /// The reach that the field `top` of a step stands for.
    pub fn of(top: bool) -> Self {
        if top { Reach::Front } else { Reach::Anywhere }
    }

    /// What remains without `removed`, if each of those `decreases` and is within this reach.
    pub fn remove(
        self,
        system: &System,
        removed: &[u32],
        decreases: &[bool],
    ) -> Result<Vec<Remainder>, Fault> {
        Remainder::after_removal(system, removed, |rule| {
            if !decreases[rule] {
                Some("it is removed, but does not decrease")
            } else if self == Reach::Front && system.rules[rule].weak {
                Some("it is removed, but is no pair")
            } else {
                None
            }
        })
    }

    fn order(self) -> cpf::Order {
        match self {
            Reach::Anywhere => cpf::Order::Monotone,
            Reach::Front => cpf::Order::PairsOnly,
        }
    }
}

/// How the sides of the rule at an index compare, for an explanation.
pub(super) fn sign(removed: &[u32], index: usize) -> Cell {
    if removed.binary_search(&(index as u32)).is_ok() { ">".into() } else { "≥".into() }
}

impl Interpretation {
    fn natural(&self, system: &System) -> Result<Maps<Natural>, Fault> {
        let maps = Maps::new(system, &self.matrices, |entry| Natural(entry.unwrap_or(0).into()))?;
        let is_finite = self.matrices.iter().flatten().flatten().all(Option::is_some);
        maps.admit(|_| is_finite)?;
        Ok(maps)
    }

    fn arctic(&self, system: &System) -> Result<Maps<Arctic>, Fault> {
        Maps::new(system, &self.matrices, |entry| Arctic(entry.map(i64::from)))
    }
}

impl Check for Interpretation {
    fn technique(&self) -> &'static Technique {
        match self.algebra {
            Algebra::Natural if self.top => &NATURAL_ON_PAIRS,
            Algebra::Arctic if self.top => &ARCTIC_ON_PAIRS,
            Algebra::Natural => &NATURAL,
            Algebra::Arctic => &ARCTIC,
        }
    }

    fn check(&self, system: &System, meter: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        Reach::of(self.top).remove(system, &self.removed, &self.decreases(system, meter)?)
    }
}

impl Orientation for Interpretation {
    fn decreases(&self, system: &System, meter: &mut Meter) -> Result<Vec<bool>, Fault> {
        let reach = Reach::of(self.top);
        match self.algebra {
            Algebra::Natural => natural::check(&self.natural(system)?, system, reach, meter),
            Algebra::Arctic => arctic::check(&self.arctic(system)?, system, reach, meter),
        }
    }
}

impl Explain for Interpretation {
    fn explain(&self, Scene { before, .. }: &Scene, page: &mut Explanation) {
        let (system, removed) = (&before.system, &self.removed);
        match self.algebra {
            Algebra::Natural => {
                let Ok(maps) = self.natural(system) else { return };
                natural::explain(&maps, before, removed, page);
            }
            Algebra::Arctic => {
                let Ok(maps) = self.arctic(system) else { return };
                arctic::explain(&maps, before, removed, page);
            }
        }
    }
}

impl Cpf for Interpretation {
    fn write_cpf(&self, scene: &Scene, xml: &mut Xml) -> Result<(), Fault> {
        let domain = match self.algebra {
            Algebra::Natural => "<naturals/>",
            Algebra::Arctic => "<arctic><domain><naturals/></domain></arctic>",
        };
        let matrices = convert(&self.matrices, |entry| entry.map(i64::from));
        let reach = Reach::of(self.top);
        CpfMatrices { domain, reach, matrices, removed: &self.removed }.write(scene, xml);
        Ok(())
    }
}

/// CPF's name for the arctic semiring with negative entries.
pub(super) const ARCTIC_INTEGERS: &str = "<arctic><domain><integers/></domain></arctic>";

/// A removal by matrices, as CPF has it.
pub(super) struct CpfMatrices<'a> {
    pub domain: &'a str,
    pub reach: Reach,
    /// The map of each letter that occurs in a rule. `None` is minus infinity.
    pub matrices: Vec<Matrix<Option<i64>>>,
    pub removed: &'a [u32],
}

impl CpfMatrices<'_> {
    pub fn write(&self, scene: &Scene, xml: &mut Xml) {
        let letters = scene.before.system.used_letters();
        let (domain, dimension) = (self.domain, self.matrices[0].len());
        xml.removal(cpf::Removal {
            scene,
            removed: self.removed,
            order: self.reach.order(),
            kind: &format!(
                "<matrixInterpretation><domain>{domain}</domain><dimension>{dimension}</dimension>\
                 <strictDimension>1</strictDimension></matrixInterpretation>"
            ),
            map: &|xml, letter| {
                xml.affine_map(&self.matrices[letters.partition_point(|&used| used < letter)]);
            },
        });
    }
}

/// The same matrices, with each entry in another type.
fn convert<A: Copy, B>(matrices: &[Matrix<A>], entry: impl Fn(A) -> B) -> Vec<Matrix<B>> {
    let row = |row: &Vec<A>| row.iter().map(|&old| entry(old)).collect();
    matrices.iter().map(|rows| rows.iter().map(row).collect()).collect()
}

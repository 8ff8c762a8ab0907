//! The kinds of step. Each has one module here, with its data, its [`Technique`], and its
//! implementations of [`Check`], [`Explain`] and [`Cpf`].
//!
//! A step *meets* the problem that it is applied to, and *leaves* the problems that remain. Within a
//! step, rules and letters are numbered from 0 in the problem that it meets.

pub(crate) mod capped_bounds;
pub(crate) mod context_closure;
pub(crate) mod dependency_graph;
pub(crate) mod dependency_pairs;
pub(crate) mod drop_trivial;
pub(crate) mod labelling;
pub(crate) mod loops;
pub(crate) mod make_strict;
pub(crate) mod match_bounds;
pub(crate) mod matrices;
pub(crate) mod mirror;
pub(crate) mod patterns;
pub(crate) mod quasi_periodic;
pub(crate) mod relative_pairs;
pub(crate) mod round_trip;
pub(crate) mod strip;
pub(crate) mod swap_sides;
pub(crate) mod tiling;
pub(crate) mod transport;
pub(crate) mod usable_rules;
pub(crate) mod weights;

use serde::{Deserialize, Serialize};

use super::cpf::Xml;
use super::kernel::Check;
use super::write::explanation::Explanation;
use super::write::stage::{Scene, Stage};
use super::{Fault, Meter, Remainder, Technique};
use crate::rewriting::{Letter, System};

/// What the module of each kind of step imports.
mod prelude {
    pub(super) use serde::{Deserialize, Serialize};

    pub(super) use super::{Cpf, Explain};
    pub(super) use crate::proof::cpf::{self, Xml};
    pub(super) use crate::proof::kernel::Check;
    pub(super) use crate::proof::kernel::conditions::{self, require};
    pub(super) use crate::proof::kernel::fault::limit_letters;
    pub(super) use crate::proof::kernel::remainder::{Origin, Remainder};
    pub(super) use crate::proof::kernel::technique::Keeps;
    pub(super) use crate::proof::write::explanation::{Cell, Explanation, count, numbered_rule};
    pub(super) use crate::proof::write::stage::{Scene, Stage};
    pub(super) use crate::proof::{Fault, Meter, Technique, Version};
    pub(super) use crate::rewriting::{Letter, Rule, System};
}

/// How a kind of step reads to people.
pub(crate) trait Explain {
    /// Says why the step is right. The writers add its title and source, the rules that it
    /// removes, and the problems that remain.
    fn explain(&self, scene: &Scene, page: &mut Explanation);

    /// The name of a letter of a problem that remains.
    fn letter_name(&self, before: &Stage, letter: Letter) -> String {
        before.letter(letter)
    }
}

/// How a kind of step reads to CeTA. One that CPF cannot state has an empty `impl`.
pub(crate) trait Cpf {
    /// Writes the step, where its technique says that CPF can state it. It calls
    /// [`Xml::subproof`] once for each problem that remains.
    fn write_cpf(&self, _scene: &Scene, _xml: &mut Xml) -> Result<(), Fault> {
        Err(Fault::invalid("CPF cannot state this step"))
    }
}

/// All that a kind of step implements.
trait StepKind: Check + Explain + Cpf {}

impl<T: Check + Explain + Cpf> StepKind for T {}

/// Declares [`Step`], from the name in JSON, the variant and the data of each kind.
macro_rules! steps {
    ($($kind:literal => $variant:ident($data:ty),)*) => {
        /// One step of a proof.
        #[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
        pub(crate) enum Step {
            $(#[serde(rename = $kind)] $variant($data),)*
        }

        impl Step {
            /// The name of the step in a JSON proof.
            pub fn kind(&self) -> &'static str {
                match self { $(Step::$variant(_) => $kind,)* }
            }

            fn data(&self) -> &dyn StepKind {
                match self { $(Step::$variant(data) => data,)* }
            }
        }

        $(impl From<$data> for Step {
            fn from(data: $data) -> Self {
                Step::$variant(data)
            }
        })*
    };
}

steps! {
    "below-zero" => BelowZero(matrices::BelowZero),
    "capped-match-bounds" => CappedBounds(capped_bounds::CappedBounds),
    "context-closure" => ContextClosure(context_closure::ContextClosure),
    "cycle-loop" => CycleLoop(loops::CycleLoop),
    "dependency-graph" => DependencyGraph(dependency_graph::DependencyGraph),
    "dependency-pairs" => DependencyPairs(dependency_pairs::DependencyPairs),
    "drop-trivial" => DropTrivial(drop_trivial::DropTrivial),
    "label" => Label(labelling::Model),
    "label-weights" => LabelWeights(labelling::LabelWeights),
    "loop" => Loop(loops::Loop),
    "make-strict" => MakeStrict(make_strict::MakeStrict),
    "match-bounds" => MatchBounds(match_bounds::Certificate),
    "matrices" => Matrices(matrices::Interpretation),
    "mirror" => Mirror(mirror::Mirror),
    "patterns" => Patterns(patterns::Patterns),
    "quasi-periodic" => QuasiPeriodic(quasi_periodic::QuasiPeriodic),
    "relative-pairs" => RelativePairs(relative_pairs::RelativePairs),
    "round-trip" => RoundTrip(round_trip::RoundTrip),
    "strip" => Strip(strip::Strip),
    "swap-sides" => SwapSides(swap_sides::SwapSides),
    "tile" => Tile(tiling::Tiling),
    "tile-weights" => TileWeights(tiling::TileWeights),
    "traces" => Traces(matrices::Traces),
    "transport" => Transport(transport::Transport),
    "usable-rules" => UsableRules(usable_rules::UsableRules),
    "weights" => Weights(weights::Weights),
}

impl Step {
    pub fn technique(&self) -> &'static Technique {
        self.data().technique()
    }

    /// Verifies the side conditions and the step, and returns the problems that remain.
    pub fn check(&self, system: &System, meter: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        self.check_conditions(system, meter)?;
        self.data().check(system, meter)
    }

    /// See [`Check::remaining`].
    pub fn remaining(&self, system: &System, meter: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        self.check_conditions(system, meter)?;
        self.data().remaining(system, meter)
    }

    fn check_conditions(&self, system: &System, meter: &mut Meter) -> Result<(), Fault> {
        meter.spend(system.size() + system.rules.len() + system.letters as usize / 64)?;
        self.technique().applies_to(system)
    }

    pub fn explain(&self, scene: &Scene, page: &mut Explanation) {
        self.data().explain(scene, page);
    }

    pub fn letter_name(&self, before: &Stage, letter: Letter) -> String {
        self.data().letter_name(before, letter)
    }

    pub fn write_cpf(&self, scene: &Scene, xml: &mut Xml) -> Result<(), Fault> {
        self.data().write_cpf(scene, xml)
    }

    /// Does in advance what would make [`write_cpf`](Self::write_cpf) slow, so that it counts
    /// against the search's time: a match-bound automaton gets the edges that CeTA needs.
    pub fn prepare_cpf(&mut self, system: &System, meter: &mut Meter) -> Result<(), Fault> {
        if let Step::MatchBounds(certificate) = self {
            *certificate = match_bounds::with_exact_heights(system, certificate, meter)?;
        }
        Ok(())
    }
}

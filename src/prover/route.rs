//! A problem within the search, with what is known of the steps that led to it.

use std::sync::Arc;

use super::certified::CpfLimits;
use super::strategy::Entry;
use crate::proof::{Technique, Verdict};
use crate::rewriting::{Problem, System};

#[derive(Clone)]
pub(super) struct Subproblem {
    pub system: Arc<System>,
    pub route: Route,
}

/// What the steps from the user's problem to a subproblem mean for the search there.
#[derive(Clone)]
pub(super) struct Route {
    /// The verdicts that all of those steps keep. No other is worth a search.
    pub wanted: Vec<Verdict>,
    /// `None` unless the proof has to be CPF.
    pub cpf: Option<CpfLimits>,
    /// The entries of the strategy whose offers were taken on the way, in order.
    pub branches: Vec<&'static Entry>,
}

impl Subproblem {
    /// The user's problem.
    pub fn root(problem: &Problem, cpf: Option<CpfLimits>) -> Self {
        let wanted = match problem.strategy {
            None => vec![Verdict::Yes, Verdict::No],
            // An infinite derivation need not follow a restricted strategy of rewriting.
            Some(_) => vec![Verdict::Yes],
        };
        let route = Route { wanted, cpf, branches: Vec::new() };
        Subproblem { system: Arc::new(problem.system.clone()), route }
    }

    /// The route of what a step of this technique leaves. `None` if no verdict that is wanted
    /// would pass through the step, in a form that the proof's format can state.
    pub fn route_after(&self, technique: &'static Technique) -> Option<Route> {
        let can_state = |verdict| {
            self.route.cpf.is_none_or(|cpf| cpf.can_state(technique, &self.system, verdict))
        };
        let mut route = self.route.clone();
        route.wanted.retain(|&verdict| technique.keeps.has(verdict) && can_state(verdict));
        (!route.wanted.is_empty()).then_some(route)
    }

    /// Whether a step of this technique is sound here, and of use.
    pub fn admits(&self, technique: &'static Technique) -> bool {
        self.route_after(technique).is_some() && technique.applies_to(&self.system).is_ok()
    }
}

impl AsRef<System> for Subproblem {
    fn as_ref(&self) -> &System {
        &self.system
    }
}

impl Route {
    /// How many of the branches on the way took a step of one of these techniques.
    pub fn branches_by(&self, techniques: &[&Technique]) -> usize {
        self.branches.iter().filter(|entry| techniques.contains(&entry.technique)).count()
    }
}

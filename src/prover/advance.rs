//! What the steps of an attempt make of a problem.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::route::Subproblem;
use super::strategy::Variant;
use crate::proof::{Agenda, Fault, Meter, Step, Verdict};

/// Steps, and the problems with a strict rule that they leave.
pub(super) struct Advance {
    pub steps: Vec<Step>,
    /// The searches that found the steps.
    pub finders: Vec<Variant>,
    pub remaining: Vec<Subproblem>,
    /// The verdicts that pass through all of the steps. There is at least one.
    pub passes: Vec<Verdict>,
}

impl Advance {
    /// Follows the steps, and leaves their costly checks for the end. `None` if they lead to no
    /// verdict that is wanted, or do not suit the proof's format.
    pub fn new(
        problem: &Subproblem,
        mut steps: Vec<Step>,
        finder: Option<Variant>,
        meter: &mut Meter,
    ) -> Result<Option<Self>, Fault> {
        let mut passes = problem.route.wanted.clone();
        let mut open = Agenda::new(problem.clone());
        for step in &mut steps {
            let before = open.take().ok_or_else(|| Fault::invalid("a step has no problem left"))?;
            let Some(mut route) = before.route_after(step.technique()) else { return Ok(None) };
            passes.retain(|verdict| route.wanted.contains(verdict));
            let remaining = step.remaining(&before.system, meter)?;
            if let Some(cpf) = &mut route.cpf
                && !cpf.admit(step, &before.system, &remaining, meter)?
            {
                return Ok(None);
            }
            let mut after = Vec::new();
            for remainder in remaining {
                after.push(Subproblem { system: Arc::new(remainder.system), route: route.clone() });
            }
            open.put(after);
        }
        let remaining = open.iter().filter(|it| it.system.has_strict_rule()).cloned().collect();
        let advance = Advance { steps, finders: finder.into_iter().collect(), remaining, passes };
        let is_wanted = advance.verdict().is_none_or(|verdict| advance.passes.contains(&verdict));
        Ok(is_wanted.then_some(advance))
    }

    /// A hash of the problems that remain. A collision would cost a branch, and no more.
    pub fn fingerprint(&self) -> u64 {
        let mut hasher = rustc_hash::FxHasher::default();
        for Subproblem { system, route } in &self.remaining {
            (&system.rules, system.kind, route.wanted.len()).hash(&mut hasher);
        }
        hasher.finish()
    }

    /// The verdict, if no problem remains. The steps that show a NO are those that keep no YES.
    pub fn verdict(&self) -> Option<Verdict> {
        let shows_no = self.steps.iter().any(|step| !step.technique().keeps.has(Verdict::Yes));
        self.remaining.is_empty().then_some(if shows_no { Verdict::No } else { Verdict::Yes })
    }
}

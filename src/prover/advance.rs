//! What the steps of an attempt make of a problem.

use std::sync::Arc;

use super::route::{Route, Subproblem};
use crate::proof::cpf::cost;
use crate::proof::{Agenda, Fault, Meter, Remainder, Step, Verdict};

/// Steps, and the problems with a strict rule that they leave.
pub(super) struct Advance {
    pub steps: Vec<Step>,
    pub remaining: Vec<Subproblem>,
    /// The verdicts that pass through all of the steps. There is at least one.
    pub passes: Vec<Verdict>,
}

/// What the steps are for, beyond the search.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    AnyFormat,
    /// They are prepared for CPF now, within the limit on time.
    Cpf,
}

impl Advance {
    /// Follows the steps, and leaves their costly checks for the end. `None` if they lead to no
    /// verdict that is wanted, or cost more than is allowed.
    pub fn new(
        problem: &Subproblem,
        mut steps: Vec<Step>,
        purpose: Purpose,
        meter: &mut Meter,
    ) -> Result<Option<Self>, Fault> {
        let mut passes = problem.route.wanted.clone();
        let mut open = Agenda::new(problem.clone());
        for step in &mut steps {
            let before = open.take().ok_or_else(|| Fault::invalid("a step has no problem left"))?;
            let Some(mut route) = before.route_after(step.technique()) else { return Ok(None) };
            passes.retain(|verdict| route.wanted.contains(verdict));
            let remaining = step.remaining(&before.system, meter)?;
            if purpose == Purpose::Cpf
                && !prepare_and_charge(step, &before, &remaining, &mut route, meter)?
            {
                return Ok(None);
            }
            let mut after = Vec::new();
            for remainder in remaining {
                after.push(Subproblem { system: Arc::new(remainder.system), route: route.clone() });
            }
            open.put(after);
        }
        let unsettled = open.iter().filter(|problem| problem.system.has_strict_rule());
        let advance = Advance { steps, remaining: unsettled.cloned().collect(), passes };
        let is_wanted = advance.verdict().is_none_or(|verdict| advance.passes.contains(&verdict));
        Ok(is_wanted.then_some(advance))
    }

    /// The verdict, if no problem remains. The steps that show a NO are those that keep no YES.
    pub fn verdict(&self) -> Option<Verdict> {
        let shows_no = self.steps.iter().any(|step| !step.technique().keeps.has(Verdict::Yes));
        self.remaining.is_empty().then_some(if shows_no { Verdict::No } else { Verdict::Yes })
    }
}

/// Prepares a step for CPF, and takes its cost from the allowance. Tells whether that was enough.
fn prepare_and_charge(
    step: &mut Step,
    before: &Subproblem,
    remaining: &[Remainder],
    route: &mut Route,
    meter: &mut Meter,
) -> Result<bool, Fault> {
    let system = &before.system;
    // Preparing may take long, and makes no step cheaper.
    if let Some(allowance) = route.allowance
        && cost::of_step(step, system, remaining, meter)? > allowance
    {
        return Ok(false);
    }
    step.prepare_cpf(system, meter)?;
    let Some(allowance) = route.allowance else { return Ok(true) };
    route.allowance = allowance.checked_sub(cost::of_step(step, system, remaining, meter)?);
    Ok(route.allowance.is_some())
}

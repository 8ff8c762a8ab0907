//! The tiled system: a copy of each rule for each context in which its left side is covered.

use super::shifts::Shifts;
use super::{Cover, Tiling, cover};
use crate::proof::kernel::fault::limit_letters;
use crate::proof::{Fault, Meter};
use crate::rewriting::{Chains, Kind, Rule, System};

/// A system over tiles. Its rules are sorted by origin, then by left and then by right context.
pub(crate) struct Tiled {
    pub system: System,
    /// For each rule, the index of the rule that it is a copy of.
    pub origins: Vec<usize>,
}

/// Checks a tiling of a system that meets the cover's side conditions, and makes the copies.
pub(crate) fn tile(system: &System, tiling: &Tiling, meter: &mut Meter) -> Result<Tiled, Fault> {
    cover::check_form(system, tiling)?;
    let shifts = Shifts::new(tiling);
    cover::check(system, tiling, &shifts, meter)?;
    let states = shifts.states();
    let (mut copies, mut origins, mut size) = (Vec::new(), Vec::new(), 0);
    let mut lhs_tiles = Vec::new();
    for (index, rule) in system.rules.iter().enumerate() {
        for &left in &states {
            lhs_tiles.clear();
            let after_lhs = shifts.read(left, &rule.lhs, &mut lhs_tiles);
            meter.spend(1 + lhs_tiles.len())?;
            let Some(after_lhs) = after_lhs else { continue };
            shifts.for_each_right_context(after_lhs, meter, |right, meter| {
                let mut copy = Rule { lhs: lhs_tiles.clone(), rhs: Vec::new(), weak: rule.weak };
                shifts.read(after_lhs, right, &mut copy.lhs);
                let after_rhs = shifts.read(left, &rule.rhs, &mut copy.rhs);
                if after_rhs.and_then(|state| shifts.read(state, right, &mut copy.rhs)).is_none() {
                    let reason = "a tile of its right side is missing, in a context where its \
                                  left side is covered";
                    return Err(Fault::at_rule(index, reason));
                }
                size += copy.lhs.len() + copy.rhs.len();
                limit_letters("the tiled system", size)?;
                meter.spend(copy.lhs.len() + copy.rhs.len())?;
                copies.push(copy);
                origins.push(index);
                Ok(())
            })?;
        }
    }
    let mut tiled = System { letters: tiling.tiles.len() as u32, ..system.rewritten(copies) };
    // Copies of pairs often look like pairs again, and then their chains ask the same question.
    if tiling.cover == Cover::Overlap && system.is_pairs() && tiled.has_shape_of_pairs() {
        tiled.kind = Kind::Pairs(Chains::Any);
    }
    Ok(Tiled { system: tiled, origins })
}

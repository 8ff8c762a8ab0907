//! That the tiles cover the strings which they claim to. `copies.rs` checks the rest: that
//! rewriting within a covered string gives a covered string.
//!
//! **Why overlap closures are enough.** Cut the first string of a derivation between all its
//! letters, and let a cut vanish once a left side lies across it. The parts are then single letters
//! that were never touched, and *grown* parts. From some point on no cut vanishes. No left side is
//! empty, so each later rewrite is within one part, and one grown part has infinitely many strict
//! ones. A rewrite `l -> r` across cuts makes the part `t r v`. Here `t` is empty, or `t x` was a
//! grown part for a proper prefix `x` of `l`. Likewise `v` is empty, or `y v` was a grown part for
//! a proper suffix `y` of `l`, which does not overlap `x`. Each tile of `t r v` is one of `t x`,
//! one of `y v`, or lies within `r` and `width - 1` letters on either side. So that is all to check.
//!
//! **Why forward closures are enough.** Without weak rules, Dershowitz's theorem says that the
//! parts only need to grow to the right, so `v` is always empty.

use std::collections::BTreeMap;

use super::shifts::{Shifts, State};
use super::{Cover, Ends, Tiling};
use crate::proof::kernel::conditions::require;
use crate::proof::{Fault, Meter};
use crate::rewriting::{Letter, System};

const MAX_WIDTH: u32 = 64;

/// That the tiles are words of the right width over the alphabet and the end marks, in order.
pub(super) fn check_form(system: &System, tiling: &Tiling) -> Result<(), Fault> {
    let Tiling { width, tiles, .. } = tiling;
    let reason = format!("the width is not between 2 and {MAX_WIDTH}");
    require((2..=MAX_WIDTH).contains(width), &reason)?;
    let last = Ends::of(system).right;
    let fits =
        |tile: &Vec<Letter>| tile.len() == *width as usize && tile.iter().all(|&c| c <= last);
    require(
        tiles.iter().all(fits) && tiles.is_sorted_by(|a, b| a < b),
        &format!("the tiles are not an ascending list of words of {width} letters"),
    )
}

pub(super) fn check(
    system: &System,
    tiling: &Tiling,
    shifts: &Shifts,
    meter: &mut Meter,
) -> Result<(), Fault> {
    if tiling.cover == Cover::Full {
        return check_full(system, tiling);
    }
    let ends = Ends::of(system);
    let start = shifts.state(&vec![ends.left; shifts.context]);
    let states = shifts.states();
    for (index, rule) in system.rules.iter().enumerate() {
        let mut lefts = vec![LeftContext { state: start, overlap: 0 }];
        lefts.extend(left_overlaps(shifts, &states, ends, &rule.lhs, meter)?);
        // Each right context, with the length of the shortest `y` that it follows.
        let mut rights = BTreeMap::from([(vec![ends.right; shifts.context], 0)]);
        if tiling.cover == Cover::Overlap {
            add_right_overlaps(shifts, start, &rule.lhs, &mut rights, meter)?;
        }
        for left in &lefts {
            for (right, &overlap) in &rights {
                meter.spend(rule.rhs.len() + shifts.context)?;
                let fit = left.overlap + overlap <= rule.lhs.len();
                if fit && !shifts.covers(left.state, [&rule.rhs, right]) {
                    let place = match (left.overlap, overlap) {
                        (0, 0) => "between the end marks",
                        (_, 0) => "where a prefix of its left side ends a string",
                        (0, _) => "where a suffix of its left side starts a string",
                        _ => "where its left side joins two strings",
                    };
                    let reason = format!("a tile of its right side is missing, {place}");
                    return Err(Fault::at_rule(index, reason));
                }
            }
        }
    }
    Ok(())
}

/// Letters that occur in no rule cut a string into parts that rewrite apart, so they need no tile.
fn check_full(system: &System, Tiling { width, tiles, .. }: &Tiling) -> Result<(), Fault> {
    let used = system.used_letters();
    let are_used = tiles.iter().flatten().all(|letter| used.binary_search(letter).is_ok());
    require(
        !used.is_empty() && are_used && used.len().checked_pow(*width) == Some(tiles.len()),
        "the tiles are not all the words over the letters of the rules",
    )
}

/// The end of a `t` in a covered `t x`.
struct LeftContext {
    state: State,
    /// The length of the shortest such `x`.
    overlap: usize,
}

/// The states from which a proper prefix of `lhs`, not empty, leads to the right end of a string.
fn left_overlaps(
    shifts: &Shifts,
    states: &[State],
    ends: Ends,
    lhs: &[Letter],
    meter: &mut Meter,
) -> Result<Vec<LeftContext>, Fault> {
    let mut found = Vec::new();
    for &state in states {
        let mut here = state;
        for overlap in 1..lhs.len() {
            meter.spend(1)?;
            let Some(tile) = shifts.tile(here, lhs[overlap - 1]) else { break };
            here = shifts.after(tile);
            if shifts.tile(here, ends.right).is_some() {
                found.push(LeftContext { state, overlap });
                break;
            }
        }
    }
    Ok(found)
}

/// Adds what can follow a proper suffix of `lhs`, not empty, at the left end of a string.
fn add_right_overlaps(
    shifts: &Shifts,
    start: State,
    lhs: &[Letter],
    rights: &mut BTreeMap<Vec<Letter>, usize>,
    meter: &mut Meter,
) -> Result<(), Fault> {
    for overlap in 1..lhs.len() {
        let mut path = Vec::new();
        let after = shifts.read(start, &lhs[lhs.len() - overlap..], &mut path);
        meter.spend(1 + path.len())?;
        if let Some(state) = after {
            shifts.for_each_right_context(state, meter, |right, _| {
                rights.entry(right.to_vec()).or_insert(overlap);
                Ok(())
            })?;
        }
    }
    Ok(())
}

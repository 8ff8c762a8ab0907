//! Checks that the tiles cover the strings which they claim to. `copies.rs` checks the rest: that
//! rewriting within a covered string gives a covered string.
//!
//! **Why overlap closures are enough.** Cut each string of a derivation into parts. A part is a
//! *fresh* letter that no rewrite has touched, or a *grown* word, which is covered and may be empty.
//! At first all parts are fresh. No left side is empty, so a rewrite `l -> r` is of one of three sorts:
//!
//! 1. `l` lies within a grown part, which stays covered.
//! 2. `l` is a single fresh letter. That part becomes the grown part `r`.
//! 3. `l` starts in a part `t x` and ends in a later part `y v`. These two and all between them,
//!    empty ones too, become the grown part `t r v`. Here `x` is a proper prefix of `l`, and `y` a
//!    proper suffix that does not overlap `x`. If `t` is not empty, `t x` has two letters, and so was
//!    grown. Likewise `y v` was grown if `v` is not empty.
//!
//! The sorts 2 and 3 lower the number of parts plus the number of fresh ones. So from some point on
//! all rewrites are of sort 1, and one grown part has infinitely many strict ones.
//!
//! It remains that `t r v` is covered, where sort 2 has `t` and `v` empty. Each of its tiles is one
//! of `t x`, one of `y v`, or lies within `r` and `width - 1` symbols on either side. The last are
//! what this module checks.
//!
//! **Why forward closures are enough.** Without weak rules, a theorem of Dershowitz says that a part
//! only needs to grow to the right, by letters that are appended to it. So `v` is always empty.
//! [`capped_bounds`](crate::proof::steps::capped_bounds) has the argument.

use std::collections::BTreeMap;

use super::shifts::{Shifts, State};
use super::{Cover, Ends, Tiling};
use crate::proof::kernel::conditions::require;
use crate::proof::{Fault, Meter};
use crate::rewriting::{Letter, System};

const MAX_WIDTH: u32 = 64;

/// Verifies that the tiles are words of the right width over the alphabet and the end marks, in
/// order.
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
        let mut rights = BTreeMap::new();
        rights.insert(vec![ends.right; shifts.context], 0);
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

/// Verifies that the tiles are all words over the letters of the rules. Other letters cut a string
/// into parts that rewrite apart, so they need no tile.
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

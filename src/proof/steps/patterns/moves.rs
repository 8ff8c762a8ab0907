//! Derivations between patterns, and the moves that extend them.

use crate::proof::steps::prelude::*;

/// The words `before (block)ᵏ after`, for `k ≥ 1`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Pattern {
    pub before: Vec<Letter>,
    pub block: Vec<Letter>,
    pub after: Vec<Letter>,
}

/// The claim that `start` rewrites to `end`, for each `k`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct PatternDerivation {
    pub start: Pattern,
    pub end: Pattern,
    /// Whether it does so with a strict rule.
    pub strict: bool,
}

/// A way to go on from the end of a derivation. Where it needs letters beyond that end, they are
/// added to the start too: a derivation holds in any context.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub(crate) enum Move {
    /// A rewrite in the letters before the blocks. It may overhang on the left.
    Before(Overlap),
    /// A rewrite in each block, of which there is at least one. It may not overhang.
    Inside(Overlap),
    /// A rewrite in the letters after the blocks. It may overhang on the right.
    After(Overlap),
    /// Moves the blocks right by so many letters, or left. The words stay the same, since
    /// `(c m)ᵏ c = c (m c)ᵏ`.
    Shift(i32),
    /// Puts `k + 1` for `k`, and adds the extra block to the letters before the others.
    Unfold {},
    Pass(Pass),
}

/// A rewrite whose left side may overhang a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Overlap {
    pub rule: u32,
    /// Where the left side starts. Negative if it overhangs on the left.
    pub position: i32,
}

/// A pivot `p` next to the blocks passes them all: `l p →+ p r` gives `lⁿ p →+ p rⁿ`, and likewise
/// from the other side. The block has to be a power of `l`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Pass {
    /// Where the pivot is at first.
    pub from: Side,
    /// The length of the pivot.
    pub pivot: u32,
    /// The rewrites that build the derivation `l p →+ p r` from `ε →* ε`.
    pub overlaps: Vec<Overlap>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Side {
    Before,
    After,
}

/// The parts of a left side that a word lacks.
pub(super) struct Overhang<'a> {
    pub left: &'a [Letter],
    pub right: &'a [Letter],
}

/// An overlap closure: a derivation between words in which each letter of `start` takes part in a
/// rewrite.
#[derive(Clone, Default)]
pub(super) struct OverlapClosure {
    pub start: Vec<Letter>,
    pub end: Vec<Letter>,
    strict: bool,
}

/// A derivation `passed pivot →* pivot image`, or `pivot passed →* image pivot`, cut into its parts.
#[derive(Clone, Copy)]
pub(crate) struct PassParts<'a> {
    pub pivot: &'a [Letter],
    pub passed: &'a [Letter],
    pub image: &'a [Letter],
}

impl<'a> PassParts<'a> {
    /// Cuts `start →* end`, where the pivot is the `length` letters at the side `from` of `start`,
    /// which has that many. `None` unless `end` has the pivot at its other side.
    pub fn of(start: &'a [Letter], end: &'a [Letter], from: Side, length: usize) -> Option<Self> {
        Some(match from {
            Side::Before => {
                let (pivot, passed) = start.split_at(length);
                PassParts { pivot, passed, image: end.strip_suffix(pivot)? }
            }
            Side::After => {
                let (passed, pivot) = start.split_at(start.len() - length);
                PassParts { pivot, passed, image: end.strip_prefix(pivot)? }
            }
        })
    }
}

impl Overlap {
    pub(super) fn rule(self, system: &System) -> Result<&Rule, Fault> {
        let rule = system.rules.get(self.rule as usize);
        rule.ok_or_else(|| Fault::invalid(format!("there is no rule {}", self.rule)))
    }

    /// Rewrites the word, as if it had the letters that overhang.
    pub(super) fn apply<'a>(
        self,
        system: &'a System,
        word: &mut Vec<Letter>,
    ) -> Result<Overhang<'a>, Fault> {
        let rule = self.rule(system)?;
        let misfit = || {
            let reason = format!("its left side does not fit at position {}", self.position);
            Fault::at_rule(self.rule as usize, reason)
        };
        let on_the_left = self.position.min(0).unsigned_abs() as usize;
        let at = self.position.max(0) as usize;
        let (left, rest) = rule.lhs.split_at_checked(on_the_left).ok_or_else(misfit)?;
        let present = word.get(at..).ok_or_else(misfit)?;
        let (inside, right) = rest.split_at(rest.len().min(present.len()));
        if !present.starts_with(inside) {
            return Err(misfit());
        }
        word.splice(at..at + inside.len(), rule.rhs.iter().copied());
        Ok(Overhang { left, right })
    }
}

impl OverlapClosure {
    pub(super) fn extend<'a>(
        &mut self,
        overlap: Overlap,
        system: &'a System,
    ) -> Result<Overhang<'a>, Fault> {
        let overhang = overlap.apply(system, &mut self.end)?;
        self.start = [overhang.left, &self.start, overhang.right].concat();
        self.strict |= !overlap.rule(system)?.weak;
        Ok(overhang)
    }
}

impl Pass {
    fn closure(&self, system: &System, meter: &mut Meter) -> Result<OverlapClosure, Fault> {
        let mut closure = OverlapClosure::default();
        for &overlap in &self.overlaps {
            closure.extend(overlap, system)?;
            account_for(closure.start.len() + closure.end.len(), meter)?;
        }
        Ok(closure)
    }

    pub(super) fn parts<'a>(&self, closure: &'a OverlapClosure) -> Result<PassParts<'a>, Fault> {
        let OverlapClosure { start, end, .. } = closure;
        let length = self.pivot as usize;
        require(length < start.len(), "the pivot passes no letter")?;
        PassParts::of(start, end, self.from, length)
            .ok_or_else(|| Fault::invalid("the pivot does not come through"))
    }
}

impl Pattern {
    pub fn size(&self) -> usize {
        self.before.len() + self.block.len() + self.after.len()
    }

    /// How far the blocks can move towards a side.
    pub fn play(&self, towards: Side) -> usize {
        let same = |(letter, in_block): &(&Letter, &Letter)| letter == in_block;
        let block = self.block.iter();
        match towards {
            Side::Before => {
                self.before.iter().rev().zip(block.rev().cycle()).take_while(same).count()
            }
            Side::After => self.after.iter().zip(block.cycle()).take_while(same).count(),
        }
    }

    /// See [`Move::Shift`].
    pub fn shift(&mut self, distance: i32) -> Result<(), Fault> {
        let towards = if distance < 0 { Side::Before } else { Side::After };
        let letters = distance.unsigned_abs() as usize;
        require(letters <= self.play(towards), "the shift changes the words")?;
        let rotation = letters.checked_rem(self.block.len()).unwrap_or(0);
        if towards == Side::After {
            self.before.extend(self.after.drain(..letters));
            self.block.rotate_left(rotation);
        } else {
            self.after.splice(..0, self.before.drain(self.before.len() - letters..));
            self.block.rotate_right(rotation);
        }
        Ok(())
    }
}

impl PatternDerivation {
    /// The derivation of no rewrites.
    pub fn new(block: &[Letter]) -> Self {
        let pattern = Pattern { before: Vec::new(), block: block.to_vec(), after: Vec::new() };
        PatternDerivation { start: pattern.clone(), end: pattern, strict: false }
    }

    pub fn apply(&mut self, next: &Move, system: &System, meter: &mut Meter) -> Result<(), Fault> {
        match next {
            Move::Before(overlap) => {
                let Overhang { left, right } = overlap.apply(system, &mut self.end.before)?;
                require(right.is_empty(), "the left side reaches into the blocks")?;
                self.start.before.splice(..0, left.iter().copied());
                self.strict |= !overlap.rule(system)?.weak;
            }
            Move::Inside(overlap) => {
                let Overhang { left, right } = overlap.apply(system, &mut self.end.block)?;
                require(left.is_empty() && right.is_empty(), "the left side overhangs the block")?;
                self.strict |= !overlap.rule(system)?.weak;
            }
            Move::After(overlap) => {
                let Overhang { left, right } = overlap.apply(system, &mut self.end.after)?;
                require(left.is_empty(), "the left side reaches into the blocks")?;
                self.start.after.extend(right);
                self.strict |= !overlap.rule(system)?.weak;
            }
            Move::Shift(distance) => self.end.shift(*distance)?,
            Move::Unfold {} => {
                self.start.before.extend(&self.start.block);
                self.end.before.extend(&self.end.block);
            }
            Move::Pass(pass) => {
                let closure = pass.closure(system, meter)?;
                self.pass(pass.from, &pass.parts(&closure)?)?;
                self.strict |= closure.strict;
            }
        }
        account_for(self.start.size() + self.end.size(), meter)
    }

    fn pass(&mut self, from: Side, parts: &PassParts) -> Result<(), Fault> {
        let &PassParts { pivot, passed, image } = parts;
        let Pattern { before, block, after } = &mut self.end;
        let times = exponent(block, passed)
            .ok_or_else(|| Fault::invalid("the block is no power of what the pivot passes"))?;
        limit_letters("a pattern", image.len().saturating_mul(times))?;
        *block = image.repeat(times);

        const ABSENT: &str = "the pivot is not next to the blocks";
        match from {
            Side::Before => {
                let (lacking, present) = pivot.split_at(pivot.len().saturating_sub(before.len()));
                require(before.ends_with(present), ABSENT)?;
                before.truncate(before.len() - present.len());
                after.splice(..0, pivot.iter().copied());
                self.start.before.splice(..0, lacking.iter().copied());
            }
            Side::After => {
                let (present, lacking) = pivot.split_at(pivot.len().min(after.len()));
                require(after.starts_with(present), ABSENT)?;
                after.drain(..present.len());
                before.extend(pivot);
                self.start.after.extend(lacking);
            }
        }
        Ok(())
    }

    /// The `f ≥ 1` for which the block of the end is the `f`-th power of that of the start.
    pub fn factor(&self) -> Option<usize> {
        exponent(&self.end.block, &self.start.block)
    }

    /// Whether the end has the letters of the start around its blocks, and so many more `copies` of
    /// the start's block before them.
    pub fn has_start_in_end(&self, copies: usize) -> bool {
        let mut before = &self.end.before[..];
        for _ in 0..copies {
            let Some(rest) = before.strip_suffix(&self.start.block[..]) else { return false };
            before = rest;
        }
        before.ends_with(&self.start.before) && self.end.after.starts_with(&self.start.after)
    }
}

/// The `n ≥ 1` for which `word` is `rootⁿ`. The root is not empty.
pub(crate) fn exponent(word: &[Letter], root: &[Letter]) -> Option<usize> {
    let is_power = !word.is_empty() && word.chunks(root.len()).all(|chunk| chunk == root);
    is_power.then_some(word.len() / root.len())
}

fn account_for(letters: usize, meter: &mut Meter) -> Result<(), Fault> {
    limit_letters("a pattern", letters)?;
    meter.spend(letters + 1)
}

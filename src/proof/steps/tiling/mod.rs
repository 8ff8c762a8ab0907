//! Tiling: each letter is labelled with the letters before it, so that weights can tell contexts apart.
//!
//! A *tile* is a word of `k` letters, and a string is *covered* if all its factors of that length
//! are tiles. *Tiling* a string lists those factors. At width 2, the rule `aa -> aba` between `b`
//! and `b` has the *copy* `[ba][aa][ab] -> [ba][ab][ba][ab]`, which loses the tile `[aa]`.
//!
//! **Why it is sound.** The [cover](Cover) is a set of strings on which termination is enough, and
//! which the check shows to be covered and closed under rewriting. Tiling each string of a
//! derivation from there gives a derivation of the copies, with the same strict rewrites. So if the
//! copies terminate, the rules do.

mod copies;
mod cover;
mod root_labelling;
mod shifts;
mod weights;

pub(crate) use copies::{Tiled, tile};
pub(crate) use weights::TileWeights;

use super::prelude::*;

pub(crate) static FULL_TILING: Technique = Technique {
    title: "full tiling",
    source: "Geser, Hofbauer and Waldmann, Sparse Tiling through Overlap Closures for Termination \
             of String Rewriting, FSCD 2019",
    version: Version::One,
    keeps: Keeps::Yes,
    needs: &[no_empty_lhs_on_cycles],
    in_cpf: cpf::never,
};

/// Full tiling of width 2.
pub(crate) static ROOT_LABELLING: Technique = Technique {
    title: "root labelling",
    source: "Sternagel and Middeldorp, Root-Labeling, RTA 2008",
    in_cpf: cpf::where_closure_keeps_weak_rules,
    ..FULL_TILING
};

pub(crate) static RFC_TILING: Technique = Technique {
    title: "sparse tiling through forward closures",
    needs: &[conditions::not_on_cycles, conditions::no_weak_rule, conditions::no_empty_lhs],
    ..FULL_TILING
};

pub(crate) static OVERLAP_TILING: Technique = Technique {
    title: "sparse tiling through overlap closures",
    version: Version::Two,
    needs: &[conditions::not_on_cycles, conditions::no_empty_lhs],
    ..FULL_TILING
};

/// Requires that no left side is empty if the problem is on cycles. A cycle has contexts for tiles
/// because its powers rewrite as it does, but the empty cycle has none.
fn no_empty_lhs_on_cycles(system: &System) -> Result<(), Fault> {
    if system.is_on_cycles() { conditions::no_empty_lhs(system) } else { Ok(()) }
}

/// A set of tiles. As a step, it replaces the rules by their copies, whose letters are the tiles.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Tiling {
    pub cover: Cover,
    pub width: u32,
    /// Words of `width` letters, in ascending order. The two letters after the alphabet are the
    /// [`Ends`] of a string.
    pub tiles: Vec<Vec<Letter>>,
}

/// The strings that a tiling covers. `cover.rs` says why each is enough.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Cover {
    /// All strings over the letters that occur in rules.
    Full,
    /// The right sides of forward closures, between end marks.
    Rfc,
    /// The right sides of overlap closures, between end marks.
    Overlap,
}

impl Cover {
    /// The technique for a tiling of any width.
    pub fn technique(self) -> &'static Technique {
        match self {
            Cover::Full => &FULL_TILING,
            Cover::Rfc => &RFC_TILING,
            Cover::Overlap => &OVERLAP_TILING,
        }
    }
}

/// The letters `◁` and `▷`, which pad a string on its left and on its right.
#[derive(Clone, Copy)]
pub(crate) struct Ends {
    pub left: Letter,
    pub right: Letter,
}

impl Ends {
    pub fn of(system: &System) -> Self {
        Ends { left: Letter(system.letters), right: Letter(system.letters + 1) }
    }
}

impl Check for Tiling {
    fn technique(&self) -> &'static Technique {
        match self.cover {
            Cover::Full if self.width == 2 => &ROOT_LABELLING,
            cover => cover.technique(),
        }
    }

    fn check(&self, system: &System, meter: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        let Tiled { system, origins } = tile(system, self, meter)?;
        Ok(vec![Remainder { system, origins: origins.into_iter().map(Origin::MadeFrom).collect() }])
    }
}

impl Tiling {
    /// The name of a tile, such as `[◁ a]`.
    fn tile_name(&self, before: &Stage, tile: Letter) -> String {
        let ends = Ends::of(&before.system);
        let name = |&letter: &Letter| match letter {
            _ if letter == ends.left => "◁".into(),
            _ if letter == ends.right => "▷".into(),
            _ => before.letter(letter),
        };
        format!("[{}]", self.tiles[tile.index()].iter().map(name).collect::<Vec<_>>().join(" "))
    }
}

impl Explain for Tiling {
    fn explain(&self, Scene { before, .. }: &Scene, page: &mut Explanation) {
        let (width, tiles) = (self.width, count(self.tiles.len(), "tile"));
        let closures = if self.cover == Cover::Rfc { "forward" } else { "overlap" };
        if self.cover == Cover::Full {
            page.say(format!("The tiles are all words of {width} letters, which makes {tiles}."));
        } else {
            page.say(format!(
                "It is enough to show termination on the right sides of {closures} closures. \
                 Between the end marks ◁ and ▷, their factors of width {width} are among {tiles}:"
            ));
            page.list(
                (0..self.tiles.len() as u32).map(|tile| self.tile_name(before, Letter(tile))),
            );
        }
        page.say(format!(
            "A string is written as the list of its tiles. A rule has one copy for each context \
             of {} on either side that the tiles allow.",
            count(width as usize - 1, "letter")
        ));
    }

    fn letter_name(&self, before: &Stage, letter: Letter) -> String {
        self.tile_name(before, letter)
    }
}

//! Natural matrices for cycles: a cycle weighs the trace of the product of its letters.
//!
//! **Why it is sound.** The trace is the same for all rotations of a word, and is a natural number.
//! A rewrite turns `l w` into `r w`, and the trace of `(l − r) w` is at least the product of the
//! corners of `l − r` and of `w`, as neither has a negative entry. The corner of `w` is at least 1,
//! because that of each letter is. So no rule raises the trace, and one whose corner falls lowers it.
//!
//! That holds for strings too, since a derivation on strings is one on their cycles.

use super::maps::{Entry, Maps};
use super::natural::Natural;
use super::{Matrix, Orientation, Reach};
use crate::proof::steps::prelude::*;

pub(crate) static TRACES: Technique = Technique {
    title: "traces of natural matrices",
    source: "Sabel and Zantema, Termination of Cycle Rewriting by Transformation and Matrix \
             Interpretation, 2017",
    version: Version::Two,
    keeps: Keeps::Both,
    needs: &[],
    in_cpf: cpf::never,
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Traces {
    /// A square matrix for each letter that occurs in a rule, in ascending order of the letters.
    pub matrices: Vec<Vec<Vec<u32>>>,
    /// The indices of the rules that the step removes, in ascending order.
    pub removed: Vec<u32>,
}

impl Traces {
    /// The matrices as maps whose constant is zero.
    fn maps(&self, system: &System) -> Result<Maps<Natural>, Fault> {
        let is_square = |rows: &Vec<Vec<u32>>| rows.iter().all(|row| row.len() == rows.len());
        require(self.matrices.iter().all(is_square), "a matrix is not square")?;
        let with_constant = |row: &Vec<u32>| [row, &[0][..]].concat();
        let matrices: Vec<Matrix<u32>> =
            self.matrices.iter().map(|rows| rows.iter().map(with_constant).collect()).collect();
        Maps::new(system, &matrices, |entry| Natural(entry.into()))
    }
}

impl Check for Traces {
    fn technique(&self) -> &'static Technique {
        &TRACES
    }

    fn check(&self, system: &System, meter: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        Reach::Anywhere.remove(system, &self.removed, &self.decreases(system, meter)?)
    }
}

impl Orientation for Traces {
    fn decreases(&self, system: &System, meter: &mut Meter) -> Result<Vec<bool>, Fault> {
        let maps = self.maps(system)?;
        maps.admit(|rows| rows[0][0] >= Natural::ONE)?;
        maps.compare(system, meter, |entries| entries[0].lhs > entries[0].rhs)
    }
}

impl Explain for Traces {
    fn explain(&self, Scene { before, .. }: &Scene, page: &mut Explanation) {
        let Ok(maps) = self.maps(&before.system) else { return };
        page.say("A cycle weighs the trace of its matrix, which is the same for each rotation.");
        let claim = "Where it says >, the top left entry falls, and with it the trace:";
        maps.explain(before, &self.removed, claim, page);
    }
}

impl Cpf for Traces {}

//! Rule removal by quasi-periodic functions: each letter is a monotone function on the natural
//! numbers with `f(x + d) = f(x) + d`, for one period `d`.
//!
//! With `d = 2`, let `a` add 1 and `b` round down to an even number. Then `aa -> aba` does not
//! increase, and the pair `a♯aa -> a♯ab` decreases.
//!
//! **Why it is sound.** A word is the composition of its letters, and is again such a function. So
//! `l(x) ≥ r(x)` holds for all `x` if it does on the first period, and likewise with a gap. A string
//! weighs its value at 0, which no rule raises because the letters in front are monotone. A pair has
//! no letters in front, so any gap lowers the weight. A gap of a whole period passes through each
//! letter, as `x ≥ y + d` gives `f(x) ≥ f(y + d) = f(y) + d`.
//!
//! On cycles, use the arctic matrices of [`QuasiPeriodic::arctic_matrix`]. They multiply as the
//! functions compose, their corners are at least 0, and a gap of a period lowers all entries. There
//! the empty word is the matrix of the identity function, which changes no product with a letter.

use super::matrices::{ARCTIC_INTEGERS, CpfMatrices, Matrix, Orientation, Reach, sign};
use super::prelude::*;

pub(crate) static QUASI_PERIODIC: Technique = Technique {
    title: "quasi-periodic interpretation",
    source: "Zantema and Waldmann, Termination by Quasi-periodic Interpretations, RTA 2007",
    version: Version::Two,
    keeps: Keeps::Both,
    needs: &[],
    // To CeTA the empty word is the arctic identity, which is above no matrix of a function.
    in_cpf: |place| cpf::on_strings(place) && conditions::no_empty_lhs(place.system).is_ok(),
};

pub(crate) static QUASI_PERIODIC_ON_PAIRS: Technique = Technique {
    title: "quasi-periodic interpretation on pairs",
    needs: &[conditions::shape_of_pairs],
    in_cpf: |place| cpf::on_pairs(place) && conditions::no_empty_lhs(place.system).is_ok(),
    ..QUASI_PERIODIC
};

const MAX_PERIOD: usize = 32;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct QuasiPeriodic {
    /// Whether the strict rules are dependency pairs. Only those are then removed, by any gap.
    pub top: bool,
    /// The values on the first period, for each letter that occurs in a rule, in ascending order of
    /// the letters.
    pub functions: Vec<Vec<u32>>,
    /// The indices of the rules that the step removes, in ascending order.
    pub removed: Vec<u32>,
}

/// The value of a function at any integer.
fn apply(function: &[u32], x: i128) -> i128 {
    let offset = x.rem_euclid(function.len() as i128);
    i128::from(function[offset as usize]) + x - offset
}

impl QuasiPeriodic {
    pub fn period(&self) -> usize {
        self.functions.first().map_or(0, Vec::len)
    }

    fn check_form(&self, letters: &[Letter]) -> Result<(), Fault> {
        let period = self.period();
        require(
            self.functions.len() == letters.len()
                && (1..=MAX_PERIOD).contains(&period)
                && self.functions.iter().all(|function| function.len() == period),
            "expected d values for each letter in a rule, with d from 1 to 32",
        )?;
        let is_monotone =
            |f: &Vec<u32>| (0..period as i128).all(|x| apply(f, x) <= apply(f, x + 1));
        require(self.functions.iter().all(is_monotone), "a function is not monotone")
    }

    /// The values of a word on the first period. A letter adds less than 2³², so they fit.
    fn values(&self, letters: &[Letter], word: &[Letter]) -> Vec<i128> {
        let mut values: Vec<i128> = (0..self.period() as i128).collect();
        for letter in word.iter().rev() {
            let function = &self.functions[letters.partition_point(|used| used < letter)];
            for value in &mut values {
                *value = apply(function, *value);
            }
        }
        values
    }

    /// The arctic matrix `M[i][j] = d ⌊(f(−j) + i) / d⌋`, without a constant.
    ///
    /// Let `v(x)` be the vector of the `d ⌊(x + i) / d⌋`. Then `M v(x) = v(f(x))`, since the term
    /// for `j` is `v(f(y))[i]` for the greatest `y ≤ x` with `y ≡ −j`, and one such `y` is `x`. The
    /// columns of a matrix are such vectors, so matrices multiply as functions compose.
    fn arctic_matrix(&self, function: &[u32]) -> Matrix<Option<i64>> {
        let period = self.period() as i128;
        let entry = |i: i128, j: i128| period * (apply(function, -j) + i).div_euclid(period);
        let row = |i| (0..period).map(|j| Some(entry(i, j) as i64)).chain([None]).collect();
        (0..period).map(row).collect()
    }

    /// The arctic matrix of a mark, which has the one row `f(−j)`. It takes `v(x)` to `f(x)`
    /// itself, so that any gap shows.
    fn arctic_row(&self, function: &[u32]) -> Matrix<Option<i64>> {
        let period = self.period();
        let mut rows = vec![vec![None; period + 1]; period];
        for (j, entry) in rows[0][..period].iter_mut().enumerate() {
            *entry = Some(apply(function, -(j as i128)) as i64);
        }
        rows
    }
}

impl Check for QuasiPeriodic {
    fn technique(&self) -> &'static Technique {
        if self.top { &QUASI_PERIODIC_ON_PAIRS } else { &QUASI_PERIODIC }
    }

    fn check(&self, system: &System, meter: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        Reach::of(self.top).remove(system, &self.removed, &self.decreases(system, meter)?)
    }
}

impl Orientation for QuasiPeriodic {
    fn decreases(&self, system: &System, meter: &mut Meter) -> Result<Vec<bool>, Fault> {
        let letters = system.used_letters();
        self.check_form(&letters)?;
        let gap = match Reach::of(self.top) {
            Reach::Front => 1,
            Reach::Anywhere => self.period() as i128,
        };
        let mut decreases = Vec::with_capacity(system.rules.len());
        for (index, rule) in system.rules.iter().enumerate() {
            meter.spend(self.period() * (1 + rule.lhs.len() + rule.rhs.len()))?;
            let (lhs, rhs) = (self.values(&letters, &rule.lhs), self.values(&letters, &rule.rhs));
            let falls_by =
                |gap: i128| lhs.iter().zip(&rhs).all(|(&left, right)| left >= right + gap);
            if !falls_by(0) {
                return Err(Fault::at_rule(index, "a value of its right side is greater"));
            }
            decreases.push(falls_by(gap));
        }
        Ok(decreases)
    }
}

impl Explain for QuasiPeriodic {
    fn explain(&self, Scene { before, .. }: &Scene, page: &mut Explanation) {
        let (letters, period) = (before.system.used_letters(), self.period());
        let cell = |word: &[Letter]| {
            Cell::Matrix(vec![self.values(&letters, word).iter().map(i128::to_string).collect()])
        };
        page.say(format!(
            "Each letter is a monotone function on the natural numbers with f(x + {period}) = f(x) \
             + {period}, shown by its values from x = 0 to {}:",
            period - 1
        ));
        page.table(letters.iter().map(|&c| vec![before.letter(c).into(), "=".into(), cell(&[c])]));
        let gap = if self.top { String::new() } else { format!(" by at least {period}") };
        page.say(format!(
            "A word is the composition of its letters. No value grows from the left side of a rule \
             to its right side. Where it says >, each value falls{gap}:"
        ));
        page.table(before.system.rules.iter().enumerate().map(|(index, rule)| {
            let name = numbered_rule(before, index).into();
            vec![name, cell(&rule.lhs), sign(&self.removed, index), cell(&rule.rhs)]
        }));
    }
}

impl Cpf for QuasiPeriodic {
    fn write_cpf(&self, scene: &Scene, xml: &mut Xml) -> Result<(), Fault> {
        let system = &scene.before.system;
        let marks = if self.top { system.marks() } else { Vec::new() };
        let mut matrices = Vec::new();
        for (letter, function) in system.used_letters().iter().zip(&self.functions) {
            matrices.push(match marks.binary_search(letter) {
                Ok(_) => self.arctic_row(function),
                Err(_) => self.arctic_matrix(function),
            });
        }
        let (reach, removed) = (Reach::of(self.top), &self.removed);
        CpfMatrices { domain: ARCTIC_INTEGERS, reach, matrices, removed }.write(scene, xml);
        Ok(())
    }
}

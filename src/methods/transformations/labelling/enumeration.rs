//! All small models, by backtracking over the table of their maps.
//!
//! As in coset enumeration, the first open entry is set to each known value in turn, and then to a
//! new one. After each choice, both sides of each rule are followed from each value: they have to
//! end alike, which often decides further entries.
//!
//! Values that no letter leads out of are a model themselves, with fewer copies. So only models in
//! which each value leads to each are given, and each in one numbering of its values.

use std::task::Poll;

use super::{Models, plain_letters};
use crate::methods::Budget;
use crate::methods::tuning::labelling::MAX_ENUMERATED_VALUES;
use crate::proof::steps::labelling::Model;
use crate::rewriting::{Letter, System};

/// What a model makes of the two sides of a rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fit {
    /// The two sides are the same map.
    Exact,
    /// The two sides are the same map once any letter stands in front of them.
    AfterOneLetter,
}

pub(crate) struct Enumeration {
    /// The number of letters. Here a letter is the place of its map.
    letters: usize,
    equations: Vec<Equation>,
    fit: Fit,
    /// The work of following all sides from one value.
    size: u64,
    /// The number of values in the models of this round.
    values: usize,
    /// The tables that are yet to be tried in this round. The next one is last.
    untried: Vec<Table>,
}

/// The sides of a rule, in the order in which their letters apply.
struct Equation([Vec<usize>; 2]);

/// For each value so far, and within that for each letter, the image if it is known.
#[derive(Clone)]
struct Table(Vec<Option<u8>>);

/// How far a table follows a word.
#[derive(Clone, Copy)]
enum End {
    Value(u8),
    /// Only the entry for the last letter is open. This is its index.
    Entry(usize),
    Unknown,
}

/// Two sides end in different values.
struct Conflict;

impl Enumeration {
    /// An enumeration, unless there is no letter to give a map to.
    pub fn new(system: &System, fit: Fit) -> Option<Self> {
        let letters = plain_letters(system);
        let places = |word: &[Letter]| {
            word.iter()
                .rev()
                .map(|letter| letters.partition_point(|other| other < letter))
                .collect()
        };
        let rules = system.rules.iter().filter(|rule| rule.weak || !system.is_pairs());
        (!letters.is_empty()).then(|| Enumeration {
            letters: letters.len(),
            equations: rules.map(|rule| Equation([places(&rule.lhs), places(&rule.rhs)])).collect(),
            fit,
            size: (system.size() + letters.len()) as u64,
            values: 1,
            untried: Vec::new(),
        })
    }

    fn values_of(&self, table: &Table) -> usize {
        table.0.len() / self.letters
    }

    fn follow(&self, table: &Table, mut value: u8, word: &[usize]) -> End {
        for (at, &letter) in word.iter().enumerate() {
            let entry = usize::from(value) * self.letters + letter;
            match table.0[entry] {
                Some(image) => value = image,
                None if at + 1 == word.len() => return End::Entry(entry),
                None => return End::Unknown,
            }
        }
        End::Value(value)
    }

    /// Fills in the entries that the equations decide.
    fn deduce(&self, table: &mut Table, budget: &mut Budget) -> Result<(), Conflict> {
        loop {
            let open = table.open_entries();
            for value in 0..self.values_of(table) as u8 {
                budget.spend(1 + self.size / 4);
                for Equation([lhs, rhs]) in &self.equations {
                    let ends = [lhs, rhs].map(|side| self.follow(table, value, side));
                    match (self.fit, ends) {
                        (Fit::Exact, _) => table.equate(ends)?,
                        (Fit::AfterOneLetter, [End::Value(left), End::Value(right)]) => {
                            self.equate_images(table, [left, right])?;
                        }
                        (Fit::AfterOneLetter, _) => {}
                    }
                }
            }
            if table.open_entries() == open {
                return Ok(());
            }
        }
    }

    fn equate_images(&self, table: &mut Table, values: [u8; 2]) -> Result<(), Conflict> {
        if values[0] != values[1] {
            for letter in 0..self.letters {
                table.equate(values.map(|value| self.follow(table, value, &[letter])))?;
            }
        }
        Ok(())
    }

    /// Adds a table to try for each value that the open `entry` might have.
    fn branch(&mut self, table: &Table, entry: usize) {
        let known = self.values_of(table);
        for image in (0..self.values.min(known + 1)).rev() {
            let mut next = table.clone();
            next.0[entry] = Some(image as u8);
            next.0.resize(known.max(image + 1) * self.letters, None);
            self.untried.push(next);
        }
    }

    /// The full table `images` with its values numbered as they are met from `start`, unless some
    /// are not met.
    fn renumbered(&self, images: &[u8], start: u8) -> Option<Vec<u8>> {
        let (mut met, mut renumbered) = (vec![start], Vec::new());
        for number in 0..self.values {
            let row = usize::from(*met.get(number)?) * self.letters;
            for &image in &images[row..row + self.letters] {
                if !met.contains(&image) {
                    met.push(image);
                }
                renumbered.push(met.iter().position(|&value| value == image)? as u8);
            }
        }
        Some(renumbered)
    }

    /// The model of a full table, if that is the one to give of all its numberings.
    fn model(&self, table: Table) -> Option<Model> {
        if self.values_of(&table) < self.values {
            return None;
        }
        let images: Vec<u8> = table.0.into_iter().flatten().collect();
        for start in 1..self.values as u8 {
            if self.renumbered(&images, start)? < images {
                return None;
            }
        }
        let map = |letter: usize| {
            images[letter..].iter().step_by(self.letters).map(|&image| u32::from(image)).collect()
        };
        Some(Model { values: self.values as u32, maps: (0..self.letters).map(map).collect() })
    }
}

impl Table {
    fn open_entries(&self) -> usize {
        self.0.iter().filter(|image| image.is_none()).count()
    }

    fn equate(&mut self, ends: [End; 2]) -> Result<(), Conflict> {
        match ends {
            [End::Value(left), End::Value(right)] if left != right => return Err(Conflict),
            [End::Value(value), End::Entry(entry)] | [End::Entry(entry), End::Value(value)] => {
                self.0[entry] = Some(value);
            }
            _ => {}
        }
        Ok(())
    }
}

impl Models for Enumeration {
    const ARE_FEW: bool = false;

    fn next(&mut self, budget: &mut Budget) -> Poll<Option<Model>> {
        let Some(mut table) = self.untried.pop() else {
            if self.values == MAX_ENUMERATED_VALUES {
                return Poll::Ready(None);
            }
            self.values += 1;
            self.untried.push(Table(vec![None; self.letters]));
            return Poll::Pending;
        };
        budget.spend(10);
        if self.deduce(&mut table, budget).is_ok() {
            if let Some(entry) = table.0.iter().position(Option::is_none) {
                self.branch(&table, entry);
            } else if let Some(model) = self.model(table) {
                return Poll::Ready(Some(model));
            }
        }
        Poll::Pending
    }

    fn bytes(&self) -> usize {
        8 * self.size as usize + self.untried.len() * 2 * self.values * self.letters
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::rewriting::Problem;

    type Maps = Vec<Vec<u32>>;

    const VALUES: u32 = 3;
    const NUMBERINGS: [[u32; 3]; 6] =
        [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

    fn least_numbering(maps: &Maps) -> Maps {
        let renumbered = |new: [u32; 3]| {
            let old = |value: u32| new.iter().position(|&number| number == value).unwrap();
            let map = |map: &Vec<u32>| (0..VALUES).map(|x| new[map[old(x)] as usize]).collect();
            maps.iter().map(map).collect::<Maps>()
        };
        NUMBERINGS.map(renumbered).into_iter().min().unwrap()
    }

    /// All models of a system over two letters, by trying each table.
    fn by_brute_force(system: &System, contexts: &[&[Letter]]) -> BTreeSet<Maps> {
        let mut models = BTreeSet::new();
        for code in 0..VALUES.pow(2 * VALUES) {
            let digit = |at: u32| code / VALUES.pow(at) % VALUES;
            let maps: Maps = [0..3, 3..6].map(|places| places.map(digit).collect()).into();
            let value =
                |word: &[Letter], x| word.iter().rfold(x, |x, c| maps[c.index()][x as usize]);
            let fits = |x: u32| {
                system.rules.iter().all(|rule| {
                    let (left, right) = (value(&rule.lhs, x), value(&rule.rhs, x));
                    contexts.iter().all(|context| value(context, left) == value(context, right))
                })
            };
            let leads_to_all = |x: u32| {
                let mut met = BTreeSet::from([x]);
                for _ in 0..VALUES {
                    for x in met.clone() {
                        met.extend(maps.iter().map(|map| map[x as usize]));
                    }
                }
                met.len() == VALUES as usize
            };
            if (0..VALUES).all(|x| fits(x) && leads_to_all(x)) {
                models.insert(least_numbering(&maps));
            }
        }
        models
    }

    fn enumerated(system: &System, fit: Fit) -> Vec<Maps> {
        let (mut enumeration, mut models) = (Enumeration::new(system, fit).unwrap(), Vec::new());
        while enumeration.values <= VALUES as usize {
            match enumeration.next(&mut Budget::new(1, &|| false)) {
                Poll::Ready(Some(model)) if model.values == VALUES => {
                    models.push(least_numbering(&model.maps));
                }
                _ => {}
            }
        }
        models.sort();
        models
    }

    #[test]
    fn each_connected_model_is_given_once() {
        let letters: [&[Letter]; 2] = [&[Letter(0)], &[Letter(1)]];
        for rules in ["aa -> aba", "ab -> ba", "aab -> bbaa", "aaa -> , ab ->= bba", "ab -> ab"] {
            let system = rules.parse::<Problem>().unwrap().system;
            for (fit, contexts) in [(Fit::Exact, &[&[][..]][..]), (Fit::AfterOneLetter, &letters)] {
                let expected: Vec<Maps> = by_brute_force(&system, contexts).into_iter().collect();
                assert!(!expected.is_empty(), "{rules}");
                assert_eq!(enumerated(&system, fit), expected, "{rules}");
            }
        }
    }
}

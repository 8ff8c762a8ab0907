//! Semantic labelling: each letter is labelled with the value of the string after it.
//!
//! A *model* has finitely many values, and gives each letter a map on them. The value of `a w` is
//! what the map of `a` makes of the value of `w`. A rule *fits* if its two sides are the same map.
//! One that does not is replaced by its copies with each letter in front, until all fit. Then each
//! rule has a labelled *copy* for each value that the string after it may have.
//!
//! Let `a` map all values to 0, and `b` all to 1. Then `aa -> aba` fits, and has the copies
//! `a₀a₀ -> a₁b₀a₀` and `a₀a₁ -> a₁b₀a₁`. Each loses an `a₀`.
//!
//! **Why it is sound.** The rules that fit terminate only if the given ones do, as for any [context
//! closure](super::context_closure). Letters that occur in no rule cut a string into parts that
//! rewrite apart, so we may assume that a derivation has none. Give the empty string the value 0,
//! and label each string. A rewrite by a rule that fits changes no value to its left or right. So
//! it is a rewrite by one of the rule's copies.

mod copies;
mod semlab;
mod weights;

pub(crate) use copies::{Labelled, label};
pub(crate) use weights::{LABEL_WEIGHTS, LabelWeights};

use super::prelude::*;
use crate::proof::kernel::fault::MAX_LETTERS;

pub(crate) static LABELLING: Technique = Technique {
    title: "semantic labelling",
    source: "Zantema, Termination of Term Rewriting by Semantic Labelling, Fundamenta Informaticae \
             1995",
    version: Version::Two,
    keeps: Keeps::Yes,
    needs: &[conditions::not_on_cycles],
    in_cpf: cpf::where_closure_keeps_weak_rules,
};

/// A finite model. As a step, it replaces the rules by their labelled copies.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Model {
    /// The values are the numbers below this one.
    pub values: u32,
    /// The map of each letter that occurs in a rule, in ascending order of the letters. A map lists
    /// the image of each value.
    pub maps: Vec<Vec<u32>>,
}

/// What a letter of the copies stands for.
struct LabelledLetter {
    letter: Letter,
    label: u32,
}

impl Model {
    /// The letter of the copies for the letter with the map at `place`, labelled with `value`.
    fn encode(&self, place: usize, value: u32) -> Letter {
        Letter(place as u32 * self.values + value)
    }

    /// What a letter of the copies stands for. `letters` are those that have a map.
    fn decode(&self, letters: &[Letter], labelled: Letter) -> LabelledLetter {
        let (place, label) = (labelled.0 / self.values, labelled.0 % self.values);
        LabelledLetter { letter: letters[place as usize], label }
    }

    /// The name of a letter of the copies, such as `a₁₂`.
    fn name(&self, before: &Stage, letters: &[Letter], labelled: Letter) -> String {
        const DIGITS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
        let LabelledLetter { letter, label } = self.decode(letters, labelled);
        let mut name = before.letter(letter);
        if name.ends_with(DIGITS) {
            name.push('.');
        }
        name.extend(label.to_string().bytes().map(|digit| DIGITS[usize::from(digit - b'0')]));
        name
    }
}

impl Check for Model {
    fn technique(&self) -> &'static Technique {
        &LABELLING
    }

    fn check(&self, system: &System, meter: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        let Labelled { system, origins, .. } = label(system, self, MAX_LETTERS, meter)?;
        Ok(vec![Remainder { system, origins: origins.into_iter().map(Origin::MadeFrom).collect() }])
    }
}

impl Explain for Model {
    fn explain(&self, Scene { before, .. }: &Scene, page: &mut Explanation) {
        page.say(format!(
            "Each letter is a map on {}, shown as the images of 0, 1 and so on:",
            count(self.values as usize, "value")
        ));
        page.table(before.system.used_letters().into_iter().zip(&self.maps).map(
            |(letter, map)| {
                let images: Vec<String> = map.iter().map(u32::to_string).collect();
                vec![before.letter(letter).into(), format!("= {}", images.join(" ")).into()]
            },
        ));
        page.say(
            "A word applies the maps of its letters, from the last to the first. While the sides \
             of a rule are different maps, it is replaced by its copies with each letter in front. \
             Then no rewrite changes a value outside itself, so each letter is labelled with the \
             value of the string after it. A rule has one copy for each value that may follow it.",
        );
    }

    fn letter_name(&self, before: &Stage, letter: Letter) -> String {
        self.name(before, &before.used_letters, letter)
    }
}

impl Cpf for Model {
    fn write_cpf(&self, Scene { before, .. }: &Scene, xml: &mut Xml) -> Result<(), Fault> {
        semlab::write(xml, before, self, |xml, _| xml.subproof())
    }
}

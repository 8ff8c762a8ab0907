//! A walk through a proof for its writers, which gives each step its [`Scene`].

use std::rc::Rc;

use super::stage::{RuleLabel, Scene, Stage};
use crate::proof::kernel::remainder::{Origin, Remainder};
use crate::proof::{Agenda, Fault, Meter, Proof, Step};
use crate::rewriting::{Letter, Spelling};

/// Names of made letters are made of names, so without a limit they could double with each step.
const LONGEST_NAME: usize = 80;

/// Follows the steps of a proof, in their order.
pub(in crate::proof) struct Walk {
    open: Agenda<Stage>,
    /// How many numbers were given to problems, and to rules.
    problems: usize,
    rules: usize,
}

impl Walk {
    pub fn new(proof: &Proof) -> Self {
        let first = first_stage(proof);
        Walk { problems: 1, rules: first.labels.len(), open: Agenda::new(first) }
    }

    /// Takes the next step of the proof. It is in range then, though perhaps not right.
    pub fn pass(&mut self, step: &Step) -> Result<Scene, Fault> {
        let before = self.open.take().ok_or_else(|| Fault::invalid("no problem is left for it"))?;
        let remaining = step.remaining(&before.system, &mut Meter::endless())?;
        let after: Vec<Stage> =
            remaining.into_iter().map(|remainder| self.stage(&before, step, remainder)).collect();
        self.open.put(after.clone());
        Ok(Scene { before, after })
    }

    fn stage(&mut self, before: &Stage, step: &Step, remainder: Remainder) -> Stage {
        let Remainder { system, origins } = remainder;
        let name = |letter: Letter| {
            let name = step.letter_name(before, letter);
            let is_too_long = name.len() > LONGEST_NAME && before.letter(letter) != name;
            (letter, if is_too_long { format!("[#{}]", letter.0) } else { name })
        };
        let used_letters: Rc<[Letter]> = system.used_letters().into();
        let names = Rc::new(used_letters.iter().copied().map(name).collect());
        let mut labels = Vec::new();
        for origin in origins {
            let mut label = RuleLabel { origin: Some(origin), ..before.labels[origin.index()] };
            if let Origin::MadeFrom(_) = origin {
                label.number = self.rules;
                self.rules += 1;
            }
            labels.push(label);
        }
        self.problems += 1;
        Stage { system, number: self.problems - 1, used_letters, names, labels }
    }
}

/// The problem of the proof itself.
pub(in crate::proof) fn first_stage(proof: &Proof) -> Stage {
    let system = proof.problem.system.clone();
    let spelling = Spelling(&proof.problem.names);
    let names = (0..system.letters).map(Letter).map(|letter| (letter, spelling.word(&[letter])));
    let label = |index| RuleLabel { number: index, ancestor: index, origin: None };
    let labels = (0..system.rules.len()).map(label).collect();
    let used_letters = system.used_letters().into();
    Stage { system, number: 0, used_letters, names: Rc::new(names.collect()), labels }
}

/// The problem that the step with this index meets, or would meet.
pub(in crate::proof) fn stage_before(proof: &Proof, index: usize) -> Option<Stage> {
    let mut walk = Walk::new(proof);
    for step in &proof.steps[..index] {
        walk.pass(step).ok()?;
    }
    walk.open.take()
}

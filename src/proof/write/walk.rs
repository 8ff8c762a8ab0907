//! A walk through a proof for its writers, which gives each step its [`Scene`].

use std::rc::Rc;

use super::stage::{RuleLabel, Scene, Stage};
use crate::proof::kernel::remainder::{Origin, Remainder};
use crate::proof::{Agenda, Fault, Meter, Proof, Rejection, Step};
use crate::rewriting::{Letter, Spelling};

/// The longest name of a letter that a step makes. Such names are made of names, so without a limit
/// they could double with each step.
const LONGEST_NAME: usize = 80;

impl Proof {
    /// The scene of each step. A step that does not fit its problem gives an error, and is the last.
    pub(in crate::proof) fn scenes(&self) -> impl Iterator<Item = Result<Scene, Rejection>> {
        let mut walk = Some(Walk::new(self));
        self.steps.iter().enumerate().map_while(move |(index, step)| {
            let scene = walk.as_mut()?.pass(step);
            walk.take_if(|_| scene.is_err());
            Some(scene.map_err(|fault| Rejection::at_step(self, index, fault)))
        })
    }
}

/// Follows the steps of a proof, in their order.
struct Walk {
    open: Agenda<Stage>,
    /// How many numbers were given to problems, and to rules.
    problems: usize,
    rules: usize,
}

impl Walk {
    fn new(proof: &Proof) -> Self {
        let first = first_stage(proof);
        Walk { problems: 1, rules: first.labels.len(), open: Agenda::new(first) }
    }

    /// Applies the next step of the proof. This verifies that its numbers are in range, and may
    /// skip the rest of its check.
    fn pass(&mut self, step: &Step) -> Result<Scene, Fault> {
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

//! A derivation as a table of words, for the steps that show a NO.

use super::explanation::{Cell, Explanation, WordLetter, word_letters};
use super::stage::Stage;
use crate::proof::kernel::derivation::{Derivation, Rewrite};
use crate::rewriting::Letter;

impl Derivation<'_> {
    /// Lists the words. Of a long derivation, only the first ones and the last are shown.
    pub fn explain(self, stage: &Stage, page: &mut Explanation) {
        let row = |arrow: &str, word: Cell, note: String| vec![arrow.into(), word, note.into()];
        let mut rows = vec![row("", self.shown_word(stage, self.start, 0), String::new())];
        let (head, all) = (page.shown() - 3, self.rewrites.len());
        let mut done = 0;
        // The step has passed its check, so the derivation does not fail.
        let _ = self.follow(&stage.system, |Rewrite { rule, position }, word| {
            done += 1;
            if done <= head || done == all {
                let note = format!("(rule {} at {position})", stage.number_of(rule as usize));
                rows.push(row("->", self.shown_word(stage, word, done), note));
            } else if done == head + 1 {
                rows.push(row("", "...".into(), format!("({} more)", all - done)));
            }
            Ok(())
        });
        page.table(rows.into_iter());
        page.say("A position counts the letters before the left side, in the line above.");
    }

    /// The word after `done` rewrites, with the left side of the next one marked.
    fn shown_word(self, stage: &Stage, word: &[Letter], done: usize) -> Cell {
        /// The most letters of a word that are shown.
        const LONGEST: usize = 2_000;
        let mut letters = word_letters(stage, &word[..word.len().min(LONGEST)]);
        if let Some(&Rewrite { rule, position }) = self.rewrites.get(done) {
            let length = stage.system.rules.get(rule as usize).map_or(0, |rule| rule.lhs.len());
            // On a cycle, the left side may go round.
            for at in
                (0..word.len()).cycle().skip(position as usize % word.len().max(1)).take(length)
            {
                if let Some(letter) = letters.get_mut(at) {
                    letter.marked = true;
                }
            }
        }
        if word.len() > LONGEST {
            let name = format!("... and {} more", word.len() - LONGEST);
            letters.push(WordLetter { name, marked: false });
        }
        Cell::Word(letters)
    }
}

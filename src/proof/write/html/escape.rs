//! The one way by which text gets into the page.

use std::fmt::{self, Write};

use unicode_normalization::char::is_combining_mark;

use crate::proof::write::legible::legible;

/// Prints as markup that a browser shows as just this text.
pub(super) struct Escaped<'a>(pub &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// The mark without which a browser would show a word of Hebrew or Arabic letters mirrored.
        const LEFT_TO_RIGHT_MARK: &str = "&#x200E;";
        let mut is_right_to_left = false;
        for character in legible(self.0).chars() {
            // An accent stays with the character before it.
            let goes_on = is_right_to_left && is_combining_mark(character);
            let was_right_to_left = is_right_to_left;
            is_right_to_left = goes_on || is_in_right_to_left_script(character);
            if was_right_to_left && !is_right_to_left {
                f.write_str(LEFT_TO_RIGHT_MARK)?;
            }
            match character {
                '&' => f.write_str("&amp;"),
                '<' => f.write_str("&lt;"),
                '>' => f.write_str("&gt;"),
                '"' => f.write_str("&quot;"),
                _ => f.write_char(character),
            }?;
        }
        if is_right_to_left { f.write_str(LEFT_TO_RIGHT_MARK) } else { Ok(()) }
    }
}

/// The blocks that Unicode sets aside for such scripts.
fn is_in_right_to_left_script(character: char) -> bool {
    matches!(character,
        '\u{590}'..='\u{8FF}' | '\u{FB1D}'..='\u{FDFF}' | '\u{FE70}'..='\u{FEFE}'
        | '\u{10800}'..='\u{10FFF}' | '\u{1E800}'..='\u{1EFFF}')
}

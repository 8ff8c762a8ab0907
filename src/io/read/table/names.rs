//! Names that suggest a table was misread, or that two names which look alike are meant as one.

use crate::io::read::{Row, quote};

/// What tools write in place of a missing value.
const MISSING: [&str; 9] = ["NA", "N/A", "n/a", "<NA>", "NaN", "nan", "NULL", "null", "\\N"];
/// The Cyrillic and Greek letters that look like Latin ones.
const LOOK_ALIKES: &str = "аеорсухіјѕАВЕКМНОРСТХІЈЅοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ";

/// An odd name, and the edge in which it stands.
pub struct OddName {
    pub line: usize,
    pub row: Row,
    pub cause: String,
}

/// Watches the names of a table for the first odd one.
pub struct Names {
    /// Under a header the fields are known to be names, so more of them pass.
    has_header: bool,
    odd: Option<OddName>,
    /// The first name with one of [`LOOK_ALIKES`]. It is odd unless the file uses that script.
    look_alike: Option<OddName>,
    uses_other_script: bool,
}

impl Names {
    pub fn new(has_header: bool) -> Self {
        Names { has_header, odd: None, look_alike: None, uses_other_script: false }
    }

    pub fn observe(&mut self, row: &Row, line: usize) {
        for (name, is_node) in row.names().into_iter().zip([true, false, true]) {
            if self.odd.is_some() {
                return;
            }
            let odd = |what: &str| OddName {
                line,
                row: row.clone(),
                cause: format!("{} {what}", quote(name)),
            };
            if is_node && MISSING.contains(&name) {
                self.odd = Some(odd("may stand for a missing value"));
            } else if is_plain(name) {
                continue;
            } else if let Some(what) = self.oddity(name, is_node) {
                self.odd = Some(odd(what));
            }
            if !self.uses_other_script && !name.is_ascii() {
                for c in name.chars().filter(|c| matches!(c, '\u{370}'..='\u{52F}')) {
                    self.uses_other_script |= !LOOK_ALIKES.contains(c);
                    self.look_alike.get_or_insert_with(|| {
                        odd(&format!("has U+{:04X}, which only looks Latin", u32::from(c)))
                    });
                }
            }
        }
    }

    fn oddity(&self, name: &str, is_node: bool) -> Option<&'static str> {
        let count = |signs: &[u8]| name.bytes().filter(|byte| signs.contains(byte)).count();
        // An IRI, or a symbol such as `<eps>`, may have any other sign.
        if name.starts_with('<')
            && name.ends_with('>')
            && count(b"<>") == 2
            && name.contains(char::is_alphanumeric)
        {
            return None;
        }
        let is_arrow = |c| matches!(c, '←'..='⇿' | '⟵'..='⟿');
        let is_invisible = |c| {
            matches!(c, '\u{AD}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FEFF}')
        };
        let (opening, closing) = (count(b"([{"), count(b")]}"));
        let is_aside = self.has_header && opening == closing && !name.starts_with(['(', '[', '{']);
        let is_quoted = name.starts_with(['\'', '`', '‘', '“', '„'])
            && name.ends_with(['\'', '`', '’', '”', '“']);
        let has_syntax =
            name.ends_with([':', ',']) || (count(b"=|<>\"") > 0 && !name.contains('?'));
        if opening + closing > 0 && !is_aside {
            Some("has brackets in it")
        } else if is_quoted {
            Some("has quotes that are read as part of the name")
        } else if !name.is_ascii() && name.contains(is_invisible) {
            Some("has an invisible character in it")
        } else if is_node && name.bytes().all(|byte| byte.is_ascii_punctuation()) {
            Some("has no letter or digit")
        } else if !self.has_header && (has_syntax || name.contains(is_arrow)) {
            Some("has signs in it that are unusual in a name")
        } else {
            None
        }
    }

    pub fn first_odd(&self) -> Option<&OddName> {
        self.odd.as_ref().or(self.look_alike.as_ref().filter(|_| !self.uses_other_script))
    }
}

/// Whether a name is ASCII letters and digits, with only the commonest signs between them.
fn is_plain(name: &str) -> bool {
    const IS_PLAIN: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0u8);
        while byte < 128 {
            table[byte as usize] =
                byte.is_ascii_alphanumeric() || matches!(byte, b' ' | b'#' | b'-'..=b':' | b'_');
            byte += 1;
        }
        table
    };
    name.bytes().all(|byte| IS_PLAIN[usize::from(byte)])
        && name.as_bytes().last().is_some_and(u8::is_ascii_alphanumeric)
}

/// Why the nodes of these rows, taken together, look misread.
pub fn odd_nodes(rows: &[Row]) -> Option<&'static str> {
    let is_digits = |name: &str| !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_digit());
    let is_float = |name: &str| name.strip_suffix(".0").is_some_and(is_digits);
    let nodes = || rows.iter().flat_map(|row| [&*row.from, &*row.to]);
    if rows.iter().all(|row| row.to.ends_with('.') && !row.from.ends_with('.')) {
        Some("each target ends in a dot")
    } else if nodes().any(is_float) && nodes().any(is_digits) {
        // pandas turns a column of numbers into floats as soon as one is missing.
        Some("nodes such as `2` and `2.0` are not the same")
    } else {
        None
    }
}

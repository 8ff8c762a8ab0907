//! The parser of path expressions takes any text, and reads back what it prints.

use matchbound::Expression;

use super::Dice;

/// Tells whether the text is an expression.
pub fn survives(text: &str) -> bool {
    match text.parse::<Expression<String>>() {
        Ok(expression) => {
            assert_eq!(expression.to_string().parse().as_ref(), Ok(&expression), "{text}");
            true
        }
        Err(error) => {
            assert!((1..=text.chars().count() + 1).contains(&error.column()), "{text}: {error}");
            false
        }
    }
}

/// Pieces of the syntax in any order.
pub fn jumble(dice: &mut Dice) -> String {
    const PIECES: [&str; 24] = [
        "a", "b", "é", "<x:/y>", "'p q'", "\"\\\"\"", "/", "|", "*", "+", "?", "^", "!", "(", ")",
        "()", " ", "\"", " & ", " - ", "-", "{2}", "{1,", "3}",
    ];
    dice.several(7, |dice| dice.pick(&PIECES)).concat()
}

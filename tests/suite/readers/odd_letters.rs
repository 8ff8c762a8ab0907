//! Rules are read in silence only if their letters are plain, of one script and of like kinds.

use matchbound::rewriting::Problem;

use super::notations::assert_reads;
use crate::assert_has;

fn warnings(bytes: &[u8], letters: &str) -> Vec<String> {
    let mut warnings = Vec::new();
    Problem::read_with_letters(bytes, letters, |warning| warnings.push(warning.to_string()))
        .unwrap_or_else(|error| panic!("{error}"));
    warnings
}

/// Asserts that there is one warning, and that the letters which it offers confirm the reading.
#[track_caller]
fn assert_odd(text: impl AsRef<[u8]>, letters: &str) {
    let found = warnings(text.as_ref(), "");
    assert_eq!(found.len(), 1, "{}: {found:?}", text.as_ref().escape_ascii());
    assert_has(&found[0], &format!("--letters '{}'", letters.replace('\'', "'\\''")));
    assert_eq!(warnings(text.as_ref(), letters), [""; 0]);
}

#[test]
fn plain_letters_are_read_in_silence() {
    let texts = [
        "pq -> qpP, 01 -> 10, 0p -> p1",
        "αβ -> βα, γ -> ε",
        "да -> ад",
        "āa -> ε, e\u{301}ß -> ß",
        "q0 p -> p q_1, q_1 p' -> p₂ q0, p p⁻¹ -> ε",
        "push pop -> ε, idle push -> push stop",
        "begin p -> p begin",
        "p q0 -> p qf",
        "(RULES # p -> p # , begin $ -> $ end)",
        "(format TRS) (fun |*| 1) (fun с 1) (fun c 1) (rule (|*| (c x)) (с x))",
    ];
    for text in texts {
        assert_eq!(warnings(text.as_bytes(), ""), [""; 0]);
    }
}

#[test]
fn any_sign_among_the_letters_gets_the_one_warning() {
    let signs = ('!'..='~').filter(|c| c.is_ascii_punctuation() && *c != ',');
    for sign in signs.chain("•†∗𝑎ⁿﬁ🙂\u{FFFD}".chars()) {
        for form in ["p q -> q p ¤ p", "pq -> ¤q¤p"] {
            let text = form.replace('¤', &sign.to_string());
            match text.parse::<Problem>() {
                Ok(_) => assert_odd(text, &sign.to_string()),
                Err(error) => assert_has(error, "terms and sections"),
            }
        }
    }
}

#[test]
fn pasted_markup_labels_and_remarks_are_odd() {
    assert_odd("<li>pq -> qp</li>", "< > /");
    assert_odd("_pq_ -> _qp_", "_");
    assert_odd("p q & → & q p \\\\", "& \\\\");
    assert_odd("STEP one p q -> q p", "STEP one");
    assert_odd("p q -> q p by symmetry", "by symmetry");
    assert_odd("p q -> q (the swap)", "(the swap)");
    assert_odd("R1 p q -> q p\nR2 q -> p", "R1 R2");
    assert_odd("1 q0 p -> p q1\n2 q1 p -> q0 p", "1 2");
    assert_odd("pe -> e\nq -> E", "E");
    assert_odd("p q -> q p 7", "7");
    assert_odd("1pq -> qp\n2q -> p", "1 2");
    assert_odd("x1x2 -> x2x1", "1 2");
    assert_odd("pq -> Identity", "Identity");
    assert_odd("pq -> λ", "λ");
    assert_odd("pq -> Ɛ", "Ɛ");
    assert_reads("p q -> ɛ", "p q -> ε", None);
    assert_odd("(RULES p * q -> q * p)", "*");
    assert_odd("(RULES “p q” -> “p p q”)", "“p q”");
}

#[test]
fn the_warning_shows_the_rule_as_it_was_read_and_what_is_not_yet_confirmed() {
    assert_reads("p -> q\n~q~ ->= ε", "p -> q, ~ q ~ ->= ε", Some("this rule is `~ q ~ ->= ε`"));
    assert_has(&warnings(b"p$ -> @p", "$")[0], "`@` is read as a letter,");
    assert_eq!(warnings(b"p$ -> @p", "$@"), [""; 0]);
}

#[test]
fn letters_of_the_rarer_script_are_odd() {
    assert_odd("xy -> yхx", "х");
    assert_odd("да -> дaд", "a");
    assert_odd("stop go -> go stоp, go stоp -> go stop", "stоp");
    assert_has(&warnings("op -> ο".as_bytes(), "")[0], "`ο` (U+03BF)");
}

#[test]
fn letters_from_a_code_page_are_odd() {
    for text in [&b"pq -> \xEB"[..], b"(RULES p \xEB -> \xEB)"] {
        assert_odd(text, "ë");
        assert_has(&warnings(text, "")[0], "Windows-1252");
    }
    assert_eq!(warnings(b"// caf\xE9\npq -> qp", ""), [""; 0]);
}

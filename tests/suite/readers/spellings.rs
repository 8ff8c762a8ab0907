//! The ways in which people and tools write one problem.

use matchbound::rewriting::{Format, Problem};

use crate::problem;
use crate::properties::readers::FORMATS;

/// A text as editors on all systems save it.
pub fn encodings(text: &str) -> Vec<Vec<u8>> {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{FEFF}{text}");
    let mut forms = vec![utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes)];
    forms.push(text.chars().map(|c| u8::try_from(c).expect("Latin-1")).collect());
    let texts = [
        marked,
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace('\n', " \t\n\n  \n"),
        text.trim_end().into(),
    ];
    forms.extend(texts.map(String::into_bytes));
    forms
}

#[test]
fn each_format_reads_the_same_in_each_encoding() {
    let expected = problem("é é -> é b é, b c -> , c ->= b c");
    for format in FORMATS {
        let text = expected.to_format(format).unwrap().replace('ε', "");
        let spaced = if format == Format::Xtc {
            text.replace("><", ">\n\t <")
        } else {
            text.replace(' ', " \t ")
        };
        for bytes in encodings(&text).into_iter().chain([spaced.into_bytes()]) {
            assert_eq!(Problem::read(&bytes).as_ref(), Ok(&expected), "{format:?}");
        }
    }
}

#[test]
fn each_spelling_gives_the_same_rules() {
    let spellings = [
        "aa->aba,bc->,c->=bc",
"aa->aba,bc->,c->=bc // pas\u{AD}ted\u{200E}",
"aa -> aba // one\u{2028}bc -> // two\u{85}c ->= bc",
        "// comment\naa → aba // another\nbc → ε\n\nc →= bc\n",
        "# as a -> b\naa => aba // or b -> a\nbc ⇒ ε\nc =>= bc",
        "a a -> a b a\nb c ->\nc ->= b c",
        "(COMMENT with (nested) parentheses -> and \"a ) string\")\n(RULES a a -> a b a , b c -> , c ->= b c ,)",
        "(RULES a(a(x)) -> a(b(a(x))) b(c(y)) -> y c(x) ->= b(c(x))) (VAR x y)",
        "; comment\n(format TRS)(fun a 1)(fun |b| 1)(fun c 1)(fun unused 1)
         (rule (a (|a| x)) (a (b (a x)))) (rule (b (c y)) y :cost 1) (rule (c x) (b (c x)) :cost 0)",
    ];
    for text in spellings {
        assert_eq!(problem(text).to_string(), "a a -> a b a\nb c -> ε\nc ->= b c\n", "{text}");
    }
}

#[test]
fn odd_names_are_letters() {
    let ari = "(format TRS) (fun |0| 1) (fun |f'| 1) (fun |#| 1) (fun |:| 1) (fun $ 1) (fun & 1) (fun * 1)
               (rule x (|0| (|f'| (|#| (|:| ($ (& (* x))))))) :cost 0)";
    assert_eq!(problem(ari).to_string(), "ε ->= 0 f' # : $ & *\n");
    assert_eq!(problem("(RULES {a} [b] -> <)").to_string(), "{a} [b] -> <\n");
    assert_eq!(problem("e\u{301}a -> é").to_string(), "é a -> é\n");
}

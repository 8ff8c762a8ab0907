//! The table of an earlier `batch` run is refused, or can be continued without harm to any row.

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use matchbound::batch_table::dialect::{COLUMNS, Dialect};
use matchbound::batch_table::read;
use matchbound::batch_table::row::{Row, Verdict};

use super::Dice;

/// Continues a table as a run does. Tells whether the bytes are one.
pub fn can_be_continued(bytes: &[u8]) -> bool {
    let read = |bytes: &[u8]| read::table(bytes, &|_| Ok(()));
    let Ok(mut old) = read(bytes) else { return false };
    assert!(old.whole_bytes <= bytes.len());
    let new = row("db/new.ari", Verdict::No, "late, \"but\" whole");
    let added = old.dialect.encode(&(old.missing + &old.dialect.line(&new).unwrap()));
    let continued = [&bytes[..old.whole_bytes], &added].concat();
    let shown = continued.escape_ascii();
    let found = read(&continued).unwrap_or_else(|cause| panic!("{cause}, in {shown}"));
    assert_eq!((found.whole_bytes, &*found.missing), (continued.len(), ""), "{shown}");

    old.rows.push(new);
    assert_eq!(found.rows.len(), old.rows.len(), "{shown}");
    // The only byte that told of a code page may have been in a row that was cut off.
    if found.dialect.encoding == old.dialect.encoding {
        let line = |row: &Row| old.dialect.line(row).unwrap();
        let lines = |rows: &[Row]| rows.iter().map(line).collect::<Vec<_>>();
        assert_eq!(lines(&found.rows), lines(&old.rows), "{shown}");
    }
    true
}

fn row(problem: &str, verdict: Verdict, note: &str) -> Row {
    Row {
        problem: problem.into(),
        family: "db".into(),
        verdict,
        seconds: 1.25,
        steps: "mirror loop".into(),
        note: note.into(),
        settings: "timeout=60 method=auto".into(),
        checksum: "crc32:0123abcd".into(),
    }
}

/// A table as a spreadsheet may have saved it, perhaps with a stray piece, and perhaps cut off.
pub fn worn(dice: &mut Dice) -> Vec<u8> {
    const NAMES: [&str; 7] = ["db/a.ari", "Zoë", "=1", "'x", "p,q;r", "5\" nail", "two\nlines"];
    const STRAYS: [&str; 9] = ["\"", ",", ";", "\n", "\r", "\x1A", "\u{FEFF}", "Total\n", "é"];
    let mut columns: Vec<_> = COLUMNS.map(|(column, title)| (Some(column), title)).into();
    columns.extend(dice.one_in(4).then_some((None, "remark")));
    let turn = if dice.one_in(2) { dice.below(columns.len()) } else { 0 };
    columns.rotate_left(turn);
    let (columns, titles): (Vec<_>, Vec<_>) = columns.into_iter().unzip();
    let dialect = Dialect {
        encoding: dice.pick(&[UTF_8, UTF_8, UTF_16LE, UTF_16BE, WINDOWS_1252]),
        separator: dice.pick(b",;\t|"),
        line_end: dice.pick(&["\n", "\r\n", "\r"]),
        decimal_mark: dice.pick(&[".", ","]),
        columns,
    };
    let header = titles.join(&char::from(dialect.separator).to_string()) + dialect.line_end;
    let lines = dice.several(4, |dice| match dice.one_in(8) {
        true => header.clone(),
        false => {
            let row = row(dice.pick(&NAMES), dice.pick(&Verdict::ALL), dice.pick(&NAMES));
            dialect.line(&row).unwrap()
        }
    });
    let mut text =
        [dice.pick(&["", "", "\u{FEFF}", "Results\n"]), &header, &lines.concat()].concat();
    if dice.one_in(2) {
        let places: Vec<usize> = text.char_indices().map(|(place, _)| place).collect();
        text.insert_str(dice.pick(&places), dice.pick(&STRAYS));
    }
    let mut bytes = dialect.encode(&text);
    if dice.one_in(2) {
        bytes.truncate(bytes.len().saturating_sub(dice.below(100)));
    }
    bytes
}

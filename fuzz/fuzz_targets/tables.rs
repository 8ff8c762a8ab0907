//! The bytes as a graph file in each format, its updates and a table of `batch`, and as the choice of each.
#![no_main]

use properties::{Dice, exports, formats, results, tables};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    tables::survives(bytes);
    tables::survives_a_jumble(&mut Dice::new(bytes));
    tables::comes_back(&mut Dice::new(bytes));
    exports::come_back(&mut Dice::new(bytes));
    formats::come_back(&mut Dice::new(bytes));
    formats::survive_damage(&mut Dice::new(bytes));
    results::can_be_continued(bytes);
    results::can_be_continued(&results::worn(&mut Dice::new(bytes)));
});

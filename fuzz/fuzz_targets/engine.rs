//! Expressions, anchors, edits, stale handles and saving in each semiring, against the dense oracle,
//! and stars on graphs with large components and hubs.
#![no_main]

use properties::{Dice, engine, shapes};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let dice = &mut Dice::new(bytes);
    if dice.one_in(4) { shapes::in_any_shape(dice) } else { engine::in_any_semiring(dice) }
});

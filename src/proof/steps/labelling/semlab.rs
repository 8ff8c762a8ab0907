//! Labelling in CPF: a `flatContextClosure` for each letter of context, and then a `semlab`.

use super::super::context_closure::ContextClosure;
use super::super::prelude::*;
use super::{LabelledLetter, Model, label};
use crate::proof::kernel::fault::MAX_LETTERS;

/// Writes the steps from a problem about strings to its copies. `proof` goes on from those.
pub(super) fn write(
    xml: &mut Xml,
    before: &Stage,
    model: &Model,
    proof: impl FnOnce(&mut Xml, &Stage),
) -> Result<(), Fault> {
    let labelled = label(&before.system, model, MAX_LETTERS, &mut Meter::endless())?;
    let origins = labelled.origins.into_iter().map(Origin::MadeFrom).collect();
    let copies = before.passing(Remainder { system: labelled.system, origins });
    let letters = before.system.used_letters();
    let outer_symbols = xml.symbols.clone();
    close(xml, before, &labelled.closures, |xml| {
        xml.step(&copies, "semlab", |xml| {
            write_model(xml, model, &letters);
            xml.symbols = labelled_symbols(xml, model, &letters);
            xml.system(&copies);
            proof(xml, &copies);
        });
    })?;
    xml.symbols = outer_symbols;
    Ok(())
}

fn close(
    xml: &mut Xml,
    stage: &Stage,
    closures: &[ContextClosure],
    proof: impl FnOnce(&mut Xml),
) -> Result<(), Fault> {
    let Some((first, others)) = closures.split_first() else {
        proof(xml);
        return Ok(());
    };
    let closed = stage.passing(first.check(&stage.system, &mut Meter::endless())?.remove(0));
    xml.context_closure(stage, &closed, |xml| close(xml, &closed, others, proof))
}

fn write_model(xml: &mut Xml, model: &Model, letters: &[Letter]) {
    xml.element("model", |xml| {
        xml.element("finiteModel", |xml| {
            xml.leaf("carrierSize", model.values);
            for (&letter, map) in letters.iter().zip(&model.maps) {
                xml.raw('\n');
                xml.element("interpret", |xml| {
                    xml.letter(letter);
                    xml.leaf("arity", 1);
                    write_map(xml, map);
                });
            }
        });
    });
}

/// Writes the map of a letter. CPF has no tables. So this is "if x = 1 then … else if x = 2 then …
/// else the image of 0", for the values whose image is not that of 0.
fn write_map(xml: &mut Xml, map: &[u32]) {
    const ARGUMENT: &str = "<arithFunction><variable>1</variable></arithFunction>";
    let constant =
        |value: u32| format!("<arithFunction><natural>{value}</natural></arithFunction>");
    let mut cases = 0;
    for (value, &image) in (0..).zip(map).filter(|&(_, &image)| image != map[0]) {
        xml.raw(format_args!("<arithFunction><ifEqual>{ARGUMENT}"));
        xml.raw(constant(value) + &constant(image));
        cases += 1;
    }
    xml.raw(constant(map[0]));
    xml.raw("</ifEqual></arithFunction>".repeat(cases));
}

fn labelled_symbols(xml: &Xml, model: &Model, letters: &[Letter]) -> cpf::Symbols {
    let symbol = |labelled: Letter| {
        let LabelledLetter { letter, label } = model.decode(letters, labelled);
        let label = format!("<numberLabel><number>{label}</number></numberLabel>");
        (labelled, format!("<labeledSymbol>{}{label}</labeledSymbol>", xml.symbols[&letter]))
    };
    cpf::Symbols::new((0..letters.len() as u32 * model.values).map(Letter).map(symbol).collect())
}

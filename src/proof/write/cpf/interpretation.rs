//! Rule removal by an interpretation, from rules and from dependency pairs.

use super::Xml;
use crate::proof::Verdict;
use crate::proof::write::stage::{Scene, Stage};
use crate::rewriting::Letter;

/// The kind of interpretation that additive weights are.
pub(crate) const LINEAR: &str =
    "<polynomial><domain><naturals/></domain><degree>1</degree></polynomial>";

/// What an interpretation's order can remove.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    /// The maps keep a decrease, so rules can go as well as pairs.
    Monotone,
    PairsOnly,
}

/// A step that removes rules by giving each letter a map.
pub(crate) struct Removal<'a> {
    pub scene: &'a Scene,
    pub removed: &'a [u32],
    pub order: Order,
    /// The content of the `type` element.
    pub kind: &'a str,
    /// Writes the polynomial of a letter.
    pub map: &'a dyn Fn(&mut Xml, Letter),
}

impl Xml<'_> {
    pub fn removal(&mut self, removal: Removal) {
        let Removal { scene, removed, order, .. } = removal;
        if self.context.verdict == Verdict::No {
            return self.removal_before_no(scene, removed);
        }
        let on_pairs = scene.before.system.is_pairs();
        let tag = match order {
            _ if !on_pairs => "ruleRemoval",
            Order::Monotone => "monoRedPairProc",
            Order::PairsOnly => "redPairProc",
        };
        self.step(&scene.before, tag, |xml| {
            xml.interpretation(&scene.before, removal.kind, removal.map);
            let (stage, listed) = (&scene.before, xml.listed(scene, removed));
            match order {
                _ if !on_pairs => xml.trs(stage, &listed),
                Order::Monotone => xml.rules_apart(["dps", "trs"], stage, &listed),
                Order::PairsOnly => {
                    let is_pair = |&index: &usize| !stage.system.rules[index].weak;
                    xml.rules("dps", stage, listed.into_iter().filter(is_pair));
                }
            }
            xml.subproof();
        });
    }

    /// Writes a removal on the way to a NO, where any rules may go without a reason.
    pub fn removal_before_no(&mut self, scene: &Scene, removed: &[u32]) {
        self.step(&scene.before, "ruleRemoval", |xml| {
            xml.trs(&scene.before, &xml.listed(scene, removed));
            xml.subproof();
        });
    }

    /// The rules that a removal lists: in version 2 those that stay, and in version 3 those that
    /// go. The schema's note on `redPairProc` says otherwise, but the official converter agrees.
    pub fn listed(&self, scene: &Scene, removed: &[u32]) -> Vec<usize> {
        let stays = |index: usize| removed.binary_search(&(index as u32)).is_err();
        let mut listed = scene.before.indices();
        listed.retain(|&index| stays(index) == self.is_version_2());
        listed
    }

    /// The order that gives each letter of a stage a `map`. `kind` is the content of its `type`.
    fn interpretation(&mut self, stage: &Stage, kind: &str, map: &dyn Fn(&mut Xml, Letter)) {
        let maps = |xml: &mut Self| {
            xml.leaf("type", kind);
            for letter in stage.system.used_letters() {
                xml.raw('\n');
                xml.element("interpret", |xml| {
                    xml.letter(letter);
                    xml.leaf("arity", 1);
                    map(xml, letter);
                });
            }
        };
        self.wrapper("orderingConstraintProof", |xml| {
            xml.wrapper("redPair", |xml| xml.element("interpretation", maps));
        });
    }

    /// The order by additive weights on the letters of a stage.
    pub fn weights(&mut self, stage: &Stage, weight: impl Fn(Letter) -> u64) {
        self.interpretation(stage, LINEAR, &|xml, letter| xml.shift(weight(letter)));
    }

    /// The polynomial `x + constant`.
    pub fn shift(&mut self, constant: u64) {
        self.operation("sum", |xml| {
            xml.argument();
            xml.constant(|xml| xml.leaf("integer", constant));
        });
    }

    /// The polynomial `M x + c`, from the rows of `M`, each with its entry of `c` at the end.
    /// `None` is minus infinity.
    pub fn affine_map(&mut self, rows: &[Vec<Option<i64>>]) {
        let dimension = rows.len();
        let column = |at: usize| rows.iter().map(|row| row[at]).collect::<Vec<_>>();
        // A matrix is a list of columns in version 2, and of rows in version 3.
        let lines: Vec<Vec<Option<i64>>> = match self.is_version_2() {
            true => (0..dimension).map(column).collect(),
            false => rows.iter().map(|row| row[..dimension].to_vec()).collect(),
        };
        self.operation("sum", |xml| {
            xml.operation("product", |xml| {
                xml.constant(|xml| {
                    xml.element("matrix", |xml| lines.iter().for_each(|line| xml.vector(line)));
                });
                xml.argument();
            });
            xml.constant(|xml| xml.vector(&column(dimension)));
        });
    }

    fn operation(&mut self, name: &str, operands: impl FnOnce(&mut Self)) {
        self.wrapper("polynomial", |xml| xml.element(name, operands));
    }

    fn argument(&mut self) {
        self.wrapper("polynomial", |xml| xml.leaf("variable", 1));
    }

    fn constant(&mut self, value: impl FnOnce(&mut Self)) {
        self.wrapper("polynomial", |xml| xml.wrapper("coefficient", value));
    }

    fn vector(&mut self, entries: &[Option<i64>]) {
        self.element("vector", |xml| {
            for entry in entries {
                xml.wrapper("coefficient", |xml| match entry {
                    Some(number) => xml.leaf("integer", number),
                    None => xml.raw("<minusInfinity/>"),
                });
            }
        });
    }
}

//! The laws of each semiring, on all triples of some seeded weights.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use matchbound::semiring::{
    Arctic, ArcticF64, Boolean, Cancelling, Fuzzy, FuzzyF64, Integer, Located, Log, Natural, Real,
    Selective, Tropical, TropicalF64, Viterbi,
};
use matchbound::{Automaton, Semiring};

use crate::properties::custom::Square;

/// The laws hold for what `view` shows of a weight.
fn assert_laws<W: Semiring, V: PartialEq + Debug>(mut weights: Vec<W>, view: impl Fn(W) -> V) {
    weights.extend([W::zero(), W::one()]);
    let same = |a: W, b: W| assert_eq!(view(a), view(b));
    for a in &weights {
        [a.plus(&W::zero()), a.times(&W::one()), W::one().times(a)]
            .into_iter()
            .for_each(|b| same(b, a.clone()));
        assert!(a.times(&W::zero()).is_zero() && W::zero().times(a).is_zero());
        for b in &weights {
            same(a.plus(b), b.plus(a));
            a.difference(b).into_iter().for_each(|delta| same(b.plus(&delta), a.clone()));
            for c in &weights {
                same(a.plus(b).plus(c), a.plus(&b.plus(c)));
                same(a.times(b).times(c), a.times(&b.times(c)));
                same(a.times(&b.plus(c)), a.times(b).plus(&a.times(c)));
                same(a.plus(b).times(c), a.times(c).plus(&b.times(c)));
            }
        }
    }
}

fn seeded<W>(weight: impl Fn(i64) -> W) -> Vec<W> {
    let mut random = fastrand::Rng::with_seed(5);
    (0..24).map(|n| weight(random.i64(-1 << (n % 16)..=1 << (n % 16)))).collect()
}

fn assert_number<W: Semiring + Debug + Display + FromStr<Err: Debug>>(weights: Vec<W>) {
    for weight in
        weights.iter().chain([&W::zero(), &W::one()]).filter(|weight| !weight.is_overflow())
    {
        assert_eq!(&weight.to_string().parse::<W>().unwrap(), weight);
    }
    assert_laws(weights, |weight| weight);
}

fn assert_selective<W: Selective + Debug + Display + FromStr<Err: Debug>>(weights: Vec<W>) {
    assert!(weights.iter().all(|a| weights.iter().all(|b| [a, b].contains(&&a.plus(b)))));
    assert_number(weights);
}

#[test]
fn the_semirings_keep_their_laws_and_read_what_they_print() {
    assert_selective(vec![Boolean(false), Boolean(true)]);
    assert_number(
        [seeded(|n| Natural::new(n.unsigned_abs().pow(4))), vec![Natural::OVERFLOW]].concat(),
    );
    assert_number(seeded(Integer::new));
    assert_selective(seeded(Fuzzy::new));
    assert_selective(seeded(Tropical::new));
    assert_selective(seeded(Arctic::new));
    assert_laws((0..16).map(Square).collect(), |weight| weight);
}

#[test]
fn a_result_is_exact_or_an_overflow() {
    let numbers = [0, 1, -1, 3, 1 << 31, -1 << 32, 1 << 62, i64::MAX - 1, i64::MIN + 2];
    for (a, b) in numbers.into_iter().flat_map(|a| numbers.map(|b| (a, b))) {
        let (sum, product) = (i128::from(a) + i128::from(b), i128::from(a) * i128::from(b));
        let within = |exact: i128, most: i64| {
            i64::try_from(exact).ok().filter(|n| n.unsigned_abs() <= most as u64)
        };
        assert_eq!(Integer::new(a).plus(&Integer::new(b)).get(), within(sum, i64::MAX));
        assert_eq!(Integer::new(a).times(&Integer::new(b)).get(), within(product, i64::MAX));
        assert_eq!(Tropical::new(a).times(&Tropical::new(b)).get(), within(sum, i64::MAX - 1));
        assert_eq!(Arctic::new(a).times(&Arctic::new(b)).get(), within(sum, i64::MAX - 1));
        let natural = Natural::new(a.unsigned_abs()).times(&Natural::new(b.unsigned_abs()));
        assert_eq!(natural.get(), u64::try_from(product.unsigned_abs()).ok());
    }
    assert!(
        "99999999999999999999".parse::<Natural>().is_err() && "1.5".parse::<Tropical>().is_err()
    );
}

#[test]
fn a_path_too_bad_to_fit_hides_no_other() {
    fn assert_hides_none<W: Semiring + Debug>(bad: impl Fn(i64) -> W) {
        let too_bad = bad(1 << 62).times(&bad(1 << 62));
        assert!(too_bad.is_overflow() && too_bad.plus(&W::zero()) == too_bad);
        for fits in [i64::MIN + 2, -1, 0, i64::MAX - 1].map(&bad) {
            assert_eq!(too_bad.plus(&fits), fits);
        }
        // This path is back in range and beats the other, so the other's number would be wrong.
        let back_in_range = too_bad.times(&bad(-1 << 62));
        assert!(back_in_range.plus(&bad(i64::MAX - 1)).is_overflow());
        assert_laws(
            [0, 1, 1 << 62, i64::MAX - 1].map(bad).into_iter().chain([too_bad]).collect(),
            |w| w,
        );
    }
    assert_hides_none(Tropical::new);
    assert_hides_none(|loss| Arctic::new(-loss));
}

#[test]
fn an_inverse_cancels_what_is_high_enough() {
    use Cancelling::{After, Before, Height, One, Zero};
    assert_laws((0..5).map(Height).collect(), |weight| weight);
    for (h, g) in (0..4).flat_map(|h| (0..4).map(move |g| (h, g))) {
        let expected = if h >= g { One } else { Zero };
        assert_eq!(Height(h).times(&One).times(&After(g)), expected);
        assert_eq!(Before(g).times(&One.times(&Height(h))), expected);
        assert_eq!((After(g).times(&Height(h)), Height(h).times(&Before(g))), (Zero, Zero));
    }
}

#[test]
fn a_located_weight_knows_its_lowest_edge() {
    assert_laws(seeded(|n| Located::letter(Fuzzy::new(n), n)), |located| *located.weight());
    let [p, q, r] = [(5, 'p'), (2, 'q'), (7, 'r')]
        .map(|(height, name)| Located::letter(Fuzzy::new(height), name));
    let path = r.times(&Located::one()).times(&p.times(&q)).times(&r);
    assert_eq!(path.lowest(), Some((&'q', 2)));
    assert_eq!(path.plus(&r.times(&p)).lowest(), Some((&'p', 1)));
}

/// Eighths are exact in binary, so on them the laws hold to the last bit.
fn eighths<W>(weight: impl Fn(f64) -> Option<W>) -> Vec<W> {
    (-12..=12).filter_map(|n| weight(f64::from(n) / 8.0)).collect()
}

#[test]
fn the_float_semirings_keep_their_laws() {
    assert_selective([eighths(TropicalF64::new), vec![TropicalF64::OVERFLOW]].concat());
    assert_selective([eighths(ArcticF64::new), vec![ArcticF64::OVERFLOW]].concat());
    assert_selective(eighths(FuzzyF64::new));
    assert_selective(eighths(Viterbi::new));
    assert_number(eighths(Real::new));
    let rounded = |cost: Log| cost.get().map(|cost| (cost * 1e6).round()).ok_or(cost.is_zero());
    assert_laws([eighths(Log::new), vec![Log::OVERFLOW]].concat(), rounded);
}

#[test]
fn log_adds_the_probabilities_of_its_costs() {
    let cost = |probability: f64| Log::new(-probability.ln()).unwrap();
    for (p, q) in [(0.5, 0.25), (0.001, 3.0), (1e-300, 1e-300), (1e-300, 1.0)] {
        let sum = cost(p).plus(&cost(q)).get().unwrap();
        assert!((sum + (p + q).ln()).abs() < 1e-12, "{p} + {q} costs {sum}");
    }
}

#[test]
fn no_float_weight_is_nan() {
    fn assert_closed<W: Semiring + Debug + Display + FromStr>(new: fn(f64) -> Option<W>) {
        assert_eq!((new(f64::NAN), new(-0.0)), (None, new(0.0)));
        assert!(["NaN", "nan", "1e999", "", "one"].iter().all(|text| text.parse::<W>().is_err()));
        let sizes = [0.0, 5e-324, 1e-7, 0.1, 1.0, 1e308, f64::MAX, f64::INFINITY];
        let mut weights: Vec<W> = sizes.into_iter().flat_map(|x| [x, -x]).filter_map(new).collect();
        for weight in &weights {
            assert_eq!(weight.to_string().parse::<W>().ok().as_ref(), Some(weight));
        }
        weights.extend(weights.clone().iter().map(|weight| weight.times(weight)));
        for (a, b) in weights.iter().flat_map(|a| weights.iter().map(move |b| (a, b))) {
            // NaN alone differs from itself.
            assert!(a.plus(b) == b.plus(a) && a.times(b) == b.times(a), "{a:?} and {b:?}");
            assert!(a.times(&W::zero()).is_zero());
        }
    }
    assert_closed(TropicalF64::new);
    assert_closed(ArcticF64::new);
    assert_closed(FuzzyF64::new);
    assert_closed(Viterbi::new);
    assert_closed(Real::new);
    assert_closed(Log::new);
    let [huge, cheap] = [1e308, 2.0].map(|cost| TropicalF64::new(cost).unwrap());
    assert!(huge.times(&huge).is_overflow() && huge.times(&huge).plus(&cheap) == cheap);
}

#[cfg(feature = "serde")]
#[test]
fn saved_floats_come_back_and_are_checked() {
    use serde::de::{DeserializeOwned, IntoDeserializer, value::Error};

    fn assert_saved<W: Semiring + Debug + serde::Serialize + DeserializeOwned>(
        new: fn(f64) -> Option<W>,
    ) {
        assert_eq!(serde_json::to_string(&new(0.25)).unwrap(), "0.25");
        for weight in [W::zero(), W::one()].into_iter().chain(W::divergent()).chain(eighths(new)) {
            let saved = serde_json::to_string(&weight).unwrap();
            assert_eq!(serde_json::from_str::<W>(&saved).unwrap(), weight);
        }
        assert!(W::deserialize(IntoDeserializer::<Error>::into_deserializer(f64::NAN)).is_err());
        assert!(["null", "\"NaN\""].iter().all(|text| serde_json::from_str::<W>(text).is_err()));
    }
    assert_saved(TropicalF64::new);
    assert_saved(ArcticF64::new);
    assert_saved(FuzzyF64::new);
    assert_saved(Viterbi::new);
    assert_saved(Real::new);
    assert_saved(Log::new);
    assert!(serde_json::from_str::<Viterbi>("1.5").is_err());
    assert!(serde_json::from_str::<Real>("\"-inf\"").is_err());
}

#[test]
fn an_emptied_graph_of_floats_has_no_entries() {
    fn assert_emptied<W: Semiring>(new: fn(f64) -> Option<W>) {
        // Tenths round, and some of them cancel or drown the others.
        let numbers = [0.1, 0.2, 0.7, -0.1, -0.3, -0.300_000_000_000_000_04, 1e20, -1e20, 1e-200];
        let weights: Vec<W> = numbers.into_iter().filter_map(new).collect();
        let (mut random, mut graph) = (fastrand::Rng::with_seed(3), Automaton::new());
        let nodes: Vec<_> = (0..6).map(|_| graph.add_node()).collect();
        let word = graph.add_word("abab".chars());
        let mut edges = Vec::new();
        for _ in 0..150 {
            let [from, to] = [(); 2].map(|()| nodes[random.usize(..nodes.len())]);
            let (label, weight) = (random.char('a'..='b'), &weights[random.usize(..weights.len())]);
            edges.push(graph.add_edge(from, label, to, weight.clone()).unwrap());
        }
        assert!(graph.entries(word).unwrap().count() > 20);
        random.shuffle(&mut edges);
        edges.into_iter().for_each(|edge| _ = graph.remove_edge(edge));
        assert_eq!((graph.edge_count(), graph.stored_entries()), (0, 0));
    }
    assert_emptied(TropicalF64::new);
    assert_emptied(ArcticF64::new);
    assert_emptied(FuzzyF64::new);
    assert_emptied(Viterbi::new);
    assert_emptied(Real::new);
    assert_emptied(Log::new);
}

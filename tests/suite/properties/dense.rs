//! The oracle for the engine: dense matrices, computed from scratch.

use matchbound::Semiring;

use super::paths::{LABELS, Path};
use super::wide::{Star, Widen};

pub type Matrix<W> = Vec<Vec<W>>;

pub fn matrix<W>(size: usize, entry: impl Fn(usize, usize) -> W) -> Matrix<W> {
    (0..size).map(|from| (0..size).map(|to| entry(from, to)).collect()).collect()
}

pub fn product<W: Semiring>(a: &Matrix<W>, b: &Matrix<W>) -> Matrix<W> {
    matrix(a.len(), |from, to| {
        (0..a.len()).fold(W::zero(), |sum, via| sum.plus(&a[from][via].times(&b[via][to])))
    })
}

fn sum<W: Semiring>(a: &Matrix<W>, b: &Matrix<W>) -> Matrix<W> {
    matrix(a.len(), |from, to| a[from][to].plus(&b[from][to]))
}

/// `a + a² + …`, by Kleene's algorithm: it allows one more node inside the paths at a time.
fn transitive<W: Star>(mut a: Matrix<W>) -> Matrix<W> {
    for via in 0..a.len() {
        let loops = a[via][via].star();
        a = matrix(a.len(), |from, to| {
            a[from][to].plus(&a[from][via].times(&loops).times(&a[via][to]))
        });
    }
    a
}

/// The weights of a path, or of its `inverse`, among `size` nodes. `step` gives the weight from one
/// node to another by a label, along the edge or against it.
pub fn of_path<W: Star>(
    size: usize,
    path: &Path,
    inverse: bool,
    step: &dyn Fn(usize, u8, bool, usize) -> W,
) -> Matrix<W> {
    let of = |part: &Path| of_path(size, part, inverse, step);
    let nothing = matrix(size, |_, _| W::zero());
    let identity = matrix(size, |from, to| if from == to { W::one() } else { W::zero() });
    match path {
        Path::Label(label) => matrix(size, |from, to| step(from, *label, inverse, to)),
        Path::AnyExcept(labels) => {
            let others = (0..LABELS as u8).filter(|label| !labels.contains(label));
            others.fold(nothing, |so_far, label| sum(&so_far, &of(&Path::Label(label))))
        }
        Path::Sequence(parts) if inverse => {
            parts.iter().rev().fold(identity, |so_far, part| product(&so_far, &of(part)))
        }
        Path::Sequence(parts) => {
            parts.iter().fold(identity, |so_far, part| product(&so_far, &of(part)))
        }
        Path::Choice(parts) => parts.iter().fold(nothing, |so_far, part| sum(&so_far, &of(part))),
        Path::Star(body) => sum(&identity, &transitive(of(body))),
        Path::Plus(body) => transitive(of(body)),
        Path::Optional(body) => sum(&identity, &of(body)),
        Path::Inverse(body) => of_path(size, body, !inverse, step),
        Path::Repeat(body, least, most) => {
            let body = of(body);
            let powers = std::iter::successors(Some(identity), |power| Some(product(power, &body)));
            let powers: Vec<_> = powers.take(most.unwrap_or(*least) + 1).skip(*least).collect();
            let beyond = most.map_or_else(|| product(&powers[0], &transitive(body)), |_| nothing);
            powers.iter().fold(beyond, |so_far, power| sum(&so_far, power))
        }
        Path::And(pair) => {
            let [left, right] = pair.each_ref().map(of);
            matrix(size, |from, to| left[from][to].times(&right[from][to]))
        }
        Path::Minus(pair) => {
            let [left, right] = pair.each_ref().map(of);
            matrix(size, |from, to| left[from][to].unless(&right[from][to]))
        }
    }
}

/// The weights of a word among `size` nodes, where `edge` gives the weight of each possible edge.
/// It computes in wide numbers, so only the results can overflow.
pub fn weights<L, W: Widen>(
    size: usize,
    word: &[L],
    edge: impl Fn(usize, &L, usize) -> W,
) -> Matrix<W> {
    let places = Path::Sequence((0..word.len() as u8).map(Path::Label).collect());
    let step = |from, place, _, to| edge(from, &word[usize::from(place)], to).widen();
    let wide = of_path(size, &places, false, &step);
    matrix(size, |from, to| W::narrow(&wide[from][to]))
}

//! The products that make the sides of all rules from the letters, with few multiplications.

use rustc_hash::FxHashMap;

use super::domain::{Domain, Role};
use crate::engine::chain::{Chain, plan_words};
use crate::engine::graph::Slot;
use crate::methods::interpretations::sat::Bound;
use crate::methods::tuning::interpretations::LONGEST_FACTOR;
use crate::rewriting::{Letter, System};

/// A map in a plan. The letters come first, then the empty word, and then the products.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Term(pub usize);

/// The composition of two earlier terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Product {
    pub outer: Term,
    pub inner: Term,
    pub bound: Bound,
}

/// A rule: a lower bound on its left side, and an upper bound on its right side.
#[derive(Clone, Copy)]
pub(super) struct Comparison {
    pub lhs: Term,
    pub rhs: Term,
    pub removable: bool,
}

/// The terms of one bound that later words can use.
#[derive(Default)]
struct Known {
    /// The letters, and the short words that RePair made.
    factors: FxHashMap<Vec<Term>, Term>,
    /// The products that start with a mark, by their outer and inner term.
    marked: FxHashMap<(Term, Term), Term>,
}

/// What the formulas of all sizes share.
pub(super) struct Plan {
    /// The letters that occur in a rule, in ascending order.
    letters: Vec<Letter>,
    /// For each term, the role of its first letter.
    roles: Vec<Role>,
    pub products: Vec<Product>,
    /// One for each rule.
    pub comparisons: Vec<Comparison>,
}

impl Plan {
    pub fn new<D: Domain>(system: &System) -> Self {
        let letters = system.used_letters();
        let marks = if system.is_pairs() { system.marks() } else { Vec::new() };
        let role = |letter| match marks.binary_search(letter) {
            Ok(_) => Role::Mark,
            Err(_) => Role::Plain,
        };
        let roles = letters.iter().map(role).chain([Role::Plain]).collect();
        let mut plan = Plan { letters, roles, products: Vec::new(), comparisons: Vec::new() };
        let rules = || system.rules.iter();
        let lhs = plan.add_words::<D>(rules().map(|rule| &rule.lhs[..]), Bound::Lower);
        let rhs = plan.add_words::<D>(rules().map(|rule| &rule.rhs[..]), Bound::Upper);
        for (index, rule) in rules().enumerate() {
            let removable = !(system.is_pairs() && rule.weak);
            plan.comparisons.push(Comparison { lhs: lhs[index], rhs: rhs[index], removable });
        }
        plan
    }

    /// The roles of the letters.
    pub fn letters(&self) -> &[Role] {
        &self.roles[..self.letters.len()]
    }

    /// About how many clauses the formula for a domain has.
    pub fn clauses(&self, domain: &impl Domain) -> u64 {
        let terms = self.products.iter().map(|product| self.roles[product.outer.0]);
        terms.chain(self.letters().iter().copied()).map(|role| domain.clauses(role)).sum()
    }

    fn empty_word(&self) -> Term {
        Term(self.letters.len())
    }

    fn add_product(&mut self, product: Product) -> Term {
        self.products.push(product);
        self.roles.push(self.roles[product.outer.0]);
        Term(self.roles.len() - 1)
    }

    /// Returns the term of each word.
    fn add_words<'w, D: Domain>(
        &mut self,
        words: impl Iterator<Item = &'w [Letter]>,
        bound: Bound,
    ) -> Vec<Term> {
        let term = |letter| Term(self.letters.partition_point(|used| used < letter));
        let words: Vec<Vec<Term>> = words.map(|word| word.iter().map(term).collect()).collect();
        let (mut shared, mut marked) = (Vec::new(), Vec::new());
        for (index, word) in words.iter().enumerate().filter(|(_, word)| !word.is_empty()) {
            if D::MARKS_ARE_CHEAP && self.roles[word[0].0] == Role::Mark {
                marked.push(index);
            } else {
                shared.push(index);
            }
        }
        let (mut terms, mut known) = (vec![self.empty_word(); words.len()], Known::default());
        let texts: Vec<&[Term]> = shared.iter().map(|&index| &words[index][..]).collect();
        for (index, term) in shared.into_iter().zip(self.add_compressed(&texts, bound, &mut known))
        {
            terms[index] = term;
        }
        for index in marked {
            terms[index] = self.add_from_the_left(&words[index], bound, &mut known);
        }
        terms
    }

    /// Multiplies words out so that they share most, and returns the term of each.
    fn add_compressed(&mut self, words: &[&[Term]], bound: Bound, known: &mut Known) -> Vec<Term> {
        let mut chain = Chain::default();
        let inputs: Vec<Slot> = self.letters.iter().map(|_| chain.add_input()).collect();
        let spell = |word: &&[Term]| word.iter().map(|letter| inputs[letter.0]).collect();
        let spelled: Vec<Vec<Slot>> = words.iter().map(spell).collect();
        let spelled: Vec<&[Slot]> = spelled.iter().map(Vec::as_slice).collect();
        let Ok(slots) = plan_words(&mut chain, &spelled);

        // For each slot, its term and enough of its word to tell whether that is short.
        let mut terms: Vec<Term> = (0..inputs.len()).map(Term).collect();
        let mut texts: Vec<Vec<Term>> = terms.iter().map(|&letter| vec![letter]).collect();
        for (left, right) in (0..chain.len()).filter_map(|slot| chain.factors(Slot::new(slot))) {
            let (outer, inner) = (terms[left.index()], terms[right.index()]);
            terms.push(self.add_product(Product { outer, inner, bound }));
            let text = texts[left.index()].iter().chain(&texts[right.index()]);
            texts.push(text.copied().take(LONGEST_FACTOR + 1).collect());
        }
        let factors = texts.into_iter().zip(terms.iter().copied());
        known.factors.extend(factors.filter(|(text, _)| text.len() <= LONGEST_FACTOR));
        slots.iter().map(|slot| terms[slot.index()]).collect()
    }

    /// Appends the longest known factors to a mark, so that each new product starts with it.
    fn add_from_the_left(&mut self, word: &[Term], bound: Bound, known: &mut Known) -> Term {
        let (mut outer, mut rest) = (word[0], &word[1..]);
        while !rest.is_empty() {
            let is_known = |&length: &usize| known.factors.contains_key(&rest[..length]);
            let length = (2..=rest.len().min(LONGEST_FACTOR)).rfind(is_known).unwrap_or(1);
            let inner = known.factors[&rest[..length]];
            let product = known.marked.entry((outer, inner));
            outer = *product.or_insert_with(|| self.add_product(Product { outer, inner, bound }));
            rest = &rest[length..];
        }
        outer
    }
}

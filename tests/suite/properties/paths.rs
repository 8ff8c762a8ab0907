//! Random path expressions, as a tree that the oracle can read.

use matchbound::Expression;

use super::Dice;

pub const LABELS: usize = 3;

#[derive(Clone, Debug)]
pub enum Path {
    Label(u8),
    AnyExcept(Vec<u8>),
    Sequence(Vec<Path>),
    Choice(Vec<Path>),
    Star(Box<Path>),
    Plus(Box<Path>),
    Optional(Box<Path>),
    Inverse(Box<Path>),
    Repeat(Box<Path>, usize, Option<usize>),
    And(Box<[Path; 2]>),
    Minus(Box<[Path; 2]>),
}

impl Path {
    pub fn random(dice: &mut Dice, depth: usize) -> Self {
        let label = |dice: &mut Dice| dice.below(LABELS) as u8;
        let part = |dice: &mut Dice| Self::random(dice, depth.saturating_sub(1));
        match dice.below(if depth == 0 { 4 } else { 18 }) {
            0..=2 => Self::Label(label(dice)),
            3 => Self::AnyExcept(dice.several(2, label)),
            4 | 5 => Self::Sequence(vec![part(dice), part(dice)]),
            6 => Self::Sequence(dice.several(4, part)),
            7 => Self::Choice(vec![part(dice), part(dice)]),
            8 => Self::Choice(dice.several(3, part)),
            9 | 10 => Self::Star(Box::new(part(dice))),
            11 => Self::Plus(Box::new(part(dice))),
            12 => Self::Optional(Box::new(part(dice))),
            13 => Self::Inverse(Box::new(part(dice))),
            14 => {
                let least = dice.below(3);
                let most = (!dice.one_in(4)).then(|| least + dice.below(3));
                Self::Repeat(Box::new(part(dice)), least, most)
            }
            15 => Self::And(Box::new([part(dice), part(dice)])),
            _ => Self::Minus(Box::new([part(dice), part(dice)])),
        }
    }

    pub fn expression(&self) -> Expression<u8> {
        match self {
            Self::Label(label) => Expression::label(*label),
            Self::AnyExcept(labels) => Expression::any_except(labels.clone()),
            Self::Sequence(parts) => Expression::sequence(parts.iter().map(Self::expression)),
            Self::Choice(parts) => Expression::choice(parts.iter().map(Self::expression)),
            Self::Star(body) => body.expression().star(),
            Self::Plus(body) => body.expression().plus(),
            Self::Optional(body) => body.expression().optional(),
            Self::Inverse(body) => body.expression().inverse(),
            Self::Repeat(body, least, None) => body.expression().repeat(*least..),
            Self::Repeat(body, least, Some(most)) => body.expression().repeat(*least..=*most),
            Self::And(pair) => pair[0].expression().and(pair[1].expression()),
            Self::Minus(pair) => pair[0].expression().minus(pair[1].expression()),
        }
    }

    /// Whether it or a part of it passes the `test`.
    pub fn has(&self, test: fn(&Self) -> bool) -> bool {
        let parts: &[Self] = match self {
            Self::Label(_) | Self::AnyExcept(_) => &[],
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::And(pair) | Self::Minus(pair) => &**pair,
            Self::Star(body)
            | Self::Plus(body)
            | Self::Optional(body)
            | Self::Inverse(body)
            | Self::Repeat(body, ..) => std::slice::from_ref(body),
        };
        test(self) || parts.iter().any(|part| part.has(test))
    }

    pub fn has_star(&self) -> bool {
        self.has(|part| matches!(part, Self::Star(_) | Self::Plus(_) | Self::Repeat(_, _, None)))
    }

    pub fn has_intersection(&self) -> bool {
        self.has(|part| matches!(part, Self::And(_)))
    }

    /// The path that a witness matches: a difference is its first operand, and an intersection either.
    pub fn of_witness(&self) -> Self {
        let part = |body: &Self| Box::new(body.of_witness());
        match self {
            Self::Label(_) | Self::AnyExcept(_) => self.clone(),
            Self::Sequence(parts) => Self::Sequence(parts.iter().map(Self::of_witness).collect()),
            Self::Choice(parts) => Self::Choice(parts.iter().map(Self::of_witness).collect()),
            Self::Star(body) => Self::Star(part(body)),
            Self::Plus(body) => Self::Plus(part(body)),
            Self::Optional(body) => Self::Optional(part(body)),
            Self::Inverse(body) => Self::Inverse(part(body)),
            Self::Repeat(body, least, most) => Self::Repeat(part(body), *least, *most),
            Self::And(pair) => Self::Choice(pair.iter().map(Self::of_witness).collect()),
            Self::Minus(pair) => pair[0].of_witness(),
        }
    }

    /// Its labels, if it is a sequence of labels.
    pub fn word(&self) -> Option<Vec<u8>> {
        let Self::Sequence(parts) = self else { return None };
        parts
            .iter()
            .map(|part| if let Self::Label(label) = part { Some(*label) } else { None })
            .collect()
    }
}

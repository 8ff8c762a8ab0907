//! How a check fails, and how a long one is stopped.

/// Why a step was not accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    /// The step is wrong. `rule` is the rule at fault, in the system that the step meets.
    Invalid { rule: Option<usize>, reason: String },
    /// The caller asked to stop.
    Interrupted,
}

impl Fault {
    pub fn invalid(reason: impl Into<String>) -> Self {
        Fault::Invalid { rule: None, reason: reason.into() }
    }

    pub fn at_rule(rule: usize, reason: impl Into<String>) -> Self {
        Fault::Invalid { rule: Some(rule), reason: reason.into() }
    }
}

/// Counts the checker's work, only to ask now and then whether to stop. It charges nothing to a search.
pub(crate) struct Meter<'a> {
    stop: &'a dyn Fn() -> bool,
    since_asked: usize,
}

impl<'a> Meter<'a> {
    /// The work between two questions whether to stop, which is well under a millisecond.
    const INTERVAL: usize = 1 << 15;

    pub fn new(stop: &'a dyn Fn() -> bool) -> Self {
        Meter { stop, since_asked: 0 }
    }

    /// A meter that never stops the work.
    pub fn endless() -> Self {
        Meter::new(&|| false)
    }

    /// Records that `work` letters or edges were visited.
    #[inline]
    pub fn spend(&mut self, work: usize) -> Result<(), Fault> {
        self.since_asked += work;
        if self.since_asked >= Self::INTERVAL {
            self.since_asked = 0;
            if (self.stop)() {
                return Err(Fault::Interrupted);
            }
        }
        Ok(())
    }
}

/// The most letters in a problem that a step makes, and in a string of a derivation.
pub(crate) const MAX_LETTERS: usize = 1 << 24;

/// Refuses `what` once it has `letters` letters, if that is more than [`MAX_LETTERS`].
pub(crate) fn limit_letters(what: &str, letters: usize) -> Result<(), Fault> {
    if letters > MAX_LETTERS {
        let reason = format!("{what} would be larger than the limit of {MAX_LETTERS} letters");
        return Err(Fault::invalid(reason));
    }
    Ok(())
}

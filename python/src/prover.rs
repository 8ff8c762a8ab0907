//! Problems, proofs and the prover.

use std::sync::Arc;
use std::time::Duration;

use matchbound::proof::{self, ProofFormat, ProofStep};
use matchbound::prover::{Prover, Stop};
use matchbound::rewriting::{self, NamedRule};
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict};
use pyo3::{IntoPyObjectExt, import_exception};

use crate::calls::{POLL_INTERVAL, detached, from_json, in_background, is_interrupted};
use crate::calls::{to_json, value_error};

import_exception!(matchbound._types, ReadError);
import_exception!(matchbound._types, InvalidProof);

/// The left side, the right side, and whether the rule is weak.
type Rule = (Vec<String>, Vec<String>, bool);

fn rule(rule: &NamedRule<impl ToString>) -> Rule {
    let names = |side: &[_]| side.iter().map(ToString::to_string).collect();
    (names(&rule.lhs), names(&rule.rhs), rule.weak)
}

/// A dictionary whose keys are the names before the equals signs.
macro_rules! dict {
    ($py:expr, $($name:ident = $value:expr),* $(,)?) => {
        [$((stringify!($name), $value.into_py_any($py)?)),*].into_py_dict($py)
    };
}

#[pyclass(frozen, eq, module = "matchbound._native")]
#[derive(PartialEq)]
pub struct Problem(Arc<rewriting::Problem>);

#[pymethods]
impl Problem {
    /// The problem in a file's content, and the reader's warnings.
    #[staticmethod]
    fn read(py: Python<'_>, data: Vec<u8>, letters: String) -> PyResult<(Self, Vec<String>)> {
        let read = in_background(py, move || {
            let mut warnings = Vec::new();
            let warn = |warning: rewriting::ReadError| warnings.push(warning.to_string());
            let problem = rewriting::Problem::read_with_letters(&data, &letters, warn);
            problem.map(|problem| (Problem(problem.into()), warnings))
        })?;
        read.map_err(|error| ReadError::new_err(error.to_string()))
    }

    #[staticmethod]
    fn from_rules(py: Python<'_>, rules: Vec<Rule>) -> PyResult<Self> {
        let rules = rules.into_iter().map(|(lhs, rhs, weak)| match weak {
            true => NamedRule::weak(lhs, rhs),
            false => NamedRule::strict(lhs, rhs),
        });
        let problem = detached(py, || rewriting::Problem::from_rules(rules).map_err(value_error))?;
        Ok(Problem(problem.into()))
    }

    fn on_cycles(&self, cycle: bool) -> Self {
        Problem((*self.0).clone().on_cycles(cycle).into())
    }

    fn is_on_cycles(&self) -> bool {
        self.0.is_on_cycles()
    }

    fn strategy(&self) -> Option<&str> {
        self.0.strategy()
    }

    fn rules(&self) -> Vec<Rule> {
        self.0.rules().map(|it| rule(&it)).collect()
    }

    fn text(&self) -> String {
        self.0.to_string()
    }

    fn write(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        detached(py, || self.0.to_format(format.parse().map_err(value_error)?).map_err(value_error))
    }

    fn save(&self) -> PyResult<Vec<u8>> {
        to_json(&*self.0)
    }

    #[staticmethod]
    fn load(py: Python<'_>, data: &[u8]) -> PyResult<Self> {
        detached(py, || Ok(Problem(Arc::new(from_json(data)?))))
    }
}

#[pyclass(frozen, eq, module = "matchbound._native")]
#[derive(PartialEq)]
pub struct Proof(Arc<proof::Proof>);

#[pymethods]
impl Proof {
    #[staticmethod]
    fn read(py: Python<'_>, data: Vec<u8>) -> PyResult<Self> {
        let proof = in_background(py, move || proof::Proof::from_json(&data))?;
        Ok(Proof(proof.map_err(|error| ReadError::new_err(error.to_string()))?.into()))
    }

    fn verdict(&self) -> String {
        self.0.verdict().to_string()
    }

    fn problem(&self) -> Problem {
        Problem(self.0.problem().clone().into())
    }

    fn match_bound(&self) -> Option<u32> {
        self.0.match_bound()
    }

    fn kinds(&self) -> Vec<&str> {
        self.0.step_kinds().collect()
    }

    fn steps<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyDict>>> {
        let proof = self.0.clone();
        let steps = in_background(py, move || proof.steps().collect::<Result<Vec<_>, _>>())?;
        let steps = steps.map_err(|rejection| InvalidProof::new_err(rejection.to_string()))?;
        steps.into_iter().map(|it| step(py, it)).collect()
    }

    fn check(&self, py: Python<'_>, problem: &Problem) -> PyResult<()> {
        let (proof, problem) = (self.0.clone(), problem.0.clone());
        let checked = in_background(py, move || proof.check(&problem))?;
        checked.map_err(|rejection| InvalidProof::new_err(rejection.to_string()))
    }

    fn write(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let (proof, format) = (self.0.clone(), format.parse::<ProofFormat>().map_err(value_error)?);
        let written = in_background(py, move || {
            let mut text = Vec::new();
            proof.write(format, &mut text).map(|()| text)
        })?;
        let text = written.map_err(|error| match error.kind() {
            std::io::ErrorKind::Unsupported => value_error(format!("{error}: prove with cpf=True")),
            _ => InvalidProof::new_err(error.to_string()),
        })?;
        String::from_utf8(text).map_err(value_error)
    }

    fn save(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        detached(py, || to_json(&*self.0))
    }

    #[staticmethod]
    fn load(py: Python<'_>, data: &[u8]) -> PyResult<Self> {
        detached(py, || Ok(Proof(Arc::new(from_json(data)?))))
    }
}

fn step(py: Python<'_>, step: ProofStep) -> PyResult<Bound<'_, PyDict>> {
    let rules = |rules: &[NamedRule<String>]| rules.iter().map(rule).collect::<Vec<_>>();
    let automaton = step.automaton.map(|it| {
        let edges = it.edges.into_iter().map(|edge| (edge.from, edge.letter, edge.height, edge.to));
        dict!(
            py,
            bound = it.bound,
            cap = it.cap,
            forward_closures = it.forward_closures,
            states = it.states,
            edges = edges.collect::<Vec<_>>(),
            epsilon_edges = it.epsilon_edges,
        )
    });
    dict!(
        py,
        kind = step.kind,
        title = step.title,
        source = step.source,
        parent = step.parent,
        rules = rules(&step.rules),
        on_pairs = step.on_pairs,
        removed = rules(&step.removed),
        automaton = automaton.transpose()?,
    )
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Settings {
    method: String,
    mirror: bool,
    timeout: f64,
    max_work: Option<u64>,
    max_states: Option<usize>,
    max_memory: Option<usize>,
    threads: Option<usize>,
    check: bool,
    cpf: bool,
}

/// The outcome of a search, as the fields of a `Result`.
#[pyfunction]
pub fn prove<'py>(
    py: Python<'py>,
    problem: &Problem,
    settings: Settings,
) -> PyResult<Bound<'py, PyDict>> {
    let Settings { method, mirror, timeout, max_work, max_states, check, cpf, .. } = settings;
    let mut prover = Prover::new().method(method.parse().map_err(value_error)?);
    prover = prover.mirror(mirror).check(check).cpf_only(cpf);
    prover = prover.timeout(Duration::try_from_secs_f64(timeout).unwrap_or(Duration::MAX));
    prover = max_work.into_iter().fold(prover, Prover::max_work);
    prover = max_states.into_iter().fold(prover, Prover::max_states);
    prover = settings.max_memory.into_iter().fold(prover, Prover::max_memory);
    prover = settings.threads.into_iter().fold(prover, Prover::threads);
    let outcome = detached(py, || {
        let run = prover.start(&problem.0);
        while !run.is_over_within(POLL_INTERVAL) {
            if is_interrupted() {
                return Ok(run.stop(Stop::Interrupted));
            }
        }
        Ok(run.wait())
    })?;
    let name = |stop: Stop| format!("{stop:?}").to_lowercase();
    let tried = outcome.tried().iter().map(|it| {
        (it.name, it.mirrored, it.systems, it.states, it.work, it.stop.map(name), it.is_in_proof)
    });
    dict!(
        py,
        stop = outcome.stop().map(name),
        report = outcome.to_string(),
        tried = tried.collect::<Vec<_>>(),
        work = outcome.stats().work,
        seconds = (outcome.stats().search + outcome.stats().check).as_secs_f64(),
        proof = outcome.into_result().ok().map(|proof| Proof(proof.into())),
    )
}

#[pyfunction]
pub fn parse_size(text: &str) -> PyResult<usize> {
    matchbound::io::parse_size(text).map_err(value_error)
}

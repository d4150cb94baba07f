//! A paper crate's `paper.yaml`, audited at most once.

use std::path::Path;
use std::sync::OnceLock;

use approx::assert_relative_eq;
use corrigenda::{ClaimAudit, Finding, PaperAudit, PaperFile};
use corrigenda_audit::{Problem, control_problem};
use corrigenda_expr::{Expr, Number};
use corrigenda_model::ControlProblem;
use nalgebra::SVector;

use crate::instance::TOLERANCE;
use crate::{Instance, snapshot};

/// A paper file with its proof record. No solver is ever asked, so tests need none.
///
/// Every method panics, as a test should, on a name that the file does not have.
#[derive(Debug)]
pub struct Paper {
    directory: &'static str,
    /// A load error is kept, so that every test that needs the file shows it.
    file: OnceLock<Result<PaperFile, String>>,
    audit: OnceLock<PaperAudit>,
}

impl Paper {
    /// The `paper.yaml` of `directory`, the workspace's `papers/<id>`. It is read on first use.
    pub const fn in_directory(directory: &'static str) -> Self {
        Self { directory, file: OnceLock::new(), audit: OnceLock::new() }
    }

    /// The finding on a claim, over all its readings.
    #[track_caller]
    pub fn finding(&self, claim: &str) -> &Finding {
        let found = self.audit().claims.iter().find(|audited| audited.id == claim);
        &found.unwrap_or_else(|| panic!("there is no claim `{claim}`")).finding
    }

    /// The number that the engine computed for a claim.
    #[track_caller]
    pub fn computed(&self, claim: &str) -> f64 {
        let computed = &self.finding(claim).computed;
        let number = computed.as_ref().and_then(|text| text.parse().ok());
        number.unwrap_or_else(|| panic!("`{claim}` computed {computed:?}, which is not a number"))
    }

    /// A model of the file, with values for its parameters and, if it is forced, for `n`.
    #[track_caller]
    pub fn model(&self, id: &str, values: &[(&str, f64)]) -> Instance<'_> {
        let found = self.file().paper.models.iter().find(|model| model.id == id);
        Instance::new(found.unwrap_or_else(|| panic!("there is no model `{id}`")), values)
    }

    /// Asserts that `typed` and the file's problem `id` have the same objective under `controls`.
    ///
    /// `open` gives the names that the problem leaves unstated or assumed. The stated
    /// values, the start and the number of steps are the file's, so these are checked too.
    #[track_caller]
    pub fn assert_objective<const N: usize>(
        &self,
        id: &str,
        open: &[(&str, f64)],
        typed: &impl ControlProblem<N>,
        start: SVector<f64, N>,
        controls: &[f64],
    ) {
        let expected = typed.objective(start, controls);
        assert_relative_eq!(self.objective(id, open, controls), expected, max_relative = TOLERANCE);
    }

    /// The best controls that the engine finds for the problem `id`, for a typed model to score.
    ///
    /// `values` gives the names that the problem leaves open, and overrides those that it states.
    #[track_caller]
    pub fn best_controls(&self, id: &str, values: &[(&str, f64)]) -> Vec<f64> {
        let exact = |value| Expr::from(Number::shortest(value).expect("a finite value"));
        let values: Vec<_> =
            values.iter().map(|&(name, value)| (name.into(), exact(value))).collect();
        let problem = self.problem(id);
        let problem = control_problem(problem).with(&values).with(&problem.with);
        let instance = corrigenda_control::Instance::new(&problem);
        let best = instance.unwrap_or_else(|error| panic!("{error}")).optimum();
        best.expect("some control has a finite objective").path.controls
    }

    /// Asserts that each claim has an `expect` and meets it, and that each correction is confirmed.
    pub fn assert_expectations(&self) {
        let complaint = |claim: &ClaimAudit| {
            let unexpected = claim.expect.is_none().then(|| "it has no `expect`".to_owned());
            let reason = unexpected.or_else(|| claim.failure())?;
            Some(format!("{}: {reason}. {}", claim.id, claim.finding.summary))
        };
        let complaints: Vec<_> = self.audit().claims.iter().filter_map(complaint).collect();
        assert!(complaints.is_empty(), "{}", complaints.join("\n"));
    }

    /// Asserts that the findings are those recorded in `snapshots/<id>.snap`.
    pub fn assert_snapshot(&self) {
        let audit = self.audit();
        insta::with_settings!({
            snapshot_path => Path::new(self.directory).join("../../snapshots"),
            prepend_module_to_snapshot => false,
            omit_expression => true,
        }, {
            insta::assert_snapshot!(audit.about.id.as_str(), snapshot::render(audit));
        });
    }

    fn file(&self) -> &PaperFile {
        let path = Path::new(self.directory).join("paper.yaml");
        let file =
            self.file.get_or_init(|| PaperFile::open(path).map_err(|error| error.to_string()));
        file.as_ref().unwrap_or_else(|error| panic!("{error}"))
    }

    fn audit(&self) -> &PaperAudit {
        self.audit.get_or_init(|| self.file().audit(None))
    }

    #[track_caller]
    fn problem(&self, id: &str) -> &Problem {
        let found = self.file().paper.problems.iter().find(|problem| problem.id == id);
        found.unwrap_or_else(|| panic!("there is no problem `{id}`"))
    }

    /// Sums the file's formulas directly, so that the engine's control code has no part in it.
    #[track_caller]
    fn objective(&self, id: &str, open: &[(&str, f64)], controls: &[f64]) -> f64 {
        let problem = self.problem(id);
        let (model, sum) = (&problem.model, &problem.formulation);
        let mut instance = Instance::new(model, open);
        let value =
            |instance: &Instance<'_>, formula: &Expr| instance.value(&formula.bind(&problem.with));
        assert_eq!(value(&instance, &sum.steps), controls.len() as f64, "the number of steps");

        let advance = |instance: &mut Instance<'_>, formulas: &[Expr]| {
            let state: Vec<_> = formulas.iter().map(|formula| value(instance, formula)).collect();
            instance.set_state(&state);
        };
        advance(&mut instance, &problem.from);
        let mut total = 0.0;
        for (step, &control) in controls.iter().enumerate() {
            instance.set(&problem.controls[0], control);
            if let Some(name) = model.step() {
                instance.set(&name, step as f64);
            }
            if step >= sum.sum_from {
                total += value(&instance, &sum.running);
            }
            advance(&mut instance, &model.map);
        }
        total + sum.terminal.as_ref().map_or(0.0, |terminal| value(&instance, terminal))
    }
}

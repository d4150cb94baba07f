//! Z3 as a child process.

use std::collections::BTreeMap;
use std::env;
use std::path::PathBuf;
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use crate::process;
use crate::record::{Answer, Entry};
use crate::smt::Problem;

/// What to tell a user who has no solver.
pub const INSTALL_HINT: &str = "Some claims were beyond the built-in prover, and Z3 was not found. It may prove them: install \
    Z3 4.8.12 or later (`apt install z3`, `brew install z3` or `pip install z3-solver`) and put it on PATH, \
    or set CORRIGENDA_Z3 to the program.";

const OLDEST: [u32; 3] = [4, 8, 12];
const DEFAULT_LIMIT: Duration = Duration::from_secs(10);
/// Z3's units of work that a second of the limit stands for.
const WORK_PER_SECOND: f64 = 3e6;
const MAX_MEGABYTES: u32 = 900;
/// After this many hangs the solver is left alone.
const MAX_HANGS: usize = 2;

/// Ways to attack a problem, each with its share of the limit. The cost of nlsat turns on
/// the order of the variables, so several short tries beat one long one.
const STRATEGIES: [(&str, f64); 6] = [
    ("(check-sat-using qfnra-nlsat)", 0.1),
    ("(check-sat-using (then simplify smt))", 0.1),
    ("(check-sat-using (using-params qfnra-nlsat :reorder false))", 0.1),
    ("(check-sat-using (using-params qfnra-nlsat :shuffle_vars true :seed 1))", 0.1),
    ("(check-sat-using (using-params qfnra-nlsat :shuffle_vars true :seed 2))", 0.1),
    ("(check-sat)", 0.5),
];

/// Z3 4.8.12 calls some problems unsatisfiable whose only solution is an irrational point of contact,
/// such as a + b >= sqrt(2) on the unit circle. It does so only while it factors polynomials, and only
/// in some orders of the variables. So every `unsat` is asked again with both changed.
const SECOND_OPINION: (&str, f64) =
    ("(check-sat-using (using-params qfnra-nlsat :factor false :shuffle_vars true :seed 3))", 0.05);

/// Why the solver gave no usable answer.
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum Fault {
    #[error("could not be started ({0})")]
    Start(String),
    #[error("did not stop at its time limit and was ended")]
    Hang,
    #[error("crashed ({0})")]
    Crash(String),
    #[error("gave an answer that makes no sense ({0:?})")]
    Nonsense(String),
    #[error("is version {0}, and 4.8.12 or later is needed")]
    Old(String),
}

fn nonsense(output: &str) -> Fault {
    Fault::Nonsense(output.trim().chars().take(80).collect())
}

/// A Z3 program. It is first run when a problem has no record.
#[derive(Clone, Debug)]
pub struct Solver {
    path: PathBuf,
    limit: Duration,
    version: Arc<OnceLock<Result<String, Fault>>>,
    hangs: Arc<AtomicUsize>,
}

impl Solver {
    /// The program named by `CORRIGENDA_Z3`, or else `z3` on `PATH`. An empty setting means none.
    pub fn find() -> Option<Self> {
        if let Some(path) = env::var_os("CORRIGENDA_Z3") {
            return (!path.is_empty()).then(|| Self::at(path));
        }
        let file = format!("z3{}", env::consts::EXE_SUFFIX);
        let folders = env::var_os("PATH")?;
        let folders = env::split_paths(&folders).filter(|folder| folder.is_absolute());
        folders.map(|folder| folder.join(&file)).find(|path| path.is_file()).map(Self::at)
    }

    /// The program at `path`.
    pub fn at(path: impl Into<PathBuf>) -> Self {
        Self {
            path: path.into(),
            limit: DEFAULT_LIMIT,
            version: Arc::default(),
            hangs: Arc::default(),
        }
    }

    /// The same solver with another limit on each problem than 10 seconds.
    #[must_use]
    pub fn with_limit(self, limit: Duration) -> Self {
        Self { limit, ..self }
    }

    pub(crate) fn warning(&self, fault: &Fault) -> String {
        format!("The solver {} {fault}; what it was asked stays unproved.", self.path.display())
    }

    pub(crate) fn solve(&self, problem: &Problem) -> Result<Entry, Fault> {
        let solver = self.version.get_or_init(|| self.probe()).clone()?;
        let mut answer = (Answer::Unknown, BTreeMap::new());
        for strategy in STRATEGIES {
            answer = self.answer(problem, strategy)?;
            if answer.0 != Answer::Unknown {
                break;
            }
        }
        if answer.0 == Answer::Unsat
            && let contrary @ (Answer::Sat, _) = self.answer(problem, SECOND_OPINION)?
        {
            answer = contrary;
        }
        Ok(Entry { result: answer.0, solver, witness: answer.1, certificate: Vec::new() })
    }

    fn answer(
        &self,
        problem: &Problem,
        (strategy, share): (&str, f64),
    ) -> Result<(Answer, BTreeMap<String, String>), Fault> {
        let script = format!("{}{strategy}\n", problem.text);
        let output = self.run(&script, self.limit.mul_f64(share))?;
        let (first, model) = output.split_once('\n').unwrap_or((&output, ""));
        match first.trim() {
            // Under load the hard limit can strike between the answer and the exit.
            "unsat" if matches!(model.trim(), "" | "timeout") => {
                Ok((Answer::Unsat, BTreeMap::new()))
            }
            "sat" => Ok((Answer::Sat, values(model, problem))),
            "unknown" | "timeout" => Ok((Answer::Unknown, BTreeMap::new())),
            _ => Err(nonsense(&output)),
        }
    }

    /// Asks for the version, and for the answer to a problem that has a solution: a program
    /// that says `unsat` to everything would prove anything.
    fn probe(&self) -> Result<String, Fault> {
        let question = "(get-info :version)\n(declare-const x Real)\n(assert (= (* x x) 2))\n";
        let output = self.run(&format!("{question}{}\n", STRATEGIES[0].0), self.limit / 4)?;
        let mut lines = output.lines().map(str::trim);
        let version = lines
            .next()
            .and_then(|line| line.strip_prefix("(:version \"")?.split(['"', ' ']).next());
        let version =
            version.filter(|_| lines.next() == Some("sat")).ok_or_else(|| nonsense(&output))?;
        let numbers: Vec<u32> = version
            .split('.')
            .map(str::parse)
            .collect::<Result<_, _>>()
            .map_err(|_| nonsense(&output))?;
        if numbers[..] < OLDEST[..] {
            Err(Fault::Old(version.into()))
        } else {
            Ok(format!("Z3 {version}"))
        }
    }

    fn run(&self, script: &str, limit: Duration) -> Result<String, Fault> {
        if self.hangs.load(Ordering::Relaxed) >= MAX_HANGS {
            return Err(Fault::Hang);
        }
        // Z3 counts its work (rlimit), but not within one long operation on polynomials, which the
        // processor time ends. Neither depends on the load. The clock (-T) ends it if we are killed.
        let seconds = limit.as_secs_f64().ceil().max(1.0) as u64;
        let patience = seconds * process::PATIENCE;
        let mut command = Command::new(&self.path);
        command.args(["-in", "-smt2", "-model", "pp.decimal=true", "pp.decimal_precision=60"]);
        command.args([
            format!(
                "rlimit={}",
                (limit.as_secs_f64() * WORK_PER_SECOND).clamp(1.0, u32::MAX.into()) as u32
            ),
            format!("-T:{patience}"),
            format!("-memory:{MAX_MEGABYTES}"),
        ]);
        match process::run(
            &mut command,
            script.into(),
            seconds,
            Duration::from_secs(patience) + limit,
        ) {
            Err(error) => Err(Fault::Start(error.to_string())),
            Ok(None) => {
                self.hangs.fetch_add(1, Ordering::Relaxed);
                Err(Fault::Hang)
            }
            // 101 is Z3's status for running out of memory, 102 for running out of time.
            Ok(Some((status, _)))
                if matches!(status.code(), Some(101 | 102)) || process::used_its_time(status) =>
            {
                Ok("unknown".into())
            }
            Ok(Some((status, output))) if status.success() || output.starts_with("unknown") => {
                Ok(output)
            }
            Ok(Some((status, output))) if status.code().is_some() && !output.is_empty() => {
                Err(nonsense(&output))
            }
            Ok(Some((status, _))) => Err(Fault::Crash(status.to_string())),
        }
    }
}

/// The decimal of each name in a model of lines `(define-fun v0 () Real (- 1.41?))`.
fn values(model: &str, problem: &Problem) -> BTreeMap<String, String> {
    let value = |definition: &str| {
        let mut words = definition
            .split(|c: char| c.is_whitespace() || "()".contains(c))
            .filter(|word| !word.is_empty());
        let variable = words.next()?;
        let is_name = variable.strip_prefix('v')?.parse::<usize>().ok()? < problem.names.len();
        is_name.then(|| (variable.to_owned(), words.skip(1).collect::<String>()))
    };
    model.split("define-fun").filter_map(value).collect()
}

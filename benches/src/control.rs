//! The speed of one optimal-control solve: beside IPOPT, and as the horizon grows.

use corrigenda::PaperFile;
use corrigenda_control::{Instance, Problem, Table};
use corrigenda_expr::{Expr, Name, Number};
use serde_json::json;

use super::measure::{best_of, peer, standing};
use crate::{Outcome, papers};

const AGREEMENT: f64 = 1e-7;
const LONGEST: i64 = 10_000;
const SPEEDUP: f64 = 5.0;
/// From 100 steps to 10,000, the time for one step may grow by this factor.
const LINEAR_ENOUGH: f64 = 3.0;

pub(super) fn run(quick: bool) -> Outcome {
    let runs = if quick { 3 } else { 30 };
    for (paper, table) in bundled_tables()? {
        let problem = as_printed(&table).ok_or(format!("{paper}: the table is not explained"))?;
        let instance = Instance::new(&problem)?;
        let (seconds, path) = best_of(runs, || instance.solve());
        let value = path.ok_or("no finite objective")?.value;
        let (all_seconds, _) = best_of(3, || instance.optimum());
        println!(
            "{paper}: J = {value:.10} in {:.2} ms; all starts and the sweep {:.1} ms",
            1e3 * seconds,
            1e3 * all_seconds
        );
        if let Some(reply) = peer("control_casadi.py", &[described(&instance), runs.to_string()])? {
            let number = |key: &str| reply[key].as_f64().ok_or(format!("the peer gave no {key}"));
            let (gap, ratio) = ((number("value")? - value).abs(), number("seconds")? / seconds);
            println!(
                "  IPOPT {:.2} ms: {ratio:.1} times as long (target {SPEEDUP}: {}); values differ by {gap:.0e}",
                1e3 * number("seconds")?,
                standing(ratio >= SPEEDUP)
            );
            if gap > AGREEMENT {
                return Err(format!("{paper}: IPOPT finds {}", number("value")?).into());
            }
        }
        horizons(&problem, if quick { &[100, 1000] } else { &[100, 1000, LONGEST] })?;
    }
    Ok(())
}

/// The tables of printed objectives in the bundled papers, each with its paper's id.
pub(super) fn bundled_tables() -> Outcome<Vec<(String, Table)>> {
    let mut tables = Vec::new();
    for file in papers::files()? {
        let paper = PaperFile::open(file)?.paper;
        tables.extend(
            corrigenda_audit::objective_tables(&paper)
                .into_iter()
                .map(|table| (paper.about.id.clone(), table)),
        );
    }
    Ok(tables)
}

/// The printed objective with the reconstructed values, and any unstated cap at its largest.
fn as_printed(table: &Table) -> Option<Problem> {
    let found = table.reconstruct();
    let explanation = found.convincing()?;
    let largest =
        table.unknowns.iter().filter_map(|u| Some((u.name.clone(), Number::shortest(u.upper)?)));
    // Of two values for one name, the first counts.
    let values = explanation.values.iter().cloned().chain(largest);
    let values: Vec<(Name, Expr)> = values.map(|(name, value)| (name, value.into())).collect();
    let mut problem = table.readings[0].with(&values);
    (problem.steps, problem.sum_from) =
        (explanation.problem.steps.clone(), explanation.problem.sum_from);
    Some(problem)
}

fn horizons(problem: &Problem, lengths: &[i64]) -> Outcome {
    let mut per_step = Vec::new();
    for &steps in lengths {
        let mut longer = problem.clone();
        longer.steps = Expr::integer(steps);
        let instance = Instance::new(&longer)?;
        // Every measurement covers as many steps, so that a busy machine slows them alike.
        let (seconds, solved) =
            best_of(3, || (0..LONGEST / steps).all(|_| instance.solve().is_some()));
        solved.then_some(()).ok_or("no finite objective")?;
        per_step.push(1e6 * seconds / LONGEST as f64);
    }
    let is_linear = per_step.iter().all(|time| *time <= LINEAR_ENOUGH * per_step[0]);
    println!(
        "  microseconds a step at horizons {lengths:?}: {per_step:.1?} (about linear: {})",
        standing(is_linear)
    );
    Ok(())
}

fn described(instance: &Instance) -> String {
    let problem = instance.problem();
    let text = |formula: &Expr| formula.simplified().to_string();
    json!({
        "state": problem.state.iter().map(|name| &**name).collect::<Vec<_>>(),
        "controls": problem.controls.iter().map(|control| &*control.name).collect::<Vec<_>>(),
        "map": problem.map.iter().map(text).collect::<Vec<_>>(),
        "start": problem.start.iter().map(Expr::value).collect::<Vec<f64>>(),
        "bounds": instance.bounds(),
        "running": text(&problem.running),
        "terminal": text(&problem.terminal),
        "sign": problem.goal.sign(),
        "steps": instance.steps(),
        "sum_from": problem.sum_from,
    })
    .to_string()
}

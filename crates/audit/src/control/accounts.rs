//! A claimed optimum under an unstated cap: the best account of what was computed, and its odds.

use corrigenda_control::{CapScan, Trajectory};
use corrigenda_expr::Number;
use corrigenda_paper::Printed;

use super::adoption::conventions;
use super::caps::Caps;
use super::comparison::{Comparison, Scope};
use super::conditions::Subject;
use super::convention::Convention;
use super::cost::swept;
use super::explanation::{odds, span};
use super::formula::{Adjoint, ControlLaw};
use super::printed::{beside, digits, in_full};
use super::study::{NO_FINITE_OBJECTIVE, Study};
use super::{listed, optimum};
use crate::Evidence;
use crate::check::Context;
use crate::digits::{shown, significant};
use crate::gate::Judgement;
use crate::gate::digits::Fit;

/// A number with fewer digits matches an optimum too easily to count as explained by it.
const TELLING_SIZE: f64 = 100.0;
/// A cap counts as round if it is a multiple of this part of the power of ten above the range.
const ROUND_STEP: f64 = 0.1;

/// The relative error of a cap at which the optimum crosses a value, by which a whole one may be missed.
const CROSSING: f64 = 2e-5;

/// One way in which the number may have been computed.
struct Account {
    /// How, as the start of a sentence.
    says: &'static str,
    /// The ranges of caps at which it gives the printed digits: admissible ones, and the others.
    caps: Vec<(f64, f64)>,
    excluded: Vec<(f64, f64)>,
    /// Its values at the admissible caps that were solved.
    values: Vec<f64>,
    /// A round admissible cap at which it gives them, and its value there.
    round: Option<(f64, f64)>,
}

/// Is the value attainable, how may it have come about, and what is the optimum?
pub(crate) fn answer(
    caps: &Caps,
    study: &Study,
    printed: &Printed,
    context: &Context<'_>,
) -> Judgement {
    if let Some(reason) = caps.admissible.obstacle(&caps.name) {
        return Judgement::undecided(reason);
    }
    let Some((widest, best)) = caps.best(&caps.scan, printed) else {
        return Judgement::undecided(NO_FINITE_OBJECTIVE);
    };
    let name = &caps.name;
    let what = if caps.is_cap() { "cap" } else { "bound" };
    let rounds = digits(printed).fit_measured(best.value, 0.0) == Fit::Rounds;
    let is_free_optimum = rounds
        && caps.unbinding(widest, best).is_some()
        && caps.scorer.problem().open_in_domain().is_empty();
    let mut accounts = accounts(caps, printed);
    let least =
        accounts[0].excluded.iter().chain(&accounts[0].caps).map(|range| range.0).reduce(f64::min);
    let chance = chance(&accounts, caps, printed);
    accounts.sort_by_key(|account| (account.round.is_none(), account.caps.is_empty()));
    let lead = &accounts[0];
    let sign = caps.scorer.problem().goal.sign();
    let mut fine = one_digit(&lead.caps);
    fine.retain(|cap| caps.admissible.contains(*cap));
    let standing = match (least, lead.round) {
        (Some(least), _) if is_free_optimum => {
            format!(
                "Attainable, and the best value found for any {what} {name} from {}.",
                caps.starting(least, widest)
            )
        }
        (_, Some((cap, value))) => format!(
            "{} gives {} at the round {what} {name} = {}, and the printed digits for {name} {}; the paper states none. Luck would give a match at a round {what} {}.",
            lead.says,
            beside(value, printed),
            shown(cap),
            spans(&lead.caps),
            odds(chance)
        ),
        _ if !fine.is_empty() => format!(
            "{} gives it only for a {what} {name} {}; the paper states none. The round {what} {} lies there, but so wide a range holds many as round, so the match may be luck.",
            lead.says,
            spans(&lead.caps),
            shown(fine[0])
        ),
        _ if !lead.caps.is_empty() => format!(
            "{} gives it only for a {what} {name} {}; the paper states none. No round {what} lies there, and some {what} fits any nearby number, so the match may well be luck.",
            lead.says,
            spans(&lead.caps)
        ),
        _ if sign * (best.value - printed.value().float()) < 0.0 => {
            format!(
                "Not attained for any admissible {what} {name} that was tried; the paper states none."
            )
        }
        _ => format!(
            "Not the optimum for any admissible {what} {name} that was tried; the paper states none."
        ),
    };
    let sweep = printed_sweep(caps, widest, best, study, printed, context).unwrap_or_default();
    let stated = caps
        .as_printed
        .as_ref()
        .map(|scan| format!("; with the objective as printed, {}", caps.top(scan, printed)));
    let summary = format!(
        "{standing}{sweep} The best found is {}{}.",
        caps.top(&caps.scan, printed),
        stated.unwrap_or_default()
    );
    let is_telling = printed.value().float().abs() >= TELLING_SIZE * printed.unit().float();
    let finding = if is_free_optimum && is_telling {
        Judgement::observed(summary).on_assumption()
    } else {
        Judgement::undecided(summary)
    };

    let also = accounts[1..].iter().filter(|account| !account.caps.is_empty());
    let also =
        also.map(|it| format!("{} also gives {printed}, for {name} {}.", it.says, spans(&it.caps)));
    let excluded = accounts.iter().filter(|account| !account.excluded.is_empty()).map(|it| {
        format!(
            "{} gives {printed} for {name} {}, but such a {what} would forbid a constant control of the paper's own, or break its assumptions.",
            it.says,
            spans(&it.excluded)
        )
    });
    let finding = also
        .chain(excluded)
        .chain(optimum::sign_changes(&caps.scorer, best))
        .fold(finding, Judgement::note);
    let plot = context.wants_plots.then(|| Evidence::Plot { plot: caps.plot(Some(printed), "") });
    let search = caps.scan.widest().map(optimum::search);
    finding
        .computed(beside(best.value, printed))
        .with(plot)
        .with([caps.table(printed)])
        .with(search)
}

/// The optimum of the objective that gives the other numbers; and where that is not the printed
/// objective, the latter's optimal control scored in either way.
fn accounts(caps: &Caps, printed: &Printed) -> Vec<Account> {
    let own = |path: &Trajectory| path.value;
    let Some(scan) = &caps.as_printed else {
        return vec![account("The optimum", caps, &caps.scan, &own, printed)];
    };
    let scored = |path: &Trajectory| caps.scorer.score(path).unwrap_or(f64::NAN);
    let mixed = "Optimising the objective as printed, and scoring that control with the slip that explains the other rows,";
    vec![
        account("The optimum of the reconstructed objective", caps, &caps.scan, &own, printed),
        account(mixed, caps, scan, &scored, printed),
        account("The optimum of the objective as printed", caps, scan, &own, printed),
    ]
}

fn account(
    says: &'static str,
    caps: &Caps,
    scan: &CapScan,
    score: &dyn Fn(&Trajectory) -> f64,
    printed: &Printed,
) -> Account {
    let [low, high] = printed.rounding().each_ref().map(Number::float);
    let gives =
        |cap: f64| scan.solved_at(cap).is_some_and(|path| (low..=high).contains(&score(&path)));
    let (mut inside, mut excluded) = (Vec::new(), Vec::new());
    for (from, to) in scan.caps_giving(low, high, score) {
        let slack = if caps.admissible.is_whole { CROSSING * to.abs() } else { 0.0 };
        let mut parts = caps.admissible.within(from - slack, to + slack);
        parts.retain(|&(from, to)| from < to || slack == 0.0 || gives(from));
        excluded.extend(parts.is_empty().then_some((from, to)));
        inside.extend(parts);
    }
    let mut rounds =
        round_caps(caps).filter(|cap| inside.iter().any(|(from, to)| (from..=to).contains(&cap)));
    let round = rounds.find_map(|cap| {
        let value = score(&scan.solved_at(cap)?);
        (low..=high).contains(&value).then_some((cap, value))
    });
    let admissible = scan.optima().iter().filter(|(cap, _)| caps.admissible.contains(*cap));
    Account {
        says,
        caps: inside,
        excluded,
        values: admissible.map(|(_, path)| score(path)).collect(),
        round,
    }
}

/// Caps of one digit within `ranges`, which may be finer than those that count as round.
fn one_digit(ranges: &[(f64, f64)]) -> Vec<f64> {
    let within = |&(from, to): &(f64, f64)| {
        let cap: f64 = format!("{:.0e}", from.midpoint(to)).parse().ok()?;
        (from..=to).contains(&cap).then_some(cap)
    };
    ranges.iter().filter_map(within).collect()
}

fn round_caps(caps: &Caps) -> impl Iterator<Item = f64> {
    let ([least, _], [first, last]) = (caps.admissible.hull().unwrap_or(caps.range), caps.range);
    let step = ROUND_STEP * 10_f64.powf((last - first).log10().ceil());
    let multiples = (0..=10).map(move |k| ((least / step).floor() + f64::from(k)) * step);
    let tidy = multiples.filter_map(|cap| format!("{cap:.9e}").parse().ok());
    tidy.filter(|cap| caps.admissible.contains(*cap))
}

/// The chance that some account matches at some round cap, were the printed number drawn evenly from
/// the range of values that the likeliest account takes: each cap covers one unit of it.
fn chance(accounts: &[Account], caps: &Caps, printed: &Printed) -> f64 {
    let spread = |account: &Account| {
        let ends =
            [f64::min, f64::max].map(|pick| account.values.iter().copied().fold(f64::NAN, pick));
        ends[1] - ends[0]
    };
    let narrowest =
        accounts.iter().filter(|it| it.round.is_some()).map(spread).fold(f64::NAN, f64::min);
    let tries = round_caps(caps).count() * accounts.len();
    (tries as f64 * printed.unit().float() / narrowest).min(1.0)
}

/// Where a forward-backward sweep ends with those of the paper's formulas that are not the derived ones.
fn printed_sweep(
    caps: &Caps,
    cap: f64,
    best: &Trajectory,
    study: &Study,
    printed: &Printed,
    context: &Context<'_>,
) -> Option<String> {
    let statements =
        context.claims.iter().filter(|claim| !claim.supplement).map(|claim| &claim.statement);
    let formulas = statements.filter_map(|statement| {
        let adjoint = statement.downcast::<Adjoint>().map(|Adjoint(formula)| formula);
        adjoint.or(statement.downcast::<ControlLaw>().map(|ControlLaw(formula)| formula))
    });
    let differing: Vec<Comparison> = (formulas
        .filter(|formula| formula.problem.id == study.source.id))
    .flat_map(|formula| Comparison::all(formula, 0, Convention::USUAL))
    .filter(|it| it.cuts().iter().all(|cut| it.is_plainly_false(*cut, Scope::Stated)))
    .filter(|it| conventions(it.formula, context).0 == [Convention::USUAL])
    .collect();
    let laws = differing.iter().filter(|it| matches!(it.formula.subject, Subject::Law(_))).count();
    let which = match differing.len().checked_sub(1).map(|others| (others, laws))? {
        (0, 0) => "adjoint equation",
        (0, _) => "control law",
        _ => "formulas",
    };
    let (scan, from) = match &caps.as_printed {
        Some(scan) => (scan, caps.best(scan, printed)?.1),
        None => (&caps.scan, best),
    };
    let values =
        [study.reconstructed(), vec![(caps.name.clone(), Number::shortest(cap)?.into())]].concat();
    let at = format!("at {} = {}", caps.name, in_full(cap));
    let Some(end) = swept(&scan.at(cap)?, from, &differing, &values) else {
        return Some(format!(" A sweep with the paper's own {which} does not settle {at}."));
    };
    let value = caps.scorer.score(&end)?;
    let share = (best.value - value) / (best.value - printed.value().float());
    let remark = match digits(printed).fit_measured(value, 0.0) {
        Fit::Rounds | Fit::Truncates => ", which has the printed digits".to_owned(),
        _ if (0.1..1.0).contains(&share) => {
            format!(", {:.0}% of the way from the optimum to the printed value", 100.0 * share)
        }
        _ => String::new(),
    };
    Some(format!(
        " A sweep with the paper's own {which} ends at {} {at}{remark}.",
        beside(value, printed)
    ))
}

fn spans(ranges: &[(f64, f64)]) -> String {
    listed(ranges.iter().map(|&(least, most)| {
        // The ends are known to five digits, which says nothing of a narrower range.
        if most - least < 1e-3 * most.abs() {
            format!("near {}", significant(least.midpoint(most), 4))
        } else {
            format!("from {}", span(least, most))
        }
    }))
}

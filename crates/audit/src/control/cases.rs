//! The solved problems that a claim about the optimum speaks of, and what their values rest on.

use std::sync::{Arc, OnceLock};

use corrigenda_control::Instance;
use corrigenda_expr::Number;
use corrigenda_paper::{Bindings, Problem};

use super::between::{Spread, approached, dips, spread, suggested, unstated_at};
use super::budget::{CapSearch, EXHAUSTED};
use super::solved::Case;
use super::spans::{Span, halved};
use super::strict::on_edges;
use super::study::{NO_FINITE_OBJECTIVE, Study, compiled};
use crate::check::Context;
use crate::digits::significant;
use crate::gate::{Judgement, bounds};
use crate::{Strength, Verdict};

/// Where between the least and the largest admissible cap a third is searched in full.
const MIDDLING: f64 = 0.4;

struct Cases {
    cases: Vec<Case>,
    /// The problem at further caps, for a claim that holds in all the others.
    between: OnceLock<Result<Spread, String>>,
    is_reconstructed: bool,
    is_assumed: bool,
    provenance: String,
}

/// What leads to the caps at which a claim is likeliest to fail.
pub(crate) struct Probes<'a> {
    /// By how much it holds; its least value over the caps is sought.
    pub(crate) margin: &'a dyn Fn(&Case) -> f64,
    /// The levels of the controls that it names.
    pub(crate) marks: &'a [f64],
    /// Whether it holds on all paths between two caps.
    pub(crate) holds_across: &'a dyn Fn(&Span<'_>) -> bool,
}

impl Probes<'_> {
    pub(crate) const NONE: Self =
        Self { margin: &|_| f64::NAN, marks: &[], holds_across: &|_| true };
}

/// The verdict that `judge` gives in every case, weakened to what the values allow: reconstructed ones
/// only reconstruct, assumed ones settle nothing, and neither a cap nor a reading is refuted on a guess.
pub(crate) fn in_every_case(
    source: &Arc<Problem>,
    context: &Context<'_>,
    judge: impl Fn(&Case) -> Judgement,
) -> Judgement {
    with_probes(source, context, judge, &Probes::NONE)
}

/// As [`in_every_case`], with the further caps that `probes` lead to.
pub(crate) fn with_probes(
    source: &Arc<Problem>,
    context: &Context<'_>,
    judge: impl Fn(&Case) -> Judgement,
    probes: &Probes<'_>,
) -> Judgement {
    in_each_case(source, context, |case| on_edges(judge(case), source, case), probes)
}

/// As [`with_probes`], for a `judge` that sees to the strict assumptions itself.
pub(crate) fn in_each_case(
    source: &Arc<Problem>,
    context: &Context<'_>,
    judge: impl Fn(&Case) -> Judgement,
    probes: &Probes<'_>,
) -> Judgement {
    let study = Study::of(source, context);
    let cases = context.cached(&source.id, || Cases::of(&study));
    let cases = match &*cases {
        Ok(cases) => cases,
        Err(reason) => return Judgement::undecided(reason),
    };
    let mut findings: Vec<Judgement> = cases.cases.iter().map(&judge).collect();
    let fails = |finding: &Judgement| finding.verdict != Verdict::Confirmed;
    let mut labels: Vec<Option<String>> = cases.cases.iter().map(Case::label).collect();
    let mut tried = labels.len();
    if tried > 1 && !findings.iter().any(fails) {
        let Spread { between, limits, spent } =
            match cases.between.get_or_init(|| spread(&CapSearch::new(&study, 0), &cases.cases)) {
                Ok(spread) => spread,
                Err(reason) => return Judgement::undecided(reason),
            };
        let search = CapSearch::new(&study, *spent);
        let known: Vec<&Case> = cases.cases.iter().chain(between).collect();
        let closed: Vec<&Case> = known.iter().copied().chain(limits).collect();
        let suggested = suggested(&search, &closed, probes.marks);
        let all = Vec::from_iter(closed.iter().copied().chain(&suggested));
        let halved = halved(&search, &all, probes.holds_across);
        let near = limits.iter().filter_map(|it| approached(&search, it, &known, probes.margin));
        let near = Vec::from_iter(near);
        let dips = dips(&search, known, probes.margin);
        let more = between.iter().chain(&dips).chain(&suggested).chain(&halved).chain(&near);
        tried += more.clone().count();
        let mut more = more.map(|case| (case.label(), judge(case)));
        if let Some((label, finding)) = more.find(|(_, finding)| fails(finding)) {
            labels.push(label);
            findings.push(finding);
        } else if search.is_cut_short() {
            return Judgement::undecided(EXHAUSTED);
        }
    }
    let failing = findings.iter().position(fails);
    let lead = failing.unwrap_or(findings.len() - 1);
    let under = |(label, finding): (&Option<String>, &Judgement)| {
        Some(format!("{} That is for {}.", finding.summary, label.as_ref()?))
    };
    let mut remarks: Vec<String> = labels.iter().zip(&findings).filter_map(under).collect();
    let mut finding = findings.swap_remove(lead);
    if !remarks.is_empty() {
        finding = finding.reworded(remarks.remove(lead));
        finding = match failing {
            Some(_) => finding.withdrawn().continued("The paper does not state that value."),
            None if tried == 1 => finding.continued("No other value is admissible."),
            None => finding
                .at_most(Strength::Numerical)
                .continued(&format!("It holds for each of the {tried} caps that were tried, across those that are admissible.")),
        };
    }
    let summary = format!("{}{}", finding.summary, cases.provenance);
    let finding = remarks.into_iter().fold(finding.reworded(summary), Judgement::note);
    if cases.is_assumed {
        finding.withdrawn().continued("No verdict rests on assumed values.")
    } else if cases.is_reconstructed {
        finding.on_assumption().at_most(Strength::Numerical)
    } else if finding.verdict == Verdict::Refuted && !source.readings.is_empty() {
        finding.withdrawn().continued("The problem has other readings, which were not tried.")
    } else {
        finding
    }
}

impl Cases {
    fn of(study: &Study) -> Result<Self, String> {
        let problem = study.as_printed();
        let mut assumed = study.assumptions(&problem);
        let mut caps = vec![None];
        if let Some((cap, admissible)) = study.cap().zip(study.caps()) {
            admissible.obstacle(&cap.name).map_or(Ok(()), Err)?;
            let [least, most] = admissible.inner().unwrap_or(cap.range);
            let middling =
                significant(least + MIDDLING * (most - least), 2).parse().unwrap_or(most);
            let middling = admissible.nearest(middling.clamp(least, most)).unwrap_or(most);
            caps = [least, middling, most].map(|level| Some((cap.name.clone(), level))).to_vec();
            caps.dedup();
            assumed.retain(|(name, _)| *name != cap.name);
        }
        // No verdict rests on assumed values, so they need no thorough search.
        let search =
            if assumed.is_empty() { Instance::thorough_optimum } else { Instance::optimum };
        let case = |cap: Option<(_, f64)>| {
            let own =
                cap.clone().and_then(|(name, cap)| Some((name, Number::shortest(cap)?.into())));
            let open = [assumed.clone(), Bindings::from_iter(own)].concat();
            let instance = compiled(&problem.with(&open))?;
            Ok(Case {
                values: [study.source.with.clone(), study.reconstructed(), open.clone()].concat(),
                best: search(&instance).ok_or_else(|| {
                    let reason = bounds::none_feasible(&instance).filter(|_| open.is_empty());
                    let at = cap.as_ref().map(|(name, cap)| unstated_at(name, *cap));
                    let tried = || NO_FINITE_OBJECTIVE.to_owned() + &at.unwrap_or_default();
                    reason.map_or_else(tried, |it| it.summary.clone())
                })?,
                instance,
                cap,
            })
        };
        Ok(Self {
            cases: caps.into_iter().map(case).collect::<Result<_, String>>()?,
            between: OnceLock::new(),
            is_reconstructed: study.explanation().is_some(),
            is_assumed: !assumed.is_empty(),
            provenance: study.provenance(&assumed, false),
        })
    }
}

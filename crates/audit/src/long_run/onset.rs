//! `onset`: the parameter value at which chaos first appears.

use corrigenda_dynamics::{Effort, Onset as Found, Trial};
use corrigenda_paper::{Kind, List, Map, Resolver, Start, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::portrait::origin;
use super::scan::{
    Scan, compared, directed_range, doubted, located, telling, to_accuracy, with_error,
};
use super::target::{Fit, Target};
use crate::check::{Check, Context};
use crate::digits::{decimals, shown};
use crate::gate::Judgement;
use crate::gate::events::{self, Place};
use crate::prose::prose;
use crate::{Evidence, Prose};

/// The other starts whose onset is located before a claim is refuted.
const OTHER_STARTS: usize = 2;

/// The onset of chaos along a parameter.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Onset")]
pub(crate) struct Source {
    /// The parameter that moves.
    parameter: Text,
    /// `[first, last]`: it moves from a value without chaos to one past the onset.
    between: List<Text>,
    /// The value of each other parameter.
    #[serde(default)]
    with: Map<Text>,
    /// The start of every orbit.
    from: Option<Start>,
    /// The parameter's value as printed.
    printed: Text,
    /// Whether that value is given as approximate.
    #[serde(default)]
    approximately: bool,
}

pub(crate) struct Onset {
    scan: Scan,
    target: Target,
}

impl Kind for Onset {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let target = Target::resolve(resolver, &source.printed, source.approximately);
        let course =
            directed_range(resolver, &source.between).zip(target.as_ref().map(Target::value));
        let scan = Scan::resolve(resolver, &source.parameter, &source.with, &source.from, course)?;
        Some(Self { scan, target: target? })
    }
}

impl Check for Onset {
    fn describe(&self) -> Prose {
        prose!["Chaos sets in", self.scan.describe(&self.target), "."]
    }

    fn check(&self, _: &Context<'_>) -> Judgement {
        let Self { scan, target } = self;
        let trial = scan.orbits(scan.range);
        let finding = match trial.onset(scan.parameter, scan.range) {
            Some(onset) => self.found(&trial, &onset),
            None => self.absent(&trial),
        };
        finding.printed(target.digits()).with(scan.setting.period_caveat())
    }
}

/// An onset to the decimals that are known.
fn value(onset: &Found) -> String {
    to_accuracy(onset.value, accuracy(onset))
}

fn accuracy(onset: &Found) -> f64 {
    onset.error.max((4e-8 * onset.value.abs()).min(1e-3 * onset.resolution))
}

impl Onset {
    fn found(&self, trial: &Trial<'_>, onset: &Found) -> Judgement {
        let route = if onset.cascade.is_empty() {
            "Chaos first appears"
        } else {
            "The cascade of flips ends in chaos"
        };
        let subject = format!("{route} at {} =", self.scan.name());
        let ruling = events::onset(&self.target, onset);
        let place = Place::At(self.target.clone());
        let accuracy = telling(&self.target, ruling.ground, onset.value, accuracy(onset));
        let computed = to_accuracy(onset.value, accuracy);
        let finding = compared(&ruling, &place, ruling.ground, &subject, &computed);
        let mut finding = with_error(finding, &place, onset.value, onset.error);
        if let Some(doubt) =
            (ruling.ground == Fit::Misses).then(|| self.doubt(trial, onset)).flatten()
        {
            finding = doubted(finding, &doubt);
        } else if ruling.ground != Fit::Misses && !self.scan.admits(onset.value, onset.error) {
            finding = doubted(finding, "But the model's `assume` excludes that value.");
        }
        let nearest = Some([onset.value, onset.error]);
        finding = self.scan.within_assumptions(finding, self.target.window(), nearest);
        let caveat = format!(
            "The scan has steps of {}; chaos on a narrower range may come earlier.",
            shown(onset.resolution)
        );
        finding.with(self.table(onset)).note(caveat)
    }

    /// The finding where the scan met no onset. The printed value itself may still be seen to be none.
    fn absent(&self, trial: &Trial<'_>) -> Judgement {
        let Self { scan, target } = self;
        let scanned = format!(
            "A scan of {} found no change from regular to chaotic orbits.",
            scan.describe_range(scan.range)
        );
        let [low, high] = target.window();
        let beyond = [low - (high - low) / 8.0, high + (high - low) / 8.0];
        let others = trial.other_phases().into_iter().chain(trial.other_starts(OTHER_STARTS));
        let mut others = others.take(4).map(|other| other.settle(Effort::Normal));
        let calm =
            trial.calm(scan.parameter, beyond).filter(|_| !others.any(|fate| fate.is_chaos()));
        let Some(calm) = calm else {
            return Judgement::undecided(format!(
                "{scanned} `between` may not span one, or the orbits may settle too slowly to show it."
            ));
        };
        let finding = events::no_onset(target, &calm).worded(format!(
            "{scanned} At {} values of {} the orbit settles on a cycle of period at most {}.",
            calm.samples,
            scan.describe_range(calm.range),
            calm.period
        ));
        scan.within_assumptions(finding, [low, high], None)
    }

    /// A reason why a value that misses the computed onset may still be right.
    fn doubt(&self, trial: &Trial<'_>, onset: &Found) -> Option<String> {
        let Scan { parameter, range, .. } = self.scan;
        let ahead = (range[1] - range[0]).signum();
        let is_earlier = (onset.value - self.target.value()) * ahead > 0.0;
        let mut near = (-4..=8)
            .map(|k| self.target.value() + ahead * f64::from(k) * self.target.reach() / 4.0);
        let is_missed = |value: f64| {
            (onset.value - value) * ahead > onset.error
                && trial.with_value(parameter, value).settle(Effort::Normal).is_chaos()
        };
        let is_unscanned = (range[0] - self.target.value()) * ahead > 0.0;
        if is_earlier && (is_unscanned || near.any(is_missed)) {
            return Some("But the scan may have missed chaos near the printed value.".to_owned());
        }
        let others = trial.other_phases().into_iter().chain(trial.other_starts(OTHER_STARTS));
        others.take(4).find_map(|other| {
            let fits = |onset: &Found| events::onset(&self.target, onset).ground != Fit::Misses;
            let onset = other.onset(parameter, range).filter(fits)?;
            Some(format!("But for the orbit {} it is at {}.", origin(&other), value(&onset)))
        })
    }

    fn table(&self, onset: &Found) -> Option<Evidence> {
        let flips = &onset.cascade;
        let row = |k: usize| {
            let ratio = k
                .checked_sub(2)
                .map(|j| (flips[j + 1].1 - flips[j].1) / (flips[k].1 - flips[j + 1].1));
            let cells = [
                flips[k].0.to_string(),
                located(flips[k].1, 1e-10 * onset.resolution),
                ratio.map_or(String::new(), |x| decimals(x, 3)),
            ];
            cells.map(Prose::from).into()
        };
        (!flips.is_empty()).then(|| Evidence::Table {
            title: "The last flips followed; the onset is their extrapolated limit".to_owned(),
            header: ["Period", self.scan.name(), "Ratio of gaps"].map(str::to_owned).into(),
            rows: (0..flips.len()).map(row).collect(),
        })
    }
}

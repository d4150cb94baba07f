//! `crisis`: the parameter value at which a chaotic attractor changes suddenly.

use corrigenda_dynamics::{Change, Crisis as Found, Trial};
use corrigenda_paper::{Kind, List, Map, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::portrait::origin;
use super::scan::{Scan, compared, doubted, to_accuracy};
use super::target::{Fit, Target};
use crate::check::{Check, Context};
use crate::digits::shown;
use crate::gate::Judgement;
use crate::prose::prose;
use crate::{Evidence, Prose};

/// The cells of the scan over the whole range, and of that around the printed value.
const CELLS: usize = 120;
const CLOSE_CELLS: usize = 32;

/// The shares of the printed value that the closer scans reach to each side. Nearer to a crisis
/// than the finest, its change shows only after more steps than a scan makes.
const CLOSE: f64 = 1e-3;
const FINEST: f64 = 1e-4;

/// What happens to the attractor.
#[derive(Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "CrisisKind")]
pub(crate) enum Sort {
    Widening,
    Merging,
    Boundary,
}

/// A sudden change of a chaotic attractor.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Crisis")]
pub(crate) struct Source {
    /// `widening` (its size jumps), `merging` (its bands join) or `boundary` (it is destroyed). Any if left out.
    kind: Option<Sort>,
    /// The parameter that moves.
    parameter: Text,
    /// The value of each other parameter.
    #[serde(default)]
    with: Map<Text>,
    /// The start of every orbit.
    from: Option<List<Text>>,
    /// The parameter's value as printed.
    printed: Text,
    /// Whether that value is given as approximate.
    #[serde(default)]
    approximately: bool,
    /// The range `[low, high]` to scan. A fifth of the printed value to each side if left out.
    between: Option<List<Text>>,
}

pub(crate) struct Crisis {
    scan: Scan,
    change: Option<Change>,
    target: Target,
}

impl Kind for Crisis {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let target = Target::resolve(resolver, &source.printed, source.approximately);
        let range = match &source.between {
            Some(list) => resolver.range(list),
            None => target.as_ref().map(|target| target.surroundings(0.2)),
        };
        let course = range.zip(target.as_ref().map(Target::value));
        let scan = Scan::resolve(resolver, &source.parameter, &source.with, &source.from, course)?;
        let change = source.kind.map(|sort| match sort {
            Sort::Widening => Change::Widening,
            Sort::Merging => Change::Merging,
            Sort::Boundary => Change::Boundary,
        });
        Some(Self { scan, change, target: target? })
    }
}

fn verb(change: Option<Change>) -> &'static str {
    match change {
        Some(Change::Widening) => "changes its size suddenly",
        Some(Change::Merging) => "joins its bands",
        Some(Change::Boundary) => "is destroyed",
        _ => "has a crisis",
    }
}

impl Check for Crisis {
    fn describe(&self) -> Prose {
        prose![
            format!("The chaotic attractor {}", verb(self.change)),
            self.scan.describe(&self.target),
            "."
        ]
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        let (trial, target) = (self.scan.trial(), &self.target);
        let Scan { parameter, range, .. } = self.scan;
        let key = format!(
            "{} {parameter} {range:?}{}",
            self.scan.setting.model.id,
            self.scan.setting.describe()
        );
        let mut crises = context.cached(&key, || trial.crises(parameter, range, CELLS)).to_vec();
        let mut close_ranges = [CLOSE, FINEST].map(|share| target.surroundings(share)).to_vec();
        close_ranges.dedup();
        for range in close_ranges {
            if self.nearest(&crises).is_none_or(|crisis| self.fit(crisis).holds() != Some(true)) {
                crises.extend(trial.crises(parameter, range, CLOSE_CELLS));
            }
        }
        let Some(crisis) = self.nearest(&crises) else {
            let summary = format!(
                "A scan of {} showed no such crisis. It may be too small for the scan.",
                self.scan.describe_range()
            );
            return Judgement::undecided(summary).printed(target.digits());
        };
        let fit = self.fit(crisis);
        let place = if fit == Fit::Misses { "Nearest to the printed value, the" } else { "The" };
        let subject = format!(
            "{place} chaotic attractor {} at {} =",
            verb(Some(crisis.change)),
            self.scan.name()
        );
        let mut finding = compared(target, fit, &subject, &to_accuracy(crisis.value, crisis.error));
        if let Some(doubt) = (fit == Fit::Misses).then(|| self.doubt(&trial)).flatten() {
            finding = doubted(finding, &doubt);
        }
        let sizes =
            crisis.sizes.map(|size| format!("{size:.0e}").parse().map_or(String::new(), shown));
        let name = &self.scan.setting.model.state[0];
        let items = vec![
            (format!("width in {name}, a little below"), format!("about {}", sizes[0]).into()),
            ("a little above".to_owned(), format!("about {}", sizes[1]).into()),
        ];
        finding.with([Evidence::Facts { title: "The attractor's bands together".to_owned(), items }]).note(
            "Every periodic window ends in a small crisis of its own. Only those that show in a scan at the printed precision are counted.",
        )
    }
}

impl Crisis {
    fn fit(&self, crisis: &Found) -> Fit {
        self.target.fit(crisis.value, 3.0 * crisis.error)
    }

    /// A reason why a value that misses every crisis found may still be right.
    fn doubt(&self, trial: &Trial<'_>) -> Option<String> {
        let (parameter, target) = (self.scan.parameter, &self.target);
        let reach = target.reach().max(FINEST * target.value().abs());
        // A rough value names a change that lasts. An exact one may name the end of a small window.
        let cells = if target.is_approximate() { 1 } else { CLOSE_CELLS };
        if !trial.is_steady(parameter, [target.value() - reach, target.value() + reach], cells) {
            return Some("But the attractor also changes near the printed value.".to_owned());
        }
        let shows_it = |other: &Trial<'_>| {
            let crises = other.crises(parameter, target.surroundings(CLOSE), CLOSE_CELLS);
            self.nearest(&crises).is_some_and(|crisis| self.fit(crisis) != Fit::Misses)
        };
        let others = trial.other_phases().into_iter().chain(trial.other_starts(1));
        let other = others.take(3).find(shows_it)?;
        Some(format!("But the orbit {} shows a crisis near it.", origin(&other)))
    }

    fn nearest<'c>(&self, crises: &'c [Found]) -> Option<&'c Found> {
        let gap = |crisis: &Found| {
            (self.fit(crisis), (crisis.value - self.target.value()).abs() + crisis.error)
        };
        // A jump in size may also be a merging, of attractors or of bands.
        let counts = |crisis: &&Found| match self.change {
            Some(Change::Merging) => crisis.change != Change::Boundary,
            claimed => claimed.is_none_or(|change| change == crisis.change),
        };
        crises
            .iter()
            .filter(counts)
            .min_by(|a, b| gap(a).0.cmp(&gap(b).0).then(gap(a).1.total_cmp(&gap(b).1)))
    }
}

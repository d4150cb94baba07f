//! What the claims about one moving parameter share.

use corrigenda_dynamics::{Blind, Survey, Trial};
use corrigenda_expr::{Expr, Name};
use corrigenda_paper::{List, Map, Resolver, Start, Text};

use super::setting::Setting;
use super::target::{Fit, Target};
use crate::digits::{decimals, shown};
use crate::gate::Judgement;
use crate::gate::events::{Place, Ruling};
use crate::gate::points::Placed;
use crate::prose::prose;
use crate::{Prose, Verdict};

/// A default range grows to the parameter's natural unit, but to no more than this many windows.
const WIDEST: f64 = 1e5;

/// A window this many natural units from zero has a size that says nothing. Its range is
/// cut to the second number of them on each side of the window.
const DISTANT: [f64; 2] = [1e3, 16.0];

/// Located values are shown to this share of their size, which all processors agree on.
const SHOWN_SHARE: f64 = 1e-10;

/// The longest period that a claim may name.
pub(super) const LONGEST_PERIOD: usize = 1024;

/// A setting with one parameter that moves over a range.
pub(super) struct Scan {
    pub(super) setting: Setting,
    pub(super) parameter: usize,
    /// The parameter moves from the first end to the second.
    pub(super) range: [f64; 2],
}

impl Scan {
    /// `course` holds the range and the provisional value, unless reading them failed.
    pub(super) fn resolve(
        resolver: &mut Resolver<'_>,
        parameter: &Text,
        with: &Map<Text>,
        from: &Option<Start>,
        course: Option<([f64; 2], f64)>,
    ) -> Option<Self> {
        let model = resolver.model()?;
        let parameter = resolver.position("parameter", parameter, &model.parameters)?;
        let varied = [(parameter, course.map_or(1.0, |(_, value)| value))];
        let setting = Setting::resolve(resolver, model, with, from.as_ref(), &varied)?;
        Some(Self {
            setting: setting.about_stated_origin(&[parameter]),
            parameter,
            range: course?.0,
        })
    }

    pub(super) fn name(&self) -> &Name {
        &self.setting.model.parameters[self.parameter]
    }

    pub(super) fn trial(&self) -> Trial<'_> {
        self.setting.trial()
    }

    /// The trial whose orbits are scanned over `range`. Where no start is stated, one is chosen that
    /// serves the whole range.
    pub(super) fn orbits(&self, range: [f64; 2]) -> Trial<'_> {
        let mut trial = self.trial();
        if self.setting.from.is_none() {
            trial.start = trial.lasting_start(self.parameter, range);
        }
        trial
    }

    /// Whether the model's `assume` allows a value that is known to within `error`. An event right
    /// on the edge of what is assumed counts.
    pub(super) fn admits(&self, value: f64, error: f64) -> bool {
        self.admits_in(&self.trial(), value, error)
    }

    /// The same where the other parameters have the values of `trial`.
    pub(super) fn admits_in(&self, trial: &Trial<'_>, value: f64, error: f64) -> bool {
        let error = error.max(4.0 * f64::EPSILON * value.abs());
        let values = |value: f64| trial.with_value(self.parameter, value).values;
        [value, value - error, value + error].into_iter().any(|x| self.setting.admits(&values(x)))
    }

    /// The range, grown to hold `window` and so many natural `units` of the parameter to each side
    /// of it. The size of a printed value says little where the parameter's zero is arbitrary.
    pub(super) fn widened(&self, [low, high]: [f64; 2], units: f64) -> [f64; 2] {
        let unit = (units > 0.0).then(|| self.trial().parameter_unit(self.parameter)).flatten();
        let margin = unit.map_or(0.0, |unit| (units * unit).min(WIDEST * (high - low)));
        let range = [self.range[0].min(low - margin), self.range[1].max(high + margin)];
        let is_distant = |unit: &f64| low.abs().min(high.abs()) > DISTANT[0] * unit;
        let most = unit
            .filter(is_distant)
            .map_or(f64::INFINITY, |unit| (DISTANT[1] * unit).max(high - low));
        [range[0].max(low - most), range[1].min(high + most)]
    }

    /// The range cut to so many natural `units` of the parameter to each side of `window`.
    pub(super) fn narrowed(&self, range: [f64; 2], [low, high]: [f64; 2], units: f64) -> [f64; 2] {
        let margin =
            self.trial().parameter_unit(self.parameter).map_or(f64::INFINITY, |unit| units * unit);
        [range[0].max(low - margin), range[1].min(high + margin)]
    }

    /// The cycles of this period over `range`, which are sought from the model's named points too.
    pub(super) fn survey<'t>(
        &self,
        trial: &Trial<'t>,
        period: usize,
        range: [f64; 2],
        window: [f64; 2],
    ) -> Option<Survey<'t>> {
        let (model, values) = (&self.setting.model, self.setting.exactly(&trial.values));
        let hints: Vec<Vec<f64>> = (model.points.iter())
            .flat_map(|point| Placed { model, point, parameters: &values }.states())
            .filter(|state: &Vec<f64>| state.iter().all(|x| x.is_finite()))
            .collect();
        trial.survey(self.parameter, period, [range, window], &hints)
    }

    /// The finding where the forcing has no one period.
    pub(super) fn unperiodic(&self) -> Judgement {
        Judgement::undecided(format!(
            "The forcing does not repeat with one period as {} moves, so there is nothing to follow.",
            self.name()
        ))
    }

    /// A refutation withdrawn if the model's `assume` excludes both the claimed `window` and the
    /// `nearest` true value: nothing has then been shown about the model as the paper means it.
    pub(super) fn within_assumptions(
        &self,
        finding: Judgement,
        [low, high]: [f64; 2],
        nearest: Option<[f64; 2]>,
    ) -> Judgement {
        let places =
            [[low, 0.0], [low.midpoint(high), 0.0], [high, 0.0]].into_iter().chain(nearest);
        let is_admitted = || places.clone().any(|[value, error]| self.admits(value, error));
        if finding.verdict == Verdict::Undecided || is_admitted() {
            return finding;
        }
        doubted(finding, "But the model's `assume` excludes these values of the parameters.")
    }

    /// `r = 2.5`
    pub(super) fn at(&self, value: f64) -> String {
        format!("{} = {}", self.name(), shown(value))
    }

    /// ` at r ≈ 2.69 with a = 1`
    pub(super) fn describe(&self, target: &Target) -> Prose {
        prose![" at ", Expr::name(self.name().clone()), target.equation(), self.setting.describe()]
    }

    /// ` at r = 2.69 with a = 1` or ` for r between 1 and 4 with a = 1`
    pub(super) fn describe_place(&self, place: &Place) -> Prose {
        let [low, high] = place.window().map(shown);
        match place {
            Place::At(target) => self.describe(target),
            Place::Exactly { value, approximately } => {
                let sign = if *approximately { " ≈ " } else { " = " };
                prose![
                    " at ",
                    Expr::name(self.name().clone()),
                    sign,
                    value,
                    self.setting.describe()
                ]
            }
            _ => prose![
                format!(" for {} between {low} and {high}", self.name()),
                self.setting.describe()
            ],
        }
    }

    /// The finding on a survey with what it owes to a total that the map keeps.
    pub(super) fn on_level(&self, finding: Judgement, survey: &Survey<'_>) -> Judgement {
        match (survey.keeps_total(), &self.setting.from) {
(false, _) => finding,
(true, None) => doubted(finding, "But the map keeps a total of its variables, which only a `from` can fix."),
(true, Some(_)) => finding.note("The map keeps a total of its variables. Only cycles with that of the start count, and their multiplier 1 across the totals is shown as 0."),
}
    }

    /// `r from 1 to 4`
    pub(super) fn describe_range(&self, [first, last]: [f64; 2]) -> String {
        format!("{} from {} to {}", self.name(), shown(first), shown(last))
    }
}

/// The keys that say where an event is.
pub(super) struct Whereabouts<'a> {
    pub(super) printed: Option<&'a Text>,
    pub(super) approximately: bool,
    pub(super) between: Option<&'a List<Text>>,
    pub(super) absent: bool,
}

impl Whereabouts<'_> {
    /// The claimed place, and the range to search if `between` limits it beside a printed value.
    pub(super) fn resolve(
        &self,
        resolver: &mut Resolver<'_>,
        kind: &str,
    ) -> Option<(Place, Option<[f64; 2]>)> {
        let target = self.printed.map(|text| Target::resolve(resolver, text, self.approximately));
        let between = self.between.map(|list| resolver.range(list));
        match (target, between) {
            (None, Some(range)) if self.absent => Some((Place::Nowhere(range?), None)),
            _ if self.absent => {
                resolver.fail(resolver.here(), "`absent` needs `between`, and no `printed`")
            }
            (Some(target), Some(range)) => Some((Place::At(target?), Some(range?))),
            (Some(target), None) => Some((Place::At(target?), None)),
            (None, Some(range)) => Some((Place::Between(range?), None)),
            (None, None) => {
                resolver.fail(resolver.here(), format!("`{kind}` needs `printed` or `between`"))
            }
        }
    }
}

/// The range to search and the provisional value. Unless it has a `limit`, the search goes beyond a
/// claimed place by `share` of its size, to find the nearest true event.
pub(super) fn course((place, limit): &(Place, Option<[f64; 2]>), share: f64) -> ([f64; 2], f64) {
    let [low, high] = place.window();
    let margin = share * (high - low).max(0.5 * low.abs().max(high.abs())) / 2.0;
    let range = match place {
        Place::At(target) => target.surroundings(share),
        Place::Exactly { .. } => {
            let radius = share * if place.centre() == 0.0 { 1.0 } else { place.centre().abs() };
            [place.centre() - radius, place.centre() + radius]
        }
        _ => [low - margin, high + margin],
    };
    (limit.unwrap_or(range), place.centre())
}

/// `[first, last]` of a parameter that may rise or fall.
pub(super) fn directed_range(resolver: &mut Resolver<'_>, list: &List<Text>) -> Option<[f64; 2]> {
    resolver.length(list, 2, "a range is `[first, last]`")?;
    let (first, last) = (resolver.number(&list[0]), resolver.number(&list[1]));
    let ends = [first?, last?];
    if ends[0] == ends[1] {
        resolver.fail(list.span(), "the range's ends must differ")
    } else {
        Some(ends)
    }
}

/// A value with no more decimals than its error leaves standing.
pub(super) fn to_accuracy(value: f64, error: f64) -> String {
    let places = (-(2.0 * error).log10()).floor();
    if value.abs() <= error || (1e-4..1e7).contains(&value.abs()) {
        return decimals(value, places.clamp(0.0, 30.0) as usize);
    }
    let digits = (places + value.abs().log10().floor()).clamp(0.0, 16.0) as usize;
    format!("{value:.digits$e}")
}

/// The accuracy to show a value with: `usual`, unless more digits are needed to see how it `fit`s.
pub(super) fn telling(target: &Target, fit: Fit, value: f64, usual: f64) -> f64 {
    let printed = target.printed.value().float();
    match fit {
        Fit::Rounds | Fit::Truncates => usual.min(target.printed.unit().float() / 3.0),
        Fit::Misses if to_accuracy(value, usual) == to_accuracy(printed, usual) => {
            usual.min((value - printed).abs() / 20.0)
        }
        _ => usual,
    }
}

/// A located value to the digits that are known, at most ten or so, without trailing zeros.
pub(super) fn located(value: f64, error: f64) -> String {
    let text = to_accuracy(value, error.max(SHOWN_SHARE * value.abs()));
    let (mantissa, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
    let has_point = mantissa.contains('.');
    format!(
        "{}{exponent}",
        if has_point { mantissa.trim_end_matches('0').trim_end_matches('.') } else { mantissa }
    )
}

/// The finding that `subject`, located at `computed`, fits the claimed place so.
pub(super) fn compared<G>(
    ruling: &Ruling<G>,
    place: &Place,
    fit: Fit,
    subject: &str,
    computed: &str,
) -> Judgement {
    let remark = match (place, fit) {
        (Place::At(target), _) => target.remark(fit),
        (Place::Exactly { value, .. }, Fit::Rounds) => {
            format!("which is the printed {value} to within its error")
        }
        (Place::Exactly { value, .. }, Fit::Misses) => format!("not {value}"),
        (Place::Exactly { value, .. }, Fit::Unclear) => {
            format!("too near the printed {value} to refute it and too far to confirm it")
        }
        (Place::Exactly { value, .. }, _) => format!("which is approximately the printed {value}"),
        (_, Fit::Misses) => "outside the claimed range".to_owned(),
        (_, Fit::Unclear) => "too near an end of the claimed range to tell".to_owned(),
        _ => "inside the claimed range".to_owned(),
    };
    ruling.worded(format!("{subject} {computed}, {remark}.")).computed(computed)
}

/// The finding with the `error` of its value, where that is what leaves the printed digits open.
pub(super) fn with_error(finding: Judgement, place: &Place, value: f64, error: f64) -> Judgement {
    if place.fit(value, error) != Fit::Unclear || place.fit(value, 0.0) == Fit::Unclear {
        return finding;
    }
    let bound = shown(10_f64.powf(error.log10().ceil()));
    finding.continued(&format!("The computed value is known only to within {bound}."))
}

/// The finding with the printed value of its place, if that has one.
pub(super) fn with_printed(finding: Judgement, place: &Place) -> Judgement {
    match place {
        Place::At(target) => finding.printed(target.digits()),
        Place::Exactly { value, .. } => finding.printed(value),
        _ => finding,
    }
}

/// An undecided finding with the reason why its survey could not refute the claim, if it could not.
pub(super) fn explained(finding: Judgement, survey: &Survey<'_>, window: [f64; 2]) -> Judgement {
    match survey.scrutiny(window).filter(|_| finding.verdict == Verdict::Undecided) {
        Some(Err(Blind::Crowded)) => finding.continued(
            "But there are too many such cycles near the claimed value to follow them all.",
        ),
        Some(Err(_)) if survey.branches().is_empty() => {
            finding.continued("Another `from` may find one.")
        }
        Some(Err(_)) => finding
            .continued("But not every such cycle could be followed through the claimed value."),
        _ => finding,
    }
}

/// The finding with its verdict withdrawn, for this reason.
pub(super) fn doubted(finding: Judgement, reason: &str) -> Judgement {
    finding.withdrawn().continued(reason)
}

//! What the claims about one moving parameter share.

use corrigenda_dynamics::{Blind, Branch, Trial};
use corrigenda_expr::{Expr, Name};
use corrigenda_paper::{List, Map, Resolver, Text};

use super::setting::Setting;
use super::target::{Fit, Target};
use crate::digits::{decimals, shown};
use crate::gate::Judgement;
use crate::prose::prose;
use crate::{Prose, Strength, Verdict};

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
        from: &Option<List<Text>>,
        course: Option<([f64; 2], f64)>,
    ) -> Option<Self> {
        let model = resolver.model()?;
        let parameter = resolver.position("parameter", parameter, &model.parameters)?;
        let varied = [(parameter, course.map_or(1.0, |(_, value)| value))];
        let setting = Setting::resolve(resolver, model, with, from.as_ref(), &varied)?;
        Some(Self { setting, parameter, range: course?.0 })
    }

    pub(super) fn name(&self) -> &Name {
        &self.setting.model.parameters[self.parameter]
    }

    pub(super) fn trial(&self) -> Trial<'_> {
        self.setting.trial()
    }

    /// Whether the parameter may take this value, by the range and the model's `assume`.
    pub(super) fn admits(&self, value: f64) -> bool {
        let [a, b] = self.range;
        let values = self.trial().with_value(self.parameter, value).values;
        (a.min(b)..=a.max(b)).contains(&value) && self.setting.admits(&values)
    }

    /// What `judge` finds from the branches of cycles of this period, which are sought hardest
    /// within `reach` of the provisional value. A refutation stands only once every cycle found in
    /// the claimed `window` has been followed across it.
    pub(super) fn judge_branches(
        &self,
        period: usize,
        reach: f64,
        window: [f64; 2],
        judge: impl Fn(&[Branch]) -> Judgement,
    ) -> Judgement {
        let Self { parameter, range, .. } = *self;
        let trial = self.trial();
        let mut branches = trial.branches(parameter, period, range, reach);
        let finding = judge(&branches);
        if finding.verdict != Verdict::Refuted {
            return finding;
        } else if !(range[0]..=range[1]).contains(&self.setting.values[parameter]) {
            return doubted(
                finding,
                "But the printed value is outside the range that was searched.",
            );
        }
        let outcome = trial.scrutinise(parameter, period, range, window, &mut branches);
        let finding = judge(&branches);
        match outcome.err().filter(|_| finding.verdict == Verdict::Refuted) {
            Some(Blind::Crowded) => doubted(
                finding,
                "But there are too many such cycles near the claimed value to follow them all.",
            ),
            Some(_) => doubted(
                finding,
                "But not every such cycle could be followed through the claimed value.",
            ),
            None => finding,
        }
    }

    /// `r = 2.5`
    pub(super) fn at(&self, value: f64) -> String {
        format!("{} = {}", self.name(), shown(value))
    }

    /// ` at r ≈ 2.69 with a = 1`
    pub(super) fn describe(&self, target: &Target) -> Prose {
        prose![" at ", Expr::name(self.name().clone()), target.equation(), self.setting.describe()]
    }

    /// `r from 1 to 4`
    pub(super) fn describe_range(&self) -> String {
        format!("{} from {} to {}", self.name(), shown(self.range[0]), shown(self.range[1]))
    }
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
    decimals(value, (-(2.0 * error).log10()).floor().clamp(0.0, 30.0) as usize)
}

/// The finding that `subject`, located at `computed`, fits the target so.
pub(super) fn compared(target: &Target, fit: Fit, subject: &str, computed: &str) -> Judgement {
    let summary = format!("{subject} {computed}, {}.", target.remark(fit));
    decided(fit.holds(), summary).printed(target.digits()).computed(computed)
}

/// The finding with its verdict withdrawn, for this reason.
pub(super) fn doubted(finding: Judgement, reason: &str) -> Judgement {
    finding.withdrawn().continued(reason)
}

/// A numerical verdict, or none.
pub(super) fn decided(holds: Option<bool>, summary: impl Into<String>) -> Judgement {
    match holds {
        Some(true) => Judgement::unchecked(Verdict::Confirmed, Strength::Numerical, summary),
        Some(false) => Judgement::unchecked(Verdict::Refuted, Strength::Numerical, summary),
        None => Judgement::undecided(summary),
    }
}
